import type { NodePath, types as t } from "@babel/core";
import { CompileError } from "../compile-error.ts";
import { applyDirective, type Directive } from "../operators/directives.ts";
import type { Operator, SubOp } from "../operators/operator.ts";
import { OperatorScope } from "../operators/scope.ts";
import {
  readLabel,
  readMatch,
  readRun,
  type MatchHead,
  type OperatorUse,
  type Run,
} from "../syntax/tree.ts";
import { boundaryOf, markLazyOperand } from "./boundary.ts";
import type { SourceFile } from "./context.ts";

/** The calls of the macro's exports that mean something at compile time, by their nodes. */
export interface MacroCalls {
  directives: ReadonlyMap<t.Node, Directive>;
  functionForms: ReadonlyMap<t.Node, Operator>;
}

/** Each is called after the ones for the code inside it. */
export interface Handlers {
  run(path: NodePath<t.BinaryExpression>, run: Run): void;
  match(path: NodePath<t.SwitchStatement>, head: MatchHead): void;
  directive(path: NodePath<t.ExpressionStatement>, directive: Directive): void;
  functionForm(path: NodePath<t.CallExpression>, operator: Operator): void;
  subOp(path: NodePath<t.CallExpression>, subOp: SubOp): void;
  /** Announces a function form or a sub-op, before the code inside it. */
  beforeCall?(call: t.CallExpression, entry: Operator | SubOp): void;
  /** Ends a function or a block that has `var`s of its own. */
  afterOwner?(owner: t.Function | t.StaticBlock | t.TSModuleBlock): void;
}

/** Finds everything of ours in a file, and makes the checks that need its bindings. */
export function walk(file: SourceFile, calls: MacroCalls, handlers: Handlers): void {
  let scope = OperatorScope.atStartOf(file.filename, file.registry);
  const outerScopes: OperatorScope[] = [];
  const enterBlock = (): void => void outerScopes.push(scope);
  const exitBlock = (): void => void (scope = outerScopes.pop() as OperatorScope);
  const exitOwnerBlock = ({ node }: { node: t.StaticBlock | t.TSModuleBlock }): void => {
    exitBlock();
    handlers.afterOwner?.(node);
  };
  let hasLazyOperands = false;
  const markLazy = (operator: Operator | undefined, operands: t.Node[]): void => {
    if (!operator?.lazy) return;
    hasLazyOperands = true;
    for (const operand of operands) markLazyOperand(operand, operator.name);
  };
  const refuseIfLazy = (path: NodePath): void => {
    if (hasLazyOperands) checkNotInLazyOperand(path);
  };
  const entryCalledBy = (call: t.CallExpression): Operator | SubOp | undefined =>
    (call.callee.type === "Identifier" && scope.enabledSubOp(call.callee.name)) ||
    calls.functionForms.get(call);

  file.program.traverse({
    BlockStatement: { enter: enterBlock, exit: exitBlock },
    StaticBlock: { enter: enterBlock, exit: exitOwnerBlock },
    TSModuleBlock: { enter: enterBlock, exit: exitOwnerBlock },
    Function: { exit: ({ node }) => handlers.afterOwner?.(node) },
    AwaitExpression: refuseIfLazy,
    YieldExpression: refuseIfLazy,
    BinaryExpression: {
      enter(path) {
        const run = readRun(path.node);
        run?.uses.forEach((use, index) => {
          checkUnambiguous(path, use);
          markLazy(use.operator, run.operands.slice(index + 1, index + 2));
        });
      },
      exit(path) {
        const run = readRun(path.node);
        if (run) handlers.run(path, run);
      },
    },
    SwitchStatement: {
      enter({ node }) {
        enterBlock();
        const use = readMatch(node)?.operator;
        if (typeof use !== "object") return;
        const labels = node.cases.filter((label) => readLabel(label)?.isGuard === false);
        markLazy(
          use.operator,
          labels.map((label) => label.test as t.Node),
        );
      },
      exit(path) {
        exitBlock();
        const head = readMatch(path.node);
        if (head) handlers.match(path, head);
      },
    },
    CallExpression: {
      enter({ node }) {
        const entry = entryCalledBy(node);
        if (entry?.kind === "operator") markLazy(entry, node.arguments.slice(1));
        if (entry) handlers.beforeCall?.(node, entry);
      },
      exit(path) {
        const entry = entryCalledBy(path.node);
        if (entry?.kind === "operator") handlers.functionForm(path, entry);
        if (entry?.kind !== "subOp") return;
        checkSubOpCall(path.node, entry);
        handlers.subOp(path, entry);
      },
    },
    ExpressionStatement: {
      exit(path) {
        const directive = calls.directives.get(path.node.expression);
        if (!directive) return;
        scope = applyDirective(scope, directive);
        handlers.directive(path, directive);
      },
    },
  });
}

function checkUnambiguous(path: NodePath, { ambiguous, spelling, loc }: OperatorUse): void {
  if (!ambiguous || !path.scope.getBinding("u")) return;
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

function checkNotInLazyOperand(path: NodePath): void {
  const boundary = boundaryOf(path);
  if (boundary.kind !== "lazy") return;
  const keyword = path.isAwaitExpression() ? "await" : "yield";
  throw new CompileError(
    `\`${keyword}\` cannot stand in the right operand of \`${boundary.operator}\`, which is lazy and becomes a function. Put its result in a variable first.`,
    path.node.loc?.start,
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
