import type { types } from "@babel/core";
import { outsideFunctions, pauses } from "../../2-analyze/effects.ts";
import type { Fields } from "../../2-analyze/place.ts";
import { CompileError } from "../../source/compile-error.ts";
import type { Temporaries } from "../core/temporaries.ts";
import { isUsers } from "./hygiene.ts";

interface ClosureContext {
  t: typeof types;
  operands: readonly types.Node[];
  /** The temporaries that `once` gave out. */
  held: string[];
  temporaries: Temporaries;
  /** Names the operator in a message. */
  culprit: string;
}

/**
 * A function that a `newOp` wrote may run later, and more than once. So it gets its own copy of each
 * value from `once`, which the next round of a loop would overwrite, and declares the temporaries of
 * the operands inside it. `x => _value(x)` becomes `(_value => x => _value(x))(_value)`.
 */
export function fitClosures(expansion: types.Expression, around: ClosureContext): types.Expression {
  const { t, operands } = around;
  const fit = (node: types.Node, isEnclosed: boolean): types.Node => {
    if (isUsers(node) || operands.includes(node)) return node;
    const closes = !isEnclosed && makesClosure(t, node);
    const fields = node as unknown as Fields;
    for (const key of t.VISITOR_KEYS[node.type] ?? []) {
      const child = fields[key];
      if (Array.isArray(child))
        fields[key] = child.map((item) => item && fit(item, isEnclosed || closes));
      else if (child) fields[key] = fit(child, isEnclosed || closes);
    }
    if (t.isFunction(node)) adoptOperands(node, around);
    return closes ? withOwnCopies(node as types.Expression, around) : node;
  };
  return fit(expansion, false) as types.Expression;
}

function makesClosure(t: typeof types, node: types.Node): boolean {
  return t.isObjectExpression(node)
    ? node.properties.some((property) => t.isObjectMethod(property))
    : t.isExpression(node) && (t.isFunction(node) || t.isClass(node));
}

function adoptOperands(owner: types.Function, { t, temporaries, culprit }: ClosureContext): void {
  const assigned: string[] = [];
  for (const node of outsideFunctions(t, owner.body)) {
    const keyword =
      (t.isAwaitExpression(node) && !owner.async && "await") ||
      (t.isYieldExpression(node) && !owner.generator && "yield");
    if (keyword && node.loc) {
      throw new CompileError(
        `${culprit} puts this operand in a function, where \`${keyword}\` cannot stand. Put its result in a variable first.`,
        node.loc.start,
      );
    }
    if (t.isAssignmentExpression(node) && t.isIdentifier(node.left)) assigned.push(node.left.name);
  }
  temporaries.adopt(owner, assigned);
}

function withOwnCopies(closure: types.Expression, { t, held }: ClosureContext): types.Expression {
  if (held.length === 0) return closure;
  const used = new Set<string>();
  t.traverseFast(closure, (node) => {
    if (t.isIdentifier(node) && held.includes(node.name)) used.add(node.name);
  });
  // The other fields of an object may pause, which they could not do inside the wrapper.
  if (used.size === 0 || pauses(t, closure)) return closure;
  const names = (): types.Identifier[] => [...used].map((name) => t.identifier(name));
  return t.callExpression(t.arrowFunctionExpression(names(), closure), names());
}
