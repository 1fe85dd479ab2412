import type { types } from "@babel/core";
import { partsOfLabel, readMatch } from "../../1-parse/match-tree.ts";
import { readRun, readSection } from "../../1-parse/tree.ts";
import type { Loc } from "../../3-lower/core/editor.ts";
import type { Target } from "../../3-lower/core/target.ts";
import { point, type Piece, type Span } from "./edits.ts";
import { asArgument, CALL_RANK, NAME_RANK, type Fragment } from "./fragments.ts";
import { commentsIn, outerSpan, separatorFor, spanOfLoc, type Separator } from "./layout.ts";
import { print, type PrintContext } from "./printer.ts";

/** Lines must stay where they are, so text with a line break in it is copied only once. */
export function printForRunning(
  old: types.Node,
  replacement: types.Node,
  around: PrintContext,
): Fragment {
  if (!around.t.isExpression(old)) return print(replacement, around);
  const copied: Span[] = [];
  const copyOf = (node: types.Node): Fragment | undefined => {
    if (!hasLineBreak(node)) return around.copyOf(node);
    const span = spanOfLoc(node.loc as Loc);
    const isRepeat = copied.some(({ start, end }) => start < span.end && span.start < end);
    const fragment = isRepeat ? undefined : around.copyOf(node);
    if (fragment) copied.push(span);
    return fragment;
  };
  const fragment = print(replacement, { t: around.t, code: around.code, copyOf });
  // Inside parentheses a line may break anywhere, and TypeScript takes no `<` for a type argument's.
  const isBare = fragment.rank >= CALL_RANK && !hasLineBreak(old);
  return isBare ? fragment : inParentheses([...fragment.pieces, point(old.end as number)]);
}

/** Every comment stays, and a linter sees every operand. */
export function printForReading(
  old: types.Node,
  replacement: types.Node,
  around: PrintContext,
  target: Target,
): Fragment {
  const run = readRun(old);
  const operands = run?.operands ?? (old as Partial<types.CallExpression>).arguments ?? [];
  const separators = separatorsOf(around.code, old, partsIn(old));
  // The target of `OP=` is always used, if only in parts.
  const unused = new Map(
    operands.slice(Number(run?.uses[0].assigns ?? 0)).map((operand) => [operand.loc, operand]),
  );
  const fragment = print(replacement, {
    ...around,
    copyOf(node) {
      const copied = around.copyOf(node);
      if (copied) unused.delete(node.loc);
      return copied;
    },
    separatorBefore({ loc }) {
      const separator = separators.get(loc);
      separators.delete(loc);
      return separator;
    },
  });

  const isExpansion = !run || run.uses.some((use) => use.operator.implementation.kind === "newOp");
  if (target.keepsOrder && isExpansion) {
    // A linter can tell by the parentheses that the expression inside them is not the user's.
    const dropped = [...unused.values()].flatMap((operand) => [
      "[",
      ...asArgument(print(operand, around)),
      "], ",
    ]);
    return inParentheses([...dropped, ...fragment.pieces, point(old.end as number)]);
  }
  // An expansion has no place for the comments around its operator, so they go before it. The
  // parentheses keep a line comment from ending a `return`.
  const comments = [...separators.values()].map(({ before, after }) => before + after).join("");
  return comments.trim() ? inParentheses([comments.trimStart(), ...fragment.pieces]) : fragment;
}

/** What stands between the operands of a run, by the `loc` of the later one, or between the parts of another node. */
function separatorsOf(code: string, old: types.Node, parts: types.Node[]): Map<unknown, Separator> {
  const separators = new Map<unknown, Separator>();
  const run = readRun(old);
  const [start, end] = [old.start as number, old.end as number];
  const spans = [{ start, end: start }, ...parts.map((part) => outerSpan(code, part))];
  spans.forEach((span, index) => {
    const gap = { start: span.end, end: spans[index + 1]?.start ?? end };
    const use = run?.uses[index - 1];
    if (use) separators.set(parts[index]?.loc, separatorFor(code, gap, spanOfLoc(use.loc)));
    else if (!run) separators.set(index, { before: commentsIn(code, gap), after: "" });
  });
  return separators;
}

/** The user's code inside a construct, in the order of the source. */
function partsIn(old: types.Node): types.Node[] {
  const match = readMatch(old);
  if (match) {
    const inArms = match.arms.flatMap(({ labels, body }) => [
      ...labels.flatMap(partsOfLabel).map(({ node }) => node),
      body,
    ]);
    return [match.declaration ?? match.topic, ...inArms];
  }
  if (readSection(old)) return [];
  switch (old.type) {
    case "CallExpression":
      return [old.callee, ...old.arguments];
    case "ArrayExpression":
      return old.elements.filter((element) => element !== null);
  }
  return readRun(old)?.operands ?? [old];
}

function inParentheses(pieces: Piece[]): Fragment {
  return { pieces: ["(", ...pieces, ")"], rank: NAME_RANK };
}

function hasLineBreak({ loc }: types.Node): boolean {
  return loc?.start.line !== loc?.end.line;
}
