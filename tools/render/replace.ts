import type { NodePath, types as t } from "@babel/core";
import { boundaryOf } from "../../plugin/lower/boundary.ts";
import { HAIR } from "../../plugin/operators/precedence.ts";
import { readMatch, usesOf } from "../../plugin/syntax/tree.ts";
import type { Place, Rendering } from "./context.ts";
import { copy, type Span } from "./edits.ts";
import {
  asArgument,
  CALL_RANK,
  firstCharacter,
  fit,
  IN_RANK,
  NAME_RANK,
  rankNeededAt,
  type Fragment,
} from "./fragments.ts";
import {
  hasPlainParentheses,
  indentAt,
  lineEndOf,
  outerSpan,
  spanOf,
  startsLine,
} from "./layout.ts";
import { continuesExpression, mayFollowOpenStatement, noteReplacedEnd } from "./semicolons.ts";

type Build = (place: Place) => Fragment;

/** Two characters that would be read as one token, or would open a comment. */
const ONE_TOKEN = /^(?:[\w$]{2}|\+\+|--|\/\/)$/;

/** Builds text that will stand at `path`, and finds its temporaries a home. */
export function buildAt(rendering: Rendering, path: NodePath, build: Build): Fragment {
  const names: string[] = [];
  const temporary = (): string => names[names.push(rendering.names.next("value")) - 1] as string;
  const fragment = build({ scope: path.scope, temporary });
  if (names.length === 0) return fragment;
  if (boundaryOf(path).kind !== "body") {
    return {
      pieces: [`(() => { let ${names.join(", ")}; return `, ...asArgument(fragment), "; })()"],
      rank: CALL_RANK,
    };
  }
  const isArrowBody = ({ key, parentPath }: NodePath): boolean =>
    key === "body" && parentPath?.isArrowFunctionExpression() === true;
  const home = path.find((outer) => isArrowBody(outer) || isWrittenInList(outer)) as NodePath;
  const declared = rendering.temporaries.get(home) ?? [];
  declared.push(...names);
  rendering.temporaries.set(home, declared);
  return fragment;
}

/** In the tree, a `match` with a named topic is a block of two statements. In the text it is one. */
function isWrittenInList(path: NodePath): boolean {
  if (!path.isStatement() || !path.inList) return false;
  const last = (path.container as t.Node[]).at(-1) as t.Node;
  return readMatch(last)?.topicName === undefined;
}

/** Replaces an expression, with the parentheses that its new form needs and no others. */
export function replaceExpression(
  rendering: Rendering,
  path: NodePath,
  blame: Span,
  build: Build,
): void {
  const { code, edits, ranks } = rendering;
  const { node, parent } = path;
  const fragment = buildAt(rendering, path, build);
  noteReplacedEnd(rendering, path);
  // Where the parent is rewritten too, it looks the rank up and decides.
  const run =
    parent.type === "SequenceExpression" && !parent.extra?.parenthesized
      ? path.parentPath?.parent
      : parent;
  if (run && usesOf(run)) {
    ranks.set(node, fragment.rank);
    return edits.replace(spanOf(node), fragment.pieces, blame);
  }

  const needed = rankNeededFor(path);
  const outer = outerSpan(code, node);
  const hasParentheses = outer.start !== node.start;
  const dropsParentheses =
    hasParentheses &&
    fragment.rank >= Math.max(needed, CALL_RANK) &&
    hasPlainParentheses(code, node) &&
    !/[\w$]/.test(code.charAt(outer.end)) &&
    !isTakenApart(rendering, path);
  const span = dropsParentheses ? outer : spanOf(node);
  const pieces = hasParentheses ? fragment.pieces : fit(fragment, needed);
  ranks.set(node, pieces === fragment.pieces ? fragment.rank : NAME_RANK);

  const first = firstCharacter(code, pieces);
  const space = ONE_TOKEN.test(code.charAt(span.start - 1) + first) ? " " : "";
  const guard = continuesLastLine(rendering, path, span, first) ? ";" : space;
  edits.replace(span, [guard, ...pieces], blame);
}

/** The lowest rank that may stand at `path`. In two places more than the parent has a say. */
function rankNeededFor(path: NodePath): number {
  // `new` would take the first arguments in its callee for its own.
  const head = path.find(
    ({ key, parent }) => key !== "object" && key !== "tag" && parent.type !== "TSNonNullExpression",
  );
  if (head?.key === "callee" && head.parent.type === "NewExpression") return NAME_RANK;
  const needed = rankNeededAt(path.parent, path.listKey ?? path.key);
  // A bare `in` would end the first clause of a `for`.
  const isInForHead = path.find(
    ({ key, parent }) => key === "init" && parent.type === "ForStatement",
  );
  return isInForHead ? Math.max(needed, IN_RANK + HAIR) : needed;
}

/** Whether an enclosing rewrite may copy this node without its parentheses. */
function isTakenApart({ inlined }: Rendering, path: NodePath): boolean {
  const isOurs = ({ node }: NodePath): boolean =>
    inlined.has(node) ||
    usesOf(node)?.some(({ operator }) => operator.implementation.kind === "newOp") === true;
  const isInMatchHead = ({ key, parentPath }: NodePath): boolean =>
    key === "discriminant" || (key === "test" && parentPath?.isSwitchCase() === true);
  const isDeclared =
    path.key === 1 && path.parentPath?.parentPath?.isExpressionStatement() === true;
  return isDeclared || path.find(isInMatchHead) !== null || path.findParent(isOurs) !== null;
}

/** In code without semicolons, a statement that now starts with `(` would join the one before it. */
function continuesLastLine(
  rendering: Rendering,
  path: NodePath,
  span: Span,
  first: string,
): boolean {
  const statement = path.find((outer) => outer.isStatement());
  return (
    continuesExpression(first) &&
    statement?.node.start === span.start &&
    mayFollowOpenStatement(rendering, statement)
  );
}

/** `let` with no type or value takes the type of what is assigned to it. */
export function declareTemporaries({ code, edits, temporaries }: Rendering): void {
  for (const [home, names] of temporaries) {
    const declaration = `let ${names.join(", ")};`;
    if (!home.isStatement()) {
      const body = outerSpan(code, home.node);
      edits.replace(body, [`{ ${declaration} return `, copy(body), "; }"], {
        start: body.start,
        end: body.start,
      });
      continue;
    }
    // Above the comments, which are about the statement.
    const comment = home.node.leadingComments?.find(({ start }) =>
      startsLine(code, start as number),
    );
    const isFirst = home.key === 0 && home.parentPath?.isProgram();
    const start = (!isFirst && comment ? comment.start : home.node.start) as number;
    const gap = startsLine(code, start) ? lineEndOf(code) + indentAt(code, start) : " ";
    const span = { start, end: home.node.end as number };
    edits.replace(span, [declaration + gap, copy(span)], { start, end: start });
  }
}
