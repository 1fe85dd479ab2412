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

/** A TypeScript file's skeleton, less each `is` that is surely a type predicate's. */
export function withoutPredicates(skeleton: string): string {
  return skeleton.replace(PREDICATE, (text, link: string, close: number) => {
    const open = openingBefore(skeleton, close);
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
          (AFTER_NAME_AND_COLON.test(before) && skeleton[openingBefore(skeleton, open)] === "(");
    return isReturnType ? `${text.slice(0, -"is".length)}:` : text;
  });
}

/** The index of the innermost bracket that is open at `index`, or -1. */
function openingBefore(skeleton: string, index: number): number {
  for (let depth = 0; --index >= 0;) {
    const character = skeleton.charAt(index);
    if (")]}".includes(character)) depth++;
    else if ("([{".includes(character) && depth-- === 0) break;
  }
  return index;
}
