import type { types as t } from "@babel/core";
import { isMatch, readMatch } from "../1-parse/match-tree.ts";
import {
  readOperatorExport,
  readOperatorImport,
  type ImportedOperator,
  type OperatorImport,
} from "../1-parse/module-tree.ts";
import { isAlternatives, readNaming } from "../1-parse/pattern-tree.ts";
import { readRun, readSection, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import { applyDirective, type Directive } from "../operators/directives.ts";
import {
  runtimeFunctionOf,
  standardNameOf,
  type Operator,
  type SubOp,
} from "../operators/operator.ts";
import { OperatorScope } from "../operators/scope.ts";
import { handOver } from "./boundary.ts";
import {
  checkAtTop,
  checkNotInLazyOperand,
  checkNotOverRange,
  checkSubOpCall,
  checkUnambiguous,
  misplaced,
} from "./checks.ts";
import { readMacroUses, type MacroUses } from "./macro-uses.ts";
import { analyzeMatch, type Arm, type Match } from "./match.ts";
import { variablesOf } from "./names.ts";
import { partsWrittenIn, type Pattern } from "./pattern.ts";
import { childOf, hasType, traverseTo, type Place } from "./place.ts";
import { Patterns } from "./read-pattern.ts";
import { isStable } from "./scope.ts";
import { SourceFile, type Origin } from "./source-file.ts";

/** Something in a file that means something to us. */
export type Construct =
  /** Operands joined by our operators. `pattern` is the right one of `is`. */
  | { kind: "run"; place: Place<t.BinaryExpression>; pattern: Pattern | undefined }
  | { kind: "match"; match: Match }
  /** A constraint's place: after `is`, in the label of an `arm`, or as a part of another constraint. */
  | { kind: "pattern"; pattern: Pattern; isPart?: boolean; arm?: Arm }
  /** `link` is set for `export infix(…)`. */
  | { kind: "directive"; place: Place; directive: Directive; link?: string }
  | { kind: "operatorImport"; place: Place<OperatorImport>; operators: ImportedOperator[] }
  /** `(⊕)`. */
  | { kind: "section"; place: Place; use: OperatorUse }
  /** `for (const i of a ..< b)`, with the standard operator and a variable that is never assigned. */
  | { kind: "rangeLoop"; place: Place<t.ForOfStatement>; isInclusive: boolean }
  | { kind: "functionForm"; place: Call; operator: Operator; pattern: Pattern | undefined }
  | { kind: "subOp"; place: Call; subOp: SubOp }
  /** A call of one of the runtime's exports, such as `Shape`. */
  | { kind: "runtimeCall"; place: Call; name: string; pattern: Pattern; parts: Pattern[] }
  /** A literal such as `1.`, whose dot starts an operator. */
  | { kind: "dotOfNumber"; place: Place; operator: string }
  /** The end of a node in which temporaries may be declared. The program is left open. */
  | { kind: "end"; place: Place };

export type ConstructOf<Kind> = Extract<Construct, { kind: Kind }>;

type Call = Place<t.CallExpression>;

export interface Analysis {
  file: SourceFile;
  uses: MacroUses;
  /** Each comes after those inside it. */
  constructs: Construct[];
}

const BLOCK = /^(?:BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement)$/;

/** Finds everything of ours in a file, and makes the checks that need its bindings. It changes nothing. */
export function analyze(program: t.Program, origin: Origin, code = ""): Analysis {
  const file = new SourceFile(program, origin);
  const uses = readMacroUses(file);
  const patterns = new Patterns(uses);
  const constructs: Construct[] = [];
  /** Each `or`, name and bare rest, and the names that an arm has taken. */
  const [patternParts, bound] = [[] as Place[], new Set<t.Node>()];
  let operators = OperatorScope.atStartOf(file.filename, file.registry);
  const outerOperators: OperatorScope[] = [];
  const entryCalledBy = (call: t.CallExpression): Operator | SubOp | undefined =>
    (call.callee.type === "Identifier" && operators.enabledSubOp(call.callee.name)) ||
    uses.functionForms.get(call);

  function enter(place: Place): void {
    const { node } = place;
    if (BLOCK.test(node.type)) outerOperators.push(operators);
    const [run, match] = [readRun(node), readMatch(node)];
    run?.uses.forEach((use, index) => {
      checkUnambiguous(place, use);
      handOver(use.operator, run.operands[index], run.operands.slice(index + 1, index + 2));
    });
    if (match) {
      const values = match.arms.flatMap(({ labels }) =>
        labels.flatMap(({ value }) => value?.node ?? []),
      );
      if (typeof match.operator === "object") handOver(match.operator.operator, undefined, values);
      if (!match.operator) for (const value of values) patterns.notePlainLabel(value);
    }
    if (node.type === "AwaitExpression" || node.type === "YieldExpression")
      checkNotInLazyOperand(place);
    if (node.type !== "CallExpression") return;
    const entry = entryCalledBy(node);
    if (entry) handOver(entry, node.arguments[0], node.arguments.slice(1));
  }

  function exit(place: Place): void {
    const { node } = place;
    if (BLOCK.test(node.type)) operators = outerOperators.pop() as OperatorScope;
    const [exported, imported, section] = [
      readOperatorExport(node),
      readOperatorImport(node),
      readSection(node),
    ];
    const directive =
      node.type === "ExpressionStatement" ? uses.directives.get(node.expression) : exported;
    if (exported ?? imported) checkAtTop(place);
    if (isMatch(node)) exitMatch(place);
    else if (isAlternatives(node) || readNaming(node)) patternParts.push(place);
    else if (section) constructs.push({ kind: "section", place, use: section });
    else if (imported) exitImport(place as Place<OperatorImport>, imported);
    else if (hasType(place, "BinaryExpression")) exitRun(place);
    else if (hasType(place, "CallExpression")) exitCall(place);
    else if (directive) {
      operators = applyDirective(operators, directive);
      constructs.push({ kind: "directive", place, directive, link: exported?.link });
    } else if (node.type === "NumericLiteral") {
      const spelling = operators.symbolAt(code, (node.end as number) - 1);
      if (spelling?.state === "on")
        constructs.push({ kind: "dotOfNumber", place, operator: spelling.text });
    } else if (node.type !== "Program" && ("body" in node || node.type === "SwitchCase"))
      constructs.push({ kind: "end", place });
    if (node.type === "ForInStatement") checkNotOverRange(node);
    const range = hasType(place, "ForOfStatement") && rangeCountedBy(file, place);
    if (range) constructs.push({ kind: "rangeLoop", place, isInclusive: range === "..=" });
  }

  function exitImport(place: Place<OperatorImport>, imported: ImportedOperator[]): void {
    if (place.node.type === "ImportDeclaration")
      for (const { local, operator } of imported)
        operators = operators.withOperator(local, operator);
    constructs.push({ kind: "operatorImport", place, operators: imported });
  }

  function exitMatch(place: Place): void {
    const match = analyzeMatch(file, patterns, place);
    for (const arm of match.arms) {
      for (const pattern of arm.labels.flatMap((label) => label.pattern ?? [])) {
        if (match.operator) constructs.push({ kind: "pattern", pattern, arm });
        else {
          for (const { node } of variablesOf(pattern)) bound.add(node);
          for (const opaque of opaquePartsOf(pattern))
            constructs.push({ kind: "pattern", pattern: opaque });
        }
      }
    }
    constructs.push({ kind: "match", match });
  }

  function exitRun(place: Place<t.BinaryExpression>): void {
    const [use, further] = usesOf(place.node) ?? [];
    if (!use) return;
    const pattern = further ? undefined : patternFor(use.operator, childOf(place, "right"));
    constructs.push({ kind: "run", place, pattern });
  }

  function exitCall(place: Call): void {
    const { callee, arguments: given } = place.node;
    const entry = entryCalledBy(place.node);
    const name = uses.runtimeExports.get(callee);
    if (entry?.kind === "operator") {
      const pattern = patternFor(entry, childOf(place, "arguments", 1));
      constructs.push({ kind: "functionForm", place, operator: entry, pattern });
    } else if (entry) {
      checkSubOpCall(place.node, entry);
      // A sub-op hides an import of its name.
      uses.runtimeExports.delete(callee);
      constructs.push({ kind: "subOp", place, subOp: entry });
    } else if (name === "assertIs" || name === "failuresOf") {
      if (given[1])
        constructs.push({ kind: "pattern", pattern: patterns.at(childOf(place, "arguments", 1)) });
    } else if (name) {
      const parts = patterns.partsGivenTo(place, name);
      for (const pattern of parts) constructs.push({ kind: "pattern", pattern, isPart: true });
      constructs.push({ kind: "runtimeCall", place, name, pattern: patterns.at(place), parts });
    }
  }

  function patternFor(operator: Operator, operand: Place): Pattern | undefined {
    if (runtimeFunctionOf(operator) !== "is") return undefined;
    const pattern = patterns.at(operand);
    constructs.push({ kind: "pattern", pattern });
    return pattern;
  }

  const mayMatter = ({ node }: Place): boolean => {
    if (node.type !== "CallExpression") return true;
    const { callee } = node;
    const name = callee.type === "Identifier" ? callee.name : "";
    // A `require` of the macro may be taken out of its block, which must then be closed.
    if (name === "require" || file.registry.entries.get(name)?.kind === "subOp") return true;
    return (
      uses.functionForms.has(node) || uses.directives.has(node) || uses.runtimeExports.has(callee)
    );
  };
  traverseTo(file.landmarks.filter(mayMatter), enter, exit);
  const stray = patternParts.find(({ node }) => {
    const id = readNaming(node)?.id;
    return id ? !bound.has(id) : !patterns.has(node);
  });
  if (stray) throw misplaced(stray);
  return { file, uses, constructs };
}

/** The literals in a pattern that only the runtime can test. */
function opaquePartsOf(pattern: Pattern): Pattern[] {
  return pattern.literal?.isOpaque ? [pattern] : partsWrittenIn(pattern).flatMap(opaquePartsOf);
}

function rangeCountedBy(file: SourceFile, { node }: Place<t.ForOfStatement>): string | undefined {
  const [use] = usesOf(node.right) ?? [];
  const name = use && !use.assigns && standardNameOf(use.operator);
  if (node.await || (name !== "..<" && name !== "..=")) return undefined;
  const id =
    file.t.isVariableDeclaration(node.left) &&
    /^(?:const|let)$/.test(node.left.kind) &&
    node.left.declarations[0]?.id;
  if (!id || id.type !== "Identifier") return undefined;
  const declared = file.mentionsOf(id.name).find((place) => place.node === id);
  return declared && isStable(id, declared.scope) ? name : undefined;
}
