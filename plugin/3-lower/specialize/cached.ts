import type { types } from "@babel/core";
import { inSequence, joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";

/**
 * An expression for an object that is made at its first use, and again only if one of `variables` has
 * changed: `_kept(Item) || _kept(Item, ArrayOf(Item))`.
 *
 * A function does the keeping, because React Compiler gives up on a component that assigns to a
 * variable of its file. That is a `var`, which can be read before an import cycle lets the file run.
 */
export function cached(
  lowering: Lowering,
  hint: string,
  value: types.Expression,
  variables: string[] = [],
): types.Expression {
  const { t, names, declarations } = lowering;
  const id = (name: string): types.Identifier => t.identifier(name);
  const parameters = [...variables.map((_, index) => `key${index}`), "made"];
  const keeper = lowering.fileFunction(hint, () => {
    const pairs = parameters.map((given) => ({ given, kept: names.next("kept") }));
    declarations.push(
      t.variableDeclaration(
        "var",
        pairs.map(({ kept }) => t.variableDeclarator(id(kept))),
      ),
    );
    const keep = pairs.map(({ given, kept }) => t.assignmentExpression("=", id(kept), id(given)));
    const tests = pairs.map(({ given, kept }) =>
      given === "made" ? id(kept) : t.binaryExpression("===", id(kept), id(given)),
    );
    return [
      parameters.map(id),
      [
        t.ifStatement(id("made"), t.returnStatement(inSequence(t, keep))),
        t.returnStatement(joinLogical(t, "&&", tests)),
      ],
    ];
  });
  const call = (...made: types.Expression[]): types.Expression =>
    t.callExpression(id(keeper.name), [...variables.map(id), ...made]);
  return t.logicalExpression("||", call(), call(value));
}
