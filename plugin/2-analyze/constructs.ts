import type { types as t } from "@babel/core";
import { isMatch, readMatch } from "../1-parse/match-tree.ts";
import { readRun, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import { applyDirective, type Directive } from "../operators/directives.ts";
import { runtimeFunctionOf, type Operator, type SubOp } from "../operators/operator.ts";
import { OperatorScope } from "../operators/scope.ts";
import { CompileError } from "../source/compile-error.ts";
import { boundaryOf, handOver } from "./boundary.ts";
import { readMacroUses, type MacroUses } from "./macro-uses.ts";
import { analyzeMatch, type Arm, type Match } from "./match.ts";
import { Patterns, type Pattern } from "./pattern.ts";
import { childOf, hasType, traverseTo, type Place } from "./place.ts";
import { SourceFile, type Origin } from "./source-file.ts";

/** Something in a file that means something to us. */
export type Construct =
  /** Operands joined by our operators. `pattern` is the right one of `is`. */
  | { kind: "run"; place: Place<t.BinaryExpression>; pattern: Pattern | undefined }
  | { kind: "match"; match: Match }
  /** A constraint's place: after `is`, in the label of an `arm`, or as a part of another constraint. */
  | { kind: "pattern"; pattern: Pattern; isPart?: boolean; arm?: Arm }
  | { kind: "directive"; place: Place; directive: Directive }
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
    if (typeof match?.operator === "object") {
      const values = match.arms.flatMap(({ labels }) =>
        labels.flatMap(({ value }) => value?.node ?? []),
      );
      handOver(match.operator.operator, undefined, values);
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
    const directive = node.type === "ExpressionStatement" && uses.directives.get(node.expression);
    if (isMatch(node)) exitMatch(place);
    else if (hasType(place, "BinaryExpression")) exitRun(place);
    else if (hasType(place, "CallExpression")) exitCall(place);
    else if (directive) {
      operators = applyDirective(operators, directive);
      constructs.push({ kind: "directive", place, directive });
    } else if (node.type === "NumericLiteral") {
      const spelling = operators.symbolAt(code, (node.end as number) - 1);
      if (spelling?.state === "on")
        constructs.push({ kind: "dotOfNumber", place, operator: spelling.text });
    } else if (node.type !== "Program" && ("body" in node || node.type === "SwitchCase"))
      constructs.push({ kind: "end", place });
  }

  function exitMatch(place: Place): void {
    const match = analyzeMatch(file, patterns, place);
    for (const arm of match.arms)
      for (const { pattern } of arm.labels)
        if (pattern) constructs.push({ kind: "pattern", pattern, arm });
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
  return { file, uses, constructs };
}

function checkUnambiguous({ scope }: Place, { ambiguous, spelling, loc }: OperatorUse): void {
  if (!ambiguous || !scope.getBinding("u")) return;
  const [plain, call] = [
    spelling.slice(0, -1),
    spelling.startsWith("!") ? "!isNumEqu" : "isNumEqu",
  ];
  throw new CompileError(
    `\`${spelling}\` is ambiguous here, because a variable \`u\` is in scope. To compare with the variable, write \`a ${plain} u …\`. ` +
      `For the operator, write \`${call}(a, …)\`, imported from "fp-equal.macro", or name the operand first: \`a ${spelling} b\`.`,
    loc.start,
  );
}

function checkNotInLazyOperand(place: Place): void {
  const boundary = boundaryOf(place);
  if (boundary.kind !== "lazy") return;
  const keyword = place.node.type === "AwaitExpression" ? "await" : "yield";
  throw new CompileError(
    `\`${keyword}\` cannot stand in the right operand of \`${boundary.operator}\`, which is lazy and becomes a function. Put its result in a variable first.`,
    place.node.loc?.start,
  );
}

function checkSubOpCall(call: t.CallExpression, { name, arity }: SubOp): void {
  const remedy = `To call the ordinary function, write \`(0, ${name})(…)\`.`;
  const spread = call.arguments.find((argument) => /^(?:Spread|ArgumentP)/.test(argument.type));
  if (spread) {
    throw new CompileError(
      `The sub-op \`${name}\` is expanded while compiling, so it cannot take a spread. List the arguments. ${remedy}`,
      spread.loc?.start,
    );
  }
  if (arity !== undefined && arity !== call.arguments.length) {
    throw new CompileError(
      `The sub-op \`${name}\` takes ${arity} argument${arity === 1 ? "" : "s"}, not ${call.arguments.length}. ${remedy}`,
      call.loc?.start,
    );
  }
}
