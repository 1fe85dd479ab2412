import type { types } from "@babel/core";
import { constantOf } from "../../2-analyze/constants.ts";
import { unwrapped } from "../../operators/directives.ts";
import { joinLogical } from "../core/logic.ts";
import type { Request } from "../core/lowering.ts";
import { globalNamed, literalOf } from "../core/nodes.ts";
import { cached } from "./cached.ts";
import { commonTypeOf, isUncommon, keyOf, orElse, type Compared } from "./common-type.ts";
import { callWithElements, compareStrings, searchList } from "./file-functions.ts";
import { afterSteps, hold } from "./operands.ts";

/** Past this many, a lookup in a Set beats comparing with each. */
const MOST_TO_COMPARE = 24;

/** `x equ "a"` becomes `x === "a" || (typeof x !== "string" && equ(x, "a"))`. */
export function specializeComparison(
  request: Request,
  compares: Compared,
): types.Expression | undefined {
  const {
    lowering: { t },
    site,
    operands,
    call,
  } = request;
  const constants = operands.map((operand) => constantOf(operand, site.scope));
  const index = constants[1] ? 1 : 0;
  const constant = constants[index];
  const type = constant && commonTypeOf(compares, [constant.value]);
  if (!constant && compares === "text") return compareStrings(request);
  if (!type) return undefined;

  const value = hold(t, site, operands[1 - index] as types.Expression);
  const key = keyOf(type, constant.value);
  if (key === undefined) {
    const isOneOf = [null, undefined].map((nullish) =>
      t.binaryExpression("===", value.read(), literalOf(t, nullish)),
    );
    return t.inheritsComments(
      afterSteps(t, [value], joinLogical(t, "||", isOneOf)),
      operands[index],
    ) as types.Expression;
  }
  const direct = t.binaryExpression("===", value.read(), literalOf(t, key));
  const fallback = call(operands.with(1 - index, value.read()));
  return afterSteps(t, [value], orElse(t, [direct], isUncommon(t, value.read, type), fallback));
}

/** `x elem ["a", b]` becomes `x === "a" || x === b` where `x` and `b` are strings. No list is made. */
export function specializeMembership(
  request: Request,
  compares: Compared,
): types.Expression | undefined {
  const { lowering, site, operands, call } = request;
  const { t } = lowering;
  const list = unwrapped(operands[1]);
  if (!t.isArrayExpression(list)) return compares === "text" ? searchList(request) : undefined;
  if (list.elements.length === 0) return undefined;
  if (!list.elements.every((element) => t.isExpression(element))) return undefined;

  const elements = list.elements.map((node) => ({ node, constant: constantOf(node, site.scope) }));
  const constants = elements
    .filter(({ constant }) => constant)
    .map(({ constant }) => constant?.value);
  const type = commonTypeOf(compares, constants);
  if (!type || elements.length - constants.length > MOST_TO_COMPARE) return undefined;

  const value = hold(t, site, operands[0]);
  const held = elements.map(({ node, constant }) => (constant ? undefined : hold(t, site, node)));
  const variables = held.filter((element) => element !== undefined);
  const needsRuntime = joinLogical(
    t,
    "||",
    [value, ...variables].map(({ read }) => isUncommon(t, read, type)),
  );

  const keys = [...new Set(constants.map((constant) => keyOf(type, constant)))]
    .filter((key) => key !== undefined)
    .map((key) => literalOf(t, key));
  const isLong = keys.length > MOST_TO_COMPARE;
  const candidates = [...(isLong ? [] : keys), ...variables.map(({ read }) => read())];
  const hits: types.Expression[] = candidates.map((candidate) =>
    t.binaryExpression("===", value.read(), candidate),
  );
  if (isLong) {
    const table = cached(
      lowering,
      "members",
      t.newExpression(globalNamed(t, "Set", site.scope), [t.arrayExpression(keys)]),
    );
    hits.unshift(t.callExpression(t.memberExpression(table, t.identifier("has")), [value.read()]));
  }
  const items = elements.map(({ node }, index) => held[index]?.read() ?? node);
  const fallback = isLong
    ? call([value.read(), t.arrayExpression(items)])
    : callWithElements(request, compares, [value.read(), ...items]);
  if (list.leadingComments ?? list.innerComments ?? list.trailingComments)
    t.inheritsComments(fallback, list);
  // Before a hit, the runtime would have converted the variables to its left, which can be observed.
  const result =
    variables.length === 0
      ? orElse(t, hits, needsRuntime, fallback)
      : t.conditionalExpression(needsRuntime, fallback, joinLogical(t, "||", hits));
  return afterSteps(t, [value, ...variables], result);
}
