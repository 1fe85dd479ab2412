// TypeScript has an `is` of its own, and most large files have one. It looks like ours in `c ? (a) : x is T`
// and in `f = (x: T) => x is T`, so it counts as a predicate only where no expression could stand.

const PREDICATE = /\)\s*(:|=>)\s*(?:asserts[ \t]+)?[\w$]+[ \t]+is(?![\w$])/g;
/** No expression starts like `(name:`. */
const ANNOTATED = /^\(\s*(?:\.\.\.)?[\w$]+\s*\??\s*:/;
const TYPE_PARAMETERS = String.raw`(?:<[^()]*>\s*)?$`;
const AFTER_TYPE_KEYWORD = new RegExp(
  String.raw`[;{}\n]\s*(?:export\s+)?type[ \t]+[\w$]+(?:<[\w$, ]*>)?\s*=\s*${TYPE_PARAMETERS}|[\w$][ \t]+extends[ \t]*$`,
);
const AFTER_NAME_AND_COLON = /[(,]\s*[\w$]+\??:\s*$/;
const LOOK_BACK = 200;

/** A TypeScript file's skeleton, less each `is` that is surely a type predicate's. Nothing moves. */
export function withoutPredicates(skeleton: string): string {
  const known = new Map<number, number>();
  return skeleton.replace(PREDICATE, (text, link: string, close: number) => {
    const open = openingBefore(skeleton, close, known);
    if (skeleton[open] !== "(") return text;
    const before =
      open > LOOK_BACK
        ? `?${skeleton.slice(open - LOOK_BACK, open)}`
        : `;${skeleton.slice(0, open)}`;
    const isReturnType =
      link === ":"
        ? ANNOTATED.test(skeleton.slice(open, close)) || /\(\s*$/.test(before)
        : AFTER_TYPE_KEYWORD.test(before) ||
          // In braces it could be a property's value, and in parentheses only a parameter's type.
          (AFTER_NAME_AND_COLON.test(before) &&
            skeleton[openingBefore(skeleton, open, known)] === "(");
    return isReturnType ? `${text.slice(0, -"is".length)}: ` : text;
  });
}

/**
 * The index of the innermost bracket that is open at `from`, or -1. Without the `known` answers, each entry of a
 * long object would search back to its start.
 */
function openingBefore(skeleton: string, from: number, known: Map<number, number>): number {
  let index = from;
  let opening: number | undefined;
  for (let depth = 0; opening === undefined && --index >= 0;) {
    const character = skeleton.charAt(index);
    if (")]}".includes(character)) depth++;
    else if (!"([{".includes(character)) continue;
    else if (depth === 0) opening = index;
    else if (--depth === 0) opening = known.get(index);
  }
  known.set(from, (opening ??= -1));
  return opening;
}
