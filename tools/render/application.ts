import { types as t } from "@babel/core";
import { hiddenDeclaration, type Application } from "../../plugin/lower/apply.ts";
import { UNARY_RANK } from "../../plugin/operators/precedence.ts";
import type { Place, Rendering } from "./context.ts";
import { point, type Piece } from "./edits.ts";
import { renderExpansion } from "./expansion.ts";
import {
  asArgument,
  CALL_RANK,
  firstCharacter,
  fit,
  NAME_RANK,
  type Fragment,
} from "./fragments.ts";
import { spanOfLoc } from "./layout.ts";

export interface TextApplication extends Application {
  loc: NonNullable<Application["loc"]>;
  spelling?: string;
  /** What stood around each operator, to go around each comma. */
  separators?: { before: string; after: string }[];
}

/** The text that applies one operator to its operands. */
export function renderApplication(
  rendering: Rendering,
  place: Place,
  application: TextApplication,
  operands: Fragment[],
): Fragment {
  const { operator, withNot = false } = application;
  const render = operator.implementation.kind === "newOp" ? renderNewOp : renderCall;
  const result = render(rendering, place, application, operands);
  if (withNot === Boolean(operator.negated)) return result;
  return { pieces: ["!", ...fit(result, UNARY_RANK)], rank: UNARY_RANK };
}

function renderCall(
  rendering: Rendering,
  place: Place,
  application: TextApplication,
  operands: Fragment[],
): Fragment {
  const { operator, loc, separators } = application;
  const pieces: Piece[] = [
    { kind: "name", text: calleeOf(rendering, place, application), ...spanOfLoc(loc) },
    "(",
  ];
  operands.forEach((operand, index) => {
    const { before, after } = separators?.[index - 1] ?? { before: "", after: " " };
    if (index > 0) pieces.push(`${before},${after}`);
    for (const piece of operator.lazy && index > 0
      ? asThunk(rendering, operand)
      : asArgument(operand)) {
      pieces.push(piece);
    }
  });
  pieces.push(")");
  return { pieces, rank: CALL_RANK };
}

function asThunk({ code }: Rendering, operand: Fragment): Piece[] {
  const body =
    firstCharacter(code, operand.pieces) === "{" ? fit(operand, Infinity) : asArgument(operand);
  return [...(operand.node ? [point(operand.node.start as number)] : []), "() => ", ...body];
}

function calleeOf(
  { imports, declared }: Rendering,
  { scope }: Place,
  application: TextApplication,
): () => string {
  const { operator, loc, spelling } = application;
  const { implementation } = operator;
  if (implementation.kind === "call") {
    const local = imports.localFor(implementation, { scope, blame: spanOfLoc(loc), spelling });
    return () => local;
  }
  const declaration = implementation.kind === "declared" && declared.get(implementation.at);
  if (!declaration) throw hiddenDeclaration(application);
  declaration.needsConstant ||= scope.getBinding(declaration.name) !== declaration.binding;
  return () => declaration.name;
}

function renderNewOp(
  rendering: Rendering,
  place: Place,
  application: TextApplication,
  operands: Fragment[],
): Fragment {
  const { operator, loc, separators = [] } = application;
  const { implementation } = operator;
  const result = renderExpansion(rendering, place, {
    entry: operator,
    at: loc.start,
    blame: spanOfLoc(loc),
    operands,
    build(tools, values) {
      const nodes = values.map((value, index) =>
        operator.lazy && index > 0 ? t.arrowFunctionExpression([], value) : value,
      );
      const [lhs, rhs] = nodes as [t.Expression, t.Expression];
      return (implementation as Extract<typeof implementation, { kind: "newOp" }>).expand({
        ...tools,
        lhs,
        rhs,
        operands: nodes,
      });
    },
  });
  return withComments(result, separators.map(({ before, after }) => before + after).join(""));
}

/** An expansion has no place for the comments around its operator, so they go before it. */
export function withComments(fragment: Fragment, comments: string): Fragment {
  if (comments.trim() === "") return fragment;
  // The parentheses keep a line comment from ending a `return`.
  return { pieces: ["(", comments.trimStart(), ...fragment.pieces, ")"], rank: NAME_RANK };
}
