// Jest's own Babel plugin knows `jest` only by its `import`, and SWC puts every `require` first. So the
// calls are moved after SWC, in its CommonJS.

import type * as Babel from "@babel/core";
import type { NodePath, types as t } from "@babel/core";
import type { JavaScript } from "../to-javascript/index.ts";
import { requireOwn } from "../to-javascript/resolution.ts";

const HOISTED = /^(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)$/;
const MAY_HOIST = /\.\s*(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)\s*\(/;
const GLOBALS = "@jest/globals";

/** Moves `jest.mock` and its like to the top of their block, with the constants that a factory reads. */
export function hoistMocks(input: JavaScript, filename: string): JavaScript {
  if (!/\bjest\b/.test(input.code) || !MAY_HOIST.test(input.code)) return input;
  const { transformSync } = requireOwn("@babel/core") as typeof Babel;
  const { code, map } = transformSync(input.code, {
    filename,
    sourceFileName: filename,
    sourceType: "script",
    parserOpts: { allowReturnOutsideFunction: true },
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    compact: false,
    sourceMaps: true,
    inputSourceMap: input.map && JSON.parse(input.map),
    plugins: [{ visitor: { Program: hoistIn, BlockStatement: hoistIn } }],
  }) as Babel.BabelFileResult;
  return { code: code as string, map: JSON.stringify(map) };
}

function hoistIn(block: NodePath<t.Program | t.BlockStatement>): void {
  const statements = block.get("body") as NodePath<t.Statement>[];
  const calls = statements.filter(
    (statement) => statement.isExpressionStatement() && isHoisted(statement.get("expression")),
  );
  if (calls.length === 0) return;
  const needed = new Set(calls.flatMap(declarationsFor));
  const first = [...statements.filter((statement) => needed.has(statement)), ...calls];
  const rest = statements.filter((statement) => !first.includes(statement));
  block.node.body = [...first, ...rest].map(({ node }) => node);
}

/** A chain of calls on `jest`, of which one must come first. */
function isHoisted(call: NodePath, isFound = false): boolean {
  if (!call.isCallExpression()) return isFound && isJest(call);
  const callee = call.get("callee");
  if (!callee.isMemberExpression() || callee.node.property.type !== "Identifier") return false;
  return isHoisted(callee.get("object"), isFound || HOISTED.test(callee.node.property.name));
}

function isJest(path: NodePath): boolean {
  if (path.isIdentifier({ name: "jest" })) return !path.scope.getBinding("jest");
  if (!path.isMemberExpression() || !path.get("property").isIdentifier({ name: "jest" }))
    return false;
  const { object } = path.node;
  return object.type === "Identifier" && isGlobals(path.scope.getBinding(object.name)?.path);
}

function isGlobals(declarator: NodePath | undefined): boolean {
  let value = declarator?.isVariableDeclarator() ? declarator.node.init : undefined;
  if (value?.type !== "CallExpression") return false;
  // `require` may stand inside one of SWC's helpers.
  while (value?.type === "CallExpression") value = value.arguments[0] as t.Expression;
  return value?.type === "StringLiteral" && value.value === GLOBALS;
}

/** The declarations that a call reads and that can safely run early. */
function declarationsFor(call: NodePath): NodePath[] {
  const found = new Set<NodePath>();
  const visit = (path: NodePath): void =>
    path.traverse({
      Identifier(name) {
        const binding = name.isReferencedIdentifier() && name.scope.getBinding(name.node.name);
        const declaration = binding && binding.constant && binding.path.parentPath;
        if (!declaration || !declaration.isVariableDeclaration() || found.has(declaration)) return;
        const canMove = declaration
          .get("declarations")
          .every((one) => isGlobals(one) || one.scope.isPure(one.node.init as t.Node, true));
        if (!canMove) return;
        found.add(declaration);
        visit(declaration);
      },
    });
  visit(call);
  return [...found];
}
