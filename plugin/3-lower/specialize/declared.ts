import type { types } from "@babel/core";
import { hoisterOf } from "../../2-analyze/boundary.ts";
import type { ConstructOf } from "../../2-analyze/constructs.ts";
import type { Pattern } from "../../2-analyze/pattern.ts";
import { findAbove, hasType, nodeAt, type Place } from "../../2-analyze/place.ts";
import { unwrapped } from "../../operators/directives.ts";
import type { Lowering } from "../core/lowering.ts";
import { writeCompiler } from "./check-writer.ts";
import { namesParts, writeComparer } from "./comparer-writer.ts";

// A constraint is still built as written, for its text, its messages and its unknown parts. It is then
// handed straight-line code, which the modules that import it use too.

/** Finds each `const User = Shape({ … })` whose outermost call the compiler knows. */
export function noteDeclaredConstraints({ file, constructs, constraints }: Lowering): void {
  for (const construct of constructs) {
    if (construct.kind !== "runtimeCall" || construct.pattern.kind === "unknown") continue;
    const declarator = declaratorOf(construct.place);
    if (declarator && !hoisterOf(file, construct.place)) constraints.add(declarator);
  }
}

/** Compiles the constraint that a call of the runtime's declares, or that it gives to `equalBy`. */
export function compileConstraintIn(
  lowering: Lowering,
  { place: call, name, pattern: own, parts }: ConstructOf<"runtimeCall">,
): void {
  const { t, file, editor, constraints } = lowering;
  const given = name === "equalBy" && parts.length === 1 ? parts[0] : undefined;
  const declarator = declaratorOf(call);
  if (!(given ?? declarator) || hoisterOf(file, call)) return;
  const pattern = given ?? own;
  const written = nodeAt(pattern.place);

  let result = written;
  if (declarator && constraints.has(declarator)) result = withCheck(lowering, result, pattern);
  if (namesParts(pattern) && mayBeCompared(lowering, call)) {
    const writer = lowering.fileFunction("compare", () => writeComparer(t, pattern));
    result = callMethod(t, result, "~compare", writer);
  }
  if (result === written) return;
  const mayBeUnused = !given && call.scope === file.program.scope && pattern.isInert;
  editor.replace(pattern.place, mayBeUnused ? markPure(lowering, result) : result);
}

export function withCheck(
  lowering: Lowering,
  constraint: types.Expression,
  pattern: Pattern,
): types.Expression {
  const { t, file } = lowering;
  // Inside a component, its `try` and its loops would make React Compiler give up.
  const writer = lowering.fileFunction("check", () =>
    writeCompiler(t, file.program.scope, pattern),
  );
  return callMethod(t, constraint, "~compile", writer);
}

/** Whether this file calls `equalBy`, or could export the constraint to one that does. */
function mayBeCompared({ file, uses }: Lowering, { scope }: Place): boolean {
  const mayExport =
    file.hasName("exports") ||
    file.hasName("module") ||
    file.statements.some(({ node }) => node.type.includes("Export"));
  if (mayExport && scope.functionScope === file.program.scope) return true;
  return uses.imports.some(({ names }) =>
    names.some(({ references }) => references.some(({ exported }) => exported === "equalBy")),
  );
}

function callMethod(
  t: typeof types,
  constraint: types.Expression,
  name: string,
  writer: types.Expression,
): types.Expression {
  return t.callExpression(t.memberExpression(constraint, t.stringLiteral(name), true), [writer]);
}

function declaratorOf({ parent }: Place): types.Node | undefined {
  const outer = parent && findAbove(parent, ({ node }) => unwrapped(node) === node);
  return hasType(outer, "VariableDeclarator") && outer.node.id.type === "Identifier"
    ? outer.node
    : undefined;
}

/** Lets a bundler drop an expression whose value is not used. The mark speaks for one call, so all of it goes into one. */
function markPure({ t, names }: Lowering, expression: types.Expression): types.Expression {
  // Without a parameter, an early Rolldown inlines the function and loses the mark.
  const parameter = t.identifier(names.next("unused"));
  const call = t.callExpression(t.arrowFunctionExpression([parameter], expression), []);
  call.extra = { isPure: true };
  return t.addComment(call, "leading", " @__PURE__ ");
}
