import { skipTrivia } from "../1-parse/text.ts";
import { lineStartOf } from "../4-write/text/layout.ts";

// A half-typed test or arm lacks several things at once: `case ({ kind: "` needs a quote, two brackets
// and a result. This works them out from the line's text, since trying every combination would take too long.

export interface Insertion {
  at: number;
  text: string;
}

/** An open bracket lets the parser read on, so the fault may show this many lines later. */
const MOST_LINES_BACK = 2;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const OF_OURS = /\b(?:case\b|(?:equ|elem|is)\s)|^\s*(?:const\b[^=]*|[\w$]+(?::.*|,?\s*))$/;
/** A string's text and a comment are hidden. A string with no end is taken to be one word long. */
const TEXT = /(["'`])(?:\\.|(?!\1).)*\1|\/\/.*|\/\*.*?\*\/|(["'])[\w$-]*/g;
/** Where an operand, a pattern or a name has yet to be typed. */
const HOLE =
  /(?:\b(?:case|if)\s*\(|[^.]\.|: ?|=> ?|\b(?:equ|elem|is|not|or|const) )(?=\s*(?:[,;)\]}]|$))/g;
const LONE_KEY = /[{,]\s*(?!const\b)[\w$]+(?=\s*(?:[,}]|$))/g;

/** The ways to finish the line of a fault or one just above it, each with its last insertion first. */
export function completionsNear(code: string, index: number): Insertion[][] {
  const found: Insertion[][] = [];
  for (let back = 0, at = index; back <= MOST_LINES_BACK && at >= 0; back++) {
    const start = lineStartOf(code, at);
    const line = /.*/.exec(code.slice(start))?.[0] ?? "";
    if (OF_OURS.test(line))
      for (const isValue of [true, false]) found.push(...completionsOf(code, start, line, isValue));
    at = code.slice(0, start).trimEnd().length - 1;
  }
  const wanted = found.filter(({ length }) => length > 0);
  return [...new Map(wanted.map((each) => [JSON.stringify(each), each])).values()];
}

/** @param isValue Whether an arm is to have an arrow, or else a block. */
function completionsOf(code: string, start: number, text: string, isValue: boolean): Insertion[][] {
  const insertions: Insertion[] = [];
  const insert = (index: number, added: string): unknown =>
    insertions.push({ at: start + index, text: added });
  const line = text
    .replace(TEXT, (hidden, _, openQuote: string | undefined, index: number) => {
      if (openQuote) insert(index + hidden.length, openQuote);
      return (hidden.startsWith("/") ? "\0" : '"').repeat(hidden.length);
    })
    .replace(/\0+$/, "");
  for (const hole of line.matchAll(HOLE)) insert(hole.index + hole[0].length, "$");

  const armEnding = (index: number): string =>
    isValue ? ` => $${code[skipTrivia(code, start + index)] === "," ? "" : ","}` : " {}";
  if (/^\s*case\s*$/.test(line)) insert(line.length, ` ($)${armEnding(line.length)}`);
  const keyEnds = [...line.matchAll(LONE_KEY)].map((key) => key.index + key[0].length);
  const open: { closer: string; isLabel: boolean }[] = [];
  for (let index = 0; index <= line.length; index++) {
    const [character, before] = [line.charAt(index), line.slice(0, index)];
    const isKey = open.at(-1)?.closer === "}" && open.some(({ isLabel }) => isLabel);
    if (isKey && keyEnds.includes(index)) insert(index, ": _");
    const closer = CLOSERS[character];
    const label = character === "(" && /\bcase\s*$/.exec(before);
    const isGuard = character === "(" && /\bcase\b(?:.*\))?\s*if\s*$/.test(before);
    if (closer) open.push({ closer, isLabel: Boolean(label) || isGuard });
    if (label && isValue) {
      const previous = code.slice(0, start + label.index).trimEnd();
      if (!/[{,]$|\/\/.*$/.test(previous.slice(-200))) insert(previous.length - start, ",");
    }
    if (!/[)\]}]/.test(character)) continue;
    // An editor closes an outer bracket as it is typed, so an inner one may be open still.
    const depth = open.findLastIndex((each) => each.closer === character);
    const [own, ...inner] = depth < 0 ? [] : open.splice(depth);
    if (inner.length > 0) insert(index, closing(inner, armEnding(index)));
    const next = code.slice(skipTrivia(code, start + index + 1), start + index + 200);
    if (own?.isLabel && !/^(?:=>|\{|if\b|,\s*case\b)/.test(next))
      insert(index + 1, armEnding(index + 1));
  }

  // The outer brackets may be closed on later lines.
  const end = line.replace(/;\s*$/, "").length;
  const lacksComma = isValue && /^\s*case\b.*=>(?!.*,\s*$)/.test(line);
  return [...open.keys(), open.length].map((kept) => {
    const closers = closing(open.slice(kept), armEnding(end)) + (lacksComma ? "," : "");
    const all = [...insertions, ...(closers ? [{ at: start + end, text: closers }] : [])];
    return all.sort((a, b) => a.at - b.at).reverse();
  });
}

function closing(open: { closer: string; isLabel: boolean }[], armEnding: string): string {
  return open.reduce(
    (outer, { closer, isLabel }) => closer + (isLabel ? armEnding : "") + outer,
    "",
  );
}
