import type { types } from "@babel/core";
import { unknownPartsOf, type Pattern, type PatternOf } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { unwrapped } from "../../operators/directives.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { Lowering } from "../core/lowering.ts";
import { literalOf } from "../core/nodes.ts";
import { isLiveGuard, unguarded } from "../imports/import-guard.ts";
import { cached } from "./cached.ts";
import { CheckWriter, type Demand, type Helpers } from "./check-writer.ts";

/**
 * `x is { id: wanted, tags: [String] }` becomes `_matches(x, wanted)`, a straight-line function of the
 * file. No constraint is built. The parts that the compiler does not know are evaluated where they are
 * written, and passed to it.
 */
export function matchPattern(
  lowering: Lowering,
  value: types.Expression,
  pattern: Demand,
): types.Expression {
  const { t, file, imports } = lowering;
  const { scope } = file.program;
  // A pattern has the order of its keys, in which numbers come first. Evaluation has that of the source.
  const unknowns = unknownPartsOf(pattern).sort(
    (a, b) => (a.place.node.start ?? 0) - (b.place.node.start ?? 0),
  );
  const parameterOf = (part: Pattern): types.Identifier =>
    t.identifier(`part${unknowns.indexOf(part as (typeof unknowns)[number])}`);
  const runtime = (name: string): types.Expression => imports.reference(RUNTIME, name, { scope });

  const constraintOf = (part: Pattern): types.Expression => {
    if (part.kind !== "leaf") return parameterOf(part);
    const values = part.values.map((each) => literalOf(t, each));
    return values.length > 0
      ? cached(lowering, "constraint", t.callExpression(runtime(part.name), values))
      : runtime(part.name);
  };
  const helpers: Helpers = {
    askRuntime: (part, _, read) =>
      part.kind === "leaf"
        ? t.callExpression(t.memberExpression(constraintOf(part), t.identifier("check")), [read])
        : t.callExpression(runtime("is"), [read, constraintOf(part)]),
    callCheck: (check, part, read) =>
      call(check, read, unknownPartsOf(part).map(parameterOf), part),
  };
  const call = (
    check: types.ArrowFunctionExpression,
    read: types.Expression,
    parts: types.Expression[],
    whole: Pattern,
  ): types.Expression => {
    const parameters = whole === pattern ? unknowns : unknownPartsOf(whole);
    const body = t.isBlockStatement(check.body) ? check.body.body : [t.returnStatement(check.body)];
    const callee = lowering.fileFunction("matches", () => [
      [...check.params, ...parameters.map(parameterOf)],
      body,
    ]);
    return t.callExpression(callee, [read, ...parts]);
  };

  const given = unknowns.map((part) => givenFor(lowering, part));
  return call(new CheckWriter(t, scope, helpers).checkFunction(pattern, []), value, given, pattern);
}

/** The expression for a part that the compiler does not know. */
export function givenFor(lowering: Lowering, { place }: PatternOf<"unknown">): types.Expression {
  const written = nodeAt(place);
  const node = unguarded(unwrapped(written)) as types.Expression;
  if (lowering.t.isRegExpLiteral(node)) return cached(lowering, "pattern", node);
  // Read at each test, an import needs no watching.
  return isLiveGuard(written) ? node : written;
}
