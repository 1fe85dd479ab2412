import type { types } from "@babel/core";
import { CompileError } from "../compile-error.ts";
import type { Operator } from "../operators/operator.ts";
import type { Lowering } from "./context.ts";
import { expand } from "./expand.ts";
import { specialize } from "./specialize/index.ts";
import type { Site } from "./temporaries.ts";

/** An operator as it appears somewhere: infix, in a `match`, or as a call of its function form. */
export interface Application {
  operator: Operator;
  withNot?: boolean;
  loc?: Pick<types.SourceLocation, "start" | "end"> | null | undefined;
}

/** The expression that applies one operator to its operands. */
export function applyOperator(
  lowering: Lowering,
  site: Site,
  application: Application,
  values: types.Expression[],
): types.Expression {
  const { t } = lowering;
  const { operator, withNot = false, loc } = application;
  const { implementation } = operator;
  const operands = values.map((value, index) =>
    operator.lazy && index > 0 ? t.arrowFunctionExpression([], value) : value,
  );

  let result: types.Expression;
  if (implementation.kind === "newOp") {
    const [lhs, rhs] = operands as [types.Expression, types.Expression];
    result = expand(lowering, site, {
      entry: operator,
      operands,
      at: loc?.start,
      build: (tools) => implementation.expand({ ...tools, lhs, rhs, operands: [...operands] }),
    });
  } else {
    // A stack trace points at the callee, or at the parenthesis after it. Both map to the operator.
    const place = loc && ({ start: loc.start, end: loc.start } as types.SourceLocation);
    const call = (args: types.Expression[]): types.CallExpression => {
      const callee =
        implementation.kind === "call"
          ? lowering.imports.reference(implementation.from, implementation.name, site)
          : t.identifier(declaredName(lowering, implementation.at, application));
      callee.loc = place;
      return t.callExpression(callee, args);
    };
    const pair = operands as [types.Expression, types.Expression];
    result =
      specialize(operator, { lowering, site, operands: pair, loc: place, call }) ?? call(operands);
  }
  return withNot === Boolean(operator.negated) ? result : t.unaryExpression("!", result);
}

function declaredName(lowering: Lowering, at: number, application: Application): string {
  const name = lowering.declared.get(at);
  if (!name) throw hiddenDeclaration(application);
  return name;
}

/** The parser took a call for a declaration, but its `infix` is not the macro's. */
export function hiddenDeclaration({ operator, loc }: Application): CompileError {
  return new CompileError(
    `The declaration of \`${operator.name}\` on ${operator.origin} calls a local \`infix\`, which hides the macro's. Rename one of them.`,
    loc?.start,
  );
}
