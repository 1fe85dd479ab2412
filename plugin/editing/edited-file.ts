import type { types as t } from "@babel/core";
import { parseSource } from "../1-parse/parser/parse-source.ts";
import type { Source } from "../1-parse/source.ts";
import type { Segment, Span } from "../4-write/text/edits.ts";
import { babelTypes } from "../source/babel.ts";

// What an editor offers for our syntax, whichever server it asks. One server answers at once and the other
// later, so where TypeScript must be asked, a result here names the offset in the output at which to ask.

/** A source, with the map of what TypeScript reads in its place. */
export interface EditedFile {
  source: Source;
  segments: Segment[];
}

export interface Change extends Span {
  text: string;
}

/** One of TypeScript's completions. */
export interface Suggestion {
  name: string;
  /** The module that it would be imported from. */
  from?: string | undefined;
}

export interface Fix {
  title: string;
  changes: Change[];
}

/** Fixes that depend on the completions at an offset of the output, if there is one. */
export interface Proposal {
  askAt: number | undefined;
  fixesFor(suggestions: Suggestion[]): Fix[];
}

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** None for a file with a syntax error. */
export function nodesOf(source: Source): t.Node[] {
  const { file } = parseSource(source);
  const nodes: t.Node[] = [];
  if (file) babelTypes().traverseFast(file.program, (node) => void nodes.push(node));
  return nodes;
}
