import type { Span } from "../../plugin/compiler.ts";
import type { View } from "./view.ts";

const WORD_PART = /\w/;

/**
 * What an edited source will probably render as. Most edits lie in text that is only copied, and then the
 * rendering changes in the same way. It is a guess, since such an edit can open a comment or shadow a name.
 */
export function guessRendering(before: View, source: string): string | undefined {
  if (before.isFaulty) return undefined;
  const old = before.source.content;
  const { start, end } = changedWords(old, source);
  const [removed, typed] = [
    old.slice(start, end),
    source.slice(start, end + source.length - old.length),
  ];
  const repeats = /^\w+$/.test(removed) && new RegExp(`\\b${removed}\\b`, "g");

  let [isCopied, followsOperand] = [false, false];
  const pieces = before.rendered.segments.map(({ kind, edge, source: from, output }) => {
    const text = before.output.slice(output);
    if (edge === "end") followsOperand = false;
    if (kind === "copy" && from.start <= start && end <= from.end) {
      [isCopied, followsOperand] = [true, !/[{\n]/.test(text)];
      return text.slice(0, start - from.start) + typed + text.slice(end - from.start);
    }
    // The text that narrows an operand spells it again.
    const isGhost = kind === "ghost" || kind === "probe";
    return repeats && followsOperand && isGhost ? text.replace(repeats, () => typed) : text;
  });
  return isCopied ? pieces.join("") : undefined;
}

/** The stretch of the old text outside which the two agree, widened to whole words. */
function changedWords(old: string, text: string): Span {
  const growth = text.length - old.length;
  let [start, end] = [0, old.length];
  while (start < end && old[start] === text[start]) start++;
  while (end > start && end + growth > start && old[end - 1] === text[end - 1 + growth]) end--;
  while (WORD_PART.test(old.charAt(start - 1))) start--;
  while (WORD_PART.test(old.charAt(end))) end++;
  return { start, end };
}
