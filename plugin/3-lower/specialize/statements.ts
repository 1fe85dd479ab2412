import type { types } from "@babel/core";

export function returnIf(
  t: typeof types,
  test: types.Expression,
  result: types.Expression,
): types.Statement {
  return t.ifStatement(test, t.returnStatement(result));
}

export function declareVar(
  t: typeof types,
  name: string,
  init: types.Expression,
): types.VariableDeclaration {
  return t.variableDeclaration("var", [t.variableDeclarator(t.identifier(name), init)]);
}

/** `try { attempt } catch (error) { handler }` */
export function tryCatch(
  t: typeof types,
  attempt: types.Statement[],
  handler: types.Statement[],
): types.Statement {
  return t.tryStatement(
    t.blockStatement(attempt),
    t.catchClause(t.identifier("error"), t.blockStatement(handler)),
  );
}

/** Returns the test's result, or false if it throws. */
export function returnOrFalse(t: typeof types, test: types.Expression): types.Statement {
  return tryCatch(t, [t.returnStatement(test)], [t.returnStatement(t.booleanLiteral(false))]);
}
