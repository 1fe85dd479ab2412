import type { types as t } from "@babel/core";
import { MatchTree, skipTrivia, spanOf, type Span } from "../../plugin/compiler.ts";
import type { Overlay } from "./overlay.ts";

type Match = MatchTree.MatchSyntax & Span;

export function disguiseMatch(overlay: Overlay, code: string, match: Match, name: string): void {
  if (match.isValue) disguiseValue(overlay, code, match, name);
  else disguiseStatement(overlay, match, name);
}

/** `match (x : equ) { case (1) if (c) {} default {} }` as `{ $1; if (x); if (1); if (c); {} {} }`. */
function disguiseStatement(overlay: Overlay, match: Match, name: string): void {
  const { marks, declaration, arms, end } = match;
  // A named topic is a declaration, which stands as a statement of its own.
  overlay.insert(marks.keyword, ` {${name};${declaration ? "" : "if ("}`);
  overlay.blank({ start: marks.keyword, end: marks.open + 1 });
  let blankFrom = marks.colon;
  overlay.insert(marks.colon + 1, declaration ? ";" : ");");
  for (const { labels, body } of arms) {
    for (const { open, close } of labels.flatMap(MatchTree.partsOfLabel)) {
      overlay.blank({ start: blankFrom, end: open });
      overlay.insert(open, "if");
      overlay.insert((blankFrom = close + 1), ";");
    }
    overlay.blank({ start: blankFrom, end: spanOf(body).start });
    blankFrom = spanOf(body).end;
  }
  overlay.blank({ start: blankFrom, end: end - 1 });
}

/** `match (x : equ) { case (1) if (c) => a, default => throw b }` as `$1(x, (1), (c), a, b)`. */
function disguiseValue(overlay: Overlay, code: string, match: Match, name: string): void {
  const { marks, declaration, arms, end } = match;
  const replace = (start: number, end: number, text: string): void => {
    overlay.blank({ start, end });
    // The text goes one character in, where no operand's own insertion can be.
    overlay.insert(start + 1, text);
  };
  overlay.blank({ start: marks.keyword, end: marks.open });
  overlay.insert(marks.keyword, ` ${name}`);
  if (declaration) {
    // As a parameter, the name keeps its type: `const x: T = value` is `(x: T) => 0, value`.
    const id = spanOf(declaration.declarations[0]?.id as t.Node);
    const equals = skipTrivia(code, id.end);
    replace(spanOf(declaration).start, id.start, "(");
    replace(equals, equals + 1, ")=>0,");
  }
  replace(marks.colon, marks.brace + 1, ",");
  for (const { heads, labels, body } of arms) {
    let from = spanOf(heads[0]).start;
    for (const [index, { open, close }] of labels.flatMap(MatchTree.partsOfLabel).entries()) {
      replace(from, open, index > 0 ? "," : "");
      from = skipTrivia(code, close + 1);
    }
    const keyword = body.type === "ThrowStatement" ? "throw" : "";
    replace(from, spanOf(body).start + keyword.length, labels.length > 0 ? "," : "");
  }
  replace(end - 1, end, ")");
}
