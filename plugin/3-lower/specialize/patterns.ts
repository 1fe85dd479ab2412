import type { types } from "@babel/core";
import { RUNTIME } from "../../operators/package-names.ts";
import { isLiveGuard } from "../imports/import-guard.ts";
import type { Lowering } from "../core/lowering.ts";
import { cached } from "./cached.ts";
import { CheckWriter, type Helpers } from "./check-writer.ts";
import { literalOf } from "./constants.ts";
import { unknownPlansIn, type Plan } from "../../2-analyze/pattern.ts";

/**
 * `x is { id: wanted, tags: [String] }` becomes `_matches(x, wanted)`, a straight-line function of the
 * file. No constraint is built. The parts that the compiler does not know are evaluated where they are
 * written, and passed to it.
 */
export function matchPattern(
  lowering: Lowering,
  value: types.Expression,
  pattern: types.Node,
  plan: Plan,
): types.Expression {
  const { t, file, imports } = lowering;
  const { scope } = file.program;
  // The plan has the order of the keys, in which numbers come first. Evaluation has that of the source.
  const order = new Map<types.Node, number>();
  t.traverseFast(pattern, (node) => void order.set(node, order.size));
  const unknowns = unknownPlansIn(plan).sort(
    (a, b) => (order.get(a.written) as number) - (order.get(b.written) as number),
  );
  const parameterOf = (part: Plan): types.Identifier =>
    t.identifier(`part${unknowns.indexOf(part as (typeof unknowns)[number])}`);
  const runtime = (name: string): types.Expression => imports.reference(RUNTIME, name, { scope });

  const constraintOf = (part: Plan): types.Expression => {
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
      call(check, read, unknownPlansIn(part).map(parameterOf), part),
  };
  const call = (
    check: types.ArrowFunctionExpression,
    read: types.Expression,
    parts: types.Expression[],
    whole: Plan,
  ): types.Expression => {
    const parameters = whole === plan ? unknowns : unknownPlansIn(whole);
    const body = t.isBlockStatement(check.body) ? check.body.body : [t.returnStatement(check.body)];
    const callee = lowering.fileFunction("matches", () => [
      [...check.params, ...parameters.map(parameterOf)],
      body,
    ]);
    return t.callExpression(callee, [read, ...parts]);
  };

  const given = unknowns.map((part) => givenFor(lowering, part));
  return call(new CheckWriter(t, scope, helpers).checkFunction(plan, []), value, given, plan);
}

/** The expression for a part that the compiler does not know. */
export function givenFor(
  lowering: Lowering,
  { node, written }: Extract<Plan, { kind: "unknown" }>,
): types.Expression {
  if (lowering.t.isRegExpLiteral(node)) return cached(lowering, "pattern", node);
  // Read at each test, an import needs no watching.
  return (isLiveGuard(written) ? node : written) as types.Expression;
}
