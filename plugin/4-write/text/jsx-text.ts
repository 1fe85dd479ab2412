import type { types } from "@babel/core";
import type { Fragment } from "./fragments.ts";

// JSX has no `\n`, so its texts come onto one line by rules of their own.

const AROUND_LINE_BREAKS = /[ \t]*[\r\n][ \t\r\n]*/;

/** Between tags, the white space around a line break counts as one space, and as none at either end. */
export function childOnOneLine(node: types.JSXText): string {
  return (rawOf(node) ?? node.value).split(AROUND_LINE_BREAKS).filter(Boolean).join(" ");
}

/** An attribute's value, given its text as an expression. */
export function asAttribute(value: types.Node, printed: Fragment): Fragment {
  const isCopy = printed.pieces.some((piece) => Object(piece).kind === "copy");
  const raw = !isCopy && value.type === "StringLiteral" && rawOf(value);
  return raw ? { ...printed, pieces: [raw.replace(/\r\n?|\n/g, "&#10;")] } : printed;
}

function rawOf({ extra, value }: types.JSXText | types.StringLiteral): string | undefined {
  return extra?.rawValue === value ? (extra.raw as string) : undefined;
}
