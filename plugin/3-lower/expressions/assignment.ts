import type { types } from "@babel/core";
import type { Run } from "../../1-parse/tree.ts";
import type { Pattern } from "../../2-analyze/pattern.ts";
import { isStable } from "../../2-analyze/scope.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { applyOperator } from "./apply.ts";

/** `a.b[f()] OP= x` becomes `(object = a.b)[key = f()] = op(object[key], x)`. */
export function lowerAssignment(
  lowering: Lowering,
  site: Site,
  { uses: [use], operands }: Run,
  pattern: Pattern | undefined,
): types.Expression {
  const { t } = lowering;
  const [given, value] = operands as [types.Expression, types.Expression];
  const again = (node: types.Node): types.Expression =>
    t.removeComments(t.cloneNode(node, true, true)) as types.Expression;
  // Read a second time, a path keeps the type that it has been narrowed to.
  const isPath = (node: types.Node): boolean =>
    t.isIdentifier(node) ||
    t.isThisExpression(node) ||
    (t.isMemberExpression(node) && !node.computed && isPath(node.object));
  const hold = (part: types.Expression): [first: types.Expression, again: types.Expression] => {
    if (
      t.isThisExpression(part) ||
      t.isSuper(part) ||
      isStable(part, site.scope) ||
      (lowering.target.isInspected && isPath(part))
    )
      return [part, again(part)];
    const temporary = site.temporary();
    return [t.assignmentExpression("=", temporary, part), t.cloneNode(temporary)];
  };
  const split = (target: types.Expression): [written: types.Expression, read: types.Expression] => {
    if ("expression" in target && t.isExpression(target.expression as types.Node)) {
      const [written, read] = split(target.expression as types.Expression);
      const around = (expression: types.Expression): types.Expression =>
        ({ ...target, expression, start: undefined, loc: null }) as types.Expression;
      return [written === target.expression ? target : around(written), around(read)];
    }
    if (!t.isMemberExpression(target)) return [target, again(target)];
    const [object, sameObject] = hold(target.object as types.Expression);
    const [key, sameKey] = target.computed
      ? hold(target.property as types.Expression)
      : [target.property, again(target.property)];
    const isAsWritten = object === target.object && key === target.property;
    return [
      isAsWritten ? target : t.memberExpression(object, key, target.computed),
      t.memberExpression(sameObject, sameKey, target.computed),
    ];
  };
  const [written, read] = split(given);
  return t.assignmentExpression(
    "=",
    written as types.LVal,
    applyOperator(lowering, site, { ...use, pattern }, [read, value]),
  );
}
