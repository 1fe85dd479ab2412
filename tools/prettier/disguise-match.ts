import type { types as t } from "@babel/core";
import { skipTrivia, spanOf, Tree } from "../../plugin/compiler.ts";
import type { Overlay } from "./overlay.ts";

/** `match (x : equ) { case (1) if (c) {} default {} }` as `{ $1; if (x); if (1); if (c); {} {} }`. */
export function disguiseStatement(overlay: Overlay, match: t.SwitchStatement, name: string): void {
  const { marks, topicName } = Tree.readMatch(match) as Tree.MatchHead;
  // A named topic is a declaration, which stands as a statement of its own.
  overlay.insert(marks.keyword, ` {${name};${topicName ? "" : "if ("}`);
  overlay.blank({ start: marks.keyword, end: marks.open + 1 });
  let blankFrom = marks.colon;
  overlay.insert(marks.colon + 1, topicName ? ";" : ");");
  for (const { labels, body } of Tree.armsOf(match)) {
    for (const { open, close } of labels.flatMap(parenthesesOf)) {
      overlay.blank({ start: blankFrom, end: open });
      overlay.insert(open, "if");
      overlay.insert((blankFrom = close + 1), ";");
    }
    overlay.blank({ start: blankFrom, end: spanOf(body).start });
    blankFrom = spanOf(body).end;
  }
  overlay.blank({ start: blankFrom, end: spanOf(match).end - 1 });
}

/** `match (x : equ) { case (1) if (c) => a, default => throw b }` as `$1(x, (1), (c), a, b)`. */
export function disguiseValue(
  overlay: Overlay,
  code: string,
  block: t.BlockStatement,
  name: string,
): void {
  const match = block.body.at(-1) as t.SwitchStatement;
  const { marks, topicName } = Tree.readMatch(match) as Tree.MatchHead;
  const replace = (start: number, end: number, text: string): void => {
    overlay.blank({ start, end });
    // One character in, where no operand's own insertion can be.
    overlay.insert(start + 1, text);
  };
  overlay.blank({ start: marks.keyword, end: marks.open });
  overlay.insert(marks.keyword, ` ${name}`);
  if (topicName) {
    // As a parameter, the name keeps its type: `const x: T = value` is `(x: T) => 0, value`.
    const declaration = block.body[0] as t.VariableDeclaration;
    const id = spanOf(declaration.declarations[0]?.id as t.Node);
    const equals = skipTrivia(code, id.end);
    replace(spanOf(declaration).start, id.start, "(");
    replace(equals, equals + 1, ")=>0,");
  }
  replace(marks.colon, marks.brace + 1, ",");
  for (const { cases, labels, body } of Tree.armsOf(match)) {
    let from = spanOf(cases[0] as t.Node).start;
    for (const [index, { open, close }] of labels.flatMap(parenthesesOf).entries()) {
      replace(from, open, index > 0 ? "," : "");
      from = skipTrivia(code, close + 1);
    }
    const keyword = body.type === "ThrowStatement" ? "throw" : "";
    replace(from, spanOf(body).start + keyword.length, labels.length > 0 ? "," : "");
  }
  const { end } = spanOf(match);
  replace(end - 1, end, ")");
}

function parenthesesOf(label: t.SwitchCase): { open: number; close: number }[] {
  const { value, condition } = Tree.readLabel(label) as Tree.MatchLabel;
  return [value, condition].filter((part) => part !== undefined);
}
