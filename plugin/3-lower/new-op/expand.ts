import type { types } from "@babel/core";
import { CompileError, messageOf } from "../../source/compile-error.ts";
import type { ExpansionTools } from "../../operators/config-types.ts";
import type { Switchable } from "../../operators/operator.ts";
import { isStable } from "../../2-analyze/scope.ts";
import { fitClosures } from "./closures.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Loc } from "../core/editor.ts";
import { makeHygienic } from "./hygiene.ts";
import { inSequence } from "../core/logic.ts";
import type { Site } from "../core/temporaries.ts";

interface Recipe {
  entry: Switchable;
  operands: types.Expression[];
  loc: Loc | null | undefined;
  /** Calls the user's `newOp`. */
  build(tools: Omit<ExpansionTools, "hookdata">): types.Expression;
}

/** Runs a user's `newOp`, and fits its result into the file. */
export function expand(lowering: Lowering, site: Site, recipe: Recipe): types.Expression {
  const { t, host, imports, names, file, temporaries, editor } = lowering;
  const { entry, operands, loc } = recipe;
  const at = loc?.start;
  const culprit = `"${entry.name}", registered at ${entry.origin},`;
  const held = new Map<types.Expression, types.Identifier>();

  editor.lend(operands);
  let result: unknown;
  try {
    result = recipe.build({
      t: host.types,
      template: host.template,
      importName: (from, name) =>
        imports.reference(file.registry.locate(from), name, { ...site, loc }),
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
  return fitClosures(makeHygienic(whole, { file, names, scope: site.scope, operands }), {
    t,
    operands,
    held: [...held.values()].map(({ name }) => name),
    temporaries,
    culprit,
  });
}
