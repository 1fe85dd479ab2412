// Looking ahead in the source text. Babel's own look-ahead would tokenize, and so could throw.

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$\\\u200c\u200d]*/uy;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** What a sticky pattern matches at `index`. */
export function matchAt(pattern: RegExp, input: string, index: number): string | undefined {
  pattern.lastIndex = index;
  return pattern.test(input) ? input.slice(index, pattern.lastIndex) : undefined;
}

/** The first index from `index` on that is neither white space nor in a comment. */
export function skipTrivia(input: string, index: number): number {
  for (let trivia; (trivia = matchAt(TRIVIA, input, index));) index += trivia.length;
  return index;
}

/** The word as written, so that an escaped spelling equals no operator's name. */
export function wordAt(input: string, index: number): string | undefined {
  return matchAt(WORD, input, index);
}

export function hasLineBreak(input: string, from: number, to: number): boolean {
  return LINE_BREAK.test(input.slice(from, to));
}
