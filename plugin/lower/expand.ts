import type { types } from "@babel/core";
import { CompileError, messageOf, type Position } from "../compile-error.ts";
import type { ExpansionTools } from "../operators/config-types.ts";
import type { Switchable } from "../operators/operator.ts";
import { fitClosures } from "./closures.ts";
import type { Lowering } from "./context.ts";
import { makeHygienic, type NameSource } from "./hygiene.ts";
import type { Site, Temporaries } from "./temporaries.ts";

export interface Expansion {
  entry: Switchable;
  operands: types.Expression[];
  at: Position | undefined;
  /** Calls the user's `newOp`. */
  build(tools: Omit<ExpansionTools, "hookdata">): types.Expression;
}

/** What an expansion needs, from the lowering or from a rendering as text. */
export interface Expander extends Pick<Lowering, "t" | "template" | "file"> {
  names: NameSource;
  temporaries?: Temporaries;
  imports: { reference(from: string, name: string, site: Site): types.Expression };
}

/** Runs a user's `newOp`, and fits its result into the file. */
export function expand(expander: Expander, site: Site, expansion: Expansion): types.Expression {
  const { t, template, imports, names, file, temporaries } = expander;
  const { entry, operands, at } = expansion;
  const culprit = `"${entry.name}", registered at ${entry.origin},`;
  const held = new Map<types.Expression, types.Identifier>();

  let result: unknown;
  try {
    result = expansion.build({
      t,
      template,
      importName: (from, name) => imports.reference(file.registry.locate(from), name, site),
      once(operand) {
        if (isStable(operand, site.scope)) return operand;
        const temporary = held.get(operand) ?? site.temporary();
        held.set(operand, temporary);
        return t.identifier(temporary.name);
      },
    });
  } catch (error) {
    throw new CompileError(`${culprit} threw: ${messageOf(error)}`, at, { cause: error });
  }
  if (!t.isExpression(result as types.Node)) {
    const got = t.isNode(result) ? `a ${result.type}` : `${result === null ? null : typeof result}`;
    throw new CompileError(
      `${culprit} gave ${got} where an expression is needed. Return one, such as template.expression.ast\`…\`.`,
      at,
    );
  }
  const steps = [...held].map(([operand, name]) => t.assignmentExpression("=", name, operand));
  const whole = inSequence(t, [...steps, result as types.Expression]);
  return fitClosures(makeHygienic(whole, { t, names, scope: site.scope, operands }), {
    t,
    operands,
    held: [...held.values()].map(({ name }) => name),
    temporaries,
    culprit,
  });
}

/** Whether evaluating the node again, later, gives the same value and has no effect. */
export function isStable(node: types.Node, scope: Site["scope"]): boolean {
  if (node.type !== "Identifier")
    return /^(?:String|Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
  const binding = scope.getBinding(node.name);
  // An import follows its module's variable, and a `var` is undefined until its initialiser runs.
  return binding?.constant === true && binding.kind !== "module" && binding.kind !== "var";
}

export function inSequence(t: typeof types, steps: types.Expression[]): types.Expression {
  return steps.length === 1 ? (steps[0] as types.Expression) : t.sequenceExpression(steps);
}
