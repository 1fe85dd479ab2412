import type { types as t } from "@babel/core";
import {
  partsOf,
  readMatch,
  readRun,
  type MatchHead,
  type OperatorUse,
  type Run,
} from "../1-parse/tree.ts";
import { applyDirective, type Directive } from "../operators/directives.ts";
import type { Operator, SubOp } from "../operators/operator.ts";
import { OperatorScope } from "../operators/scope.ts";
import { CompileError } from "../source/compile-error.ts";
import { boundaryOf, markLazyOperand } from "./boundary.ts";
import type { MacroUses } from "./macro-uses.ts";
import { traverseTo, type Place } from "./place.ts";
import type { SourceFile } from "./source-file.ts";

/** Each is called after the ones for the code inside it. */
export interface Handlers {
  run(place: Place, run: Run): void;
  match(place: Place<t.SwitchStatement>, head: MatchHead): void;
  /** The one that comes before the code inside it. */
  beforeMatch(place: Place<t.SwitchStatement>, head: MatchHead): void;
  directive(place: Place, directive: Directive): void;
  functionForm(place: Place<t.CallExpression>, operator: Operator): void;
  subOp(place: Place<t.CallExpression>, subOp: SubOp): void;
  /** A call of one of the runtime's exports, such as `Shape`. */
  runtimeCall(place: Place<t.CallExpression>, name: string): void;
  /** A literal such as `1.`, whose dot may have been meant for an operator. */
  numberWithDot?(place: Place, operators: OperatorScope): void;
  /** Ends an arrow function, or a node that holds a list of statements. The program is left open. */
  close(place: Place): void;
}

/** Finds everything of ours in a file, and makes the checks that need its bindings. */
export function walk(file: SourceFile, uses: MacroUses, handlers: Handlers): void {
  let operators = OperatorScope.atStartOf(file.filename, file.registry);
  const outerOperators: OperatorScope[] = [];
  let hasLazyOperands = false;
  const markLazy = (operator: Operator, operands: t.Node[]): void => {
    if (!operator.lazy) return;
    hasLazyOperands = true;
    for (const operand of operands) markLazyOperand(operand, operator.name);
  };
  const entryCalledBy = (call: t.CallExpression): Operator | SubOp | undefined =>
    (call.callee.type === "Identifier" && operators.enabledSubOp(call.callee.name)) ||
    uses.functionForms.get(call);

  function enter(place: Place): void {
    const { node } = place;
    switch (node.type) {
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        outerOperators.push(operators);
        break;
      case "SwitchStatement": {
        outerOperators.push(operators);
        const head = readMatch(node);
        if (head) handlers.beforeMatch(place as Place<t.SwitchStatement>, head);
        if (typeof head?.operator !== "object") break;
        markLazy(
          head.operator.operator,
          node.cases.flatMap((label) => partsOf(label).value ?? []),
        );
        break;
      }
      case "AwaitExpression":
      case "YieldExpression":
        if (hasLazyOperands) checkNotInLazyOperand(place);
        break;
      case "BinaryExpression": {
        const run = readRun(node);
        run?.uses.forEach((use, index) => {
          checkUnambiguous(place, use);
          markLazy(use.operator, run.operands.slice(index + 1, index + 2));
        });
        break;
      }
      case "CallExpression": {
        const entry = entryCalledBy(node);
        if (entry?.kind === "operator") markLazy(entry, node.arguments.slice(1));
      }
    }
  }

  function exit(place: Place): void {
    const { node } = place;
    switch (node.type) {
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        operators = outerOperators.pop() as OperatorScope;
        return handlers.close(place);
      case "SwitchCase":
      case "ArrowFunctionExpression":
        return handlers.close(place);
      case "SwitchStatement": {
        operators = outerOperators.pop() as OperatorScope;
        const head = readMatch(node);
        return head && handlers.match(place as Place<t.SwitchStatement>, head);
      }
      case "BinaryExpression": {
        const run = readRun(node);
        return run && handlers.run(place, run);
      }
      case "NumericLiteral":
        return handlers.numberWithDot?.(place, operators);
      case "CallExpression":
        return exitCall(place as Place<t.CallExpression>);
      case "ExpressionStatement": {
        const directive = uses.directives.get(node.expression);
        if (!directive) return;
        operators = applyDirective(operators, directive);
        return handlers.directive(place, directive);
      }
    }
  }

  function exitCall(place: Place<t.CallExpression>): void {
    const entry = entryCalledBy(place.node);
    if (entry?.kind === "operator") return handlers.functionForm(place, entry);
    if (entry) {
      checkSubOpCall(place.node, entry);
      return handlers.subOp(place, entry);
    }
    const name = uses.runtimeExports.get(place.node.callee);
    if (name) handlers.runtimeCall(place, name);
  }

  const mayMatter = ({ node }: Place): boolean => {
    if (node.type !== "CallExpression") return true;
    const { callee } = node;
    const name = callee.type === "Identifier" ? callee.name : "";
    // A `require` of the macro may have been taken out of its block, which must then be closed.
    if (name === "require" || file.registry.entries.get(name)?.kind === "subOp") return true;
    return (
      uses.functionForms.has(node) || uses.directives.has(node) || uses.runtimeExports.has(callee)
    );
  };
  traverseTo(file.landmarks.filter(mayMatter), enter, exit);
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
