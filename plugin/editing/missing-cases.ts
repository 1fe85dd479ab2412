import type { types as t } from "@babel/core";
import { readMatch, type MatchSyntax } from "../1-parse/match-tree.ts";
import { parseSource } from "../1-parse/parser/parse-source.ts";
import type { Source } from "../1-parse/source.ts";
import { skipTrivia } from "../1-parse/text.ts";
import type { Span } from "../4-write/text/edits.ts";
import { indentAt, lineEndOf, spanOf, startsLine } from "../4-write/text/layout.ts";
import { runtimeFunctionOf } from "../operators/operator.ts";
import {
  nodesOf,
  touches,
  type Change,
  type EditedFile,
  type Proposal,
  type Suggestion,
} from "./edited-file.ts";

const STUB = 'throw new Error("Not implemented.")';
const LITERAL = /^(?:".*"|-?\d.*|true|false|null|undefined)$/;

/**
 * @param isAboutFunction Whether the span is that of an error which says that a function may end with no
 * result. A `match` that is a statement has no error of its own.
 */
export function missingCasesAt(file: EditedFile, span: Span, isAboutFunction: boolean): Proposal[] {
  const { source, segments } = file;
  const questions = segments.filter(({ kind }) => kind === "question");
  if (!questions.some((question) => isAboutFunction || touches(question.source, span))) return [];
  const nodes = nodesOf(source);
  const functionAround = (inner: Span): t.Node | undefined =>
    nodes.findLast((node) => "params" in node && "body" in node && touches(spanOf(node), inner));
  return nodes.flatMap((node): Proposal | [] => {
    const match = readMatch(node);
    const question = match && questions.find((each) => each.source.start === match.marks.keyword);
    if (!question) return [];
    const isMeant = isAboutFunction
      ? !match.isValue && functionAround(question.source) === functionAround(span)
      : touches(question.source, span);
    if (!isMeant) return [];
    return {
      askAt: question.output.start,
      fixesFor(suggestions) {
        const labels = labelsFor(source, match, suggestions);
        if (labels.length === 0) return [];
        const change = withArms(source.code, match, spanOf(node), labels);
        return [{ title: "Add the missing cases", changes: [change] }];
      },
    };
  });
}

/** What no label can spell is left to a `default`. */
function labelsFor(source: Source, { operator }: MatchSyntax, suggestions: Suggestion[]): string[] {
  const test = typeof operator === "object" ? runtimeFunctionOf(operator.operator) : operator;
  const patterns = suggestions.map(({ name }) => name.replaceAll('\\"', '"'));
  // TypeScript's types can spell a string, but cannot escape it.
  const isSound = (text: string): boolean =>
    !text.includes("\\") &&
    !!parseSource({ ...source, code: `match (0) { case (${text}) {} }` }).file;
  const spelled = patterns
    .filter((text) => (test && test !== "is" ? LITERAL.test(text) : text !== "_"))
    .filter(isSound);
  const labels = spelled.map((text) =>
    test?.startsWith("elem") ? `case ([${text}])` : `case (${text})`,
  );
  return spelled.length < patterns.length ? [...labels, "default"] : labels;
}

/** The new arms follow the last one, and are laid out as it is. */
function withArms(code: string, match: MatchSyntax, whole: Span, labels: string[]): Change {
  const { isValue, arms, marks } = match;
  const last = arms.at(-1);
  const start = last ? spanOf(last.body).end : marks.brace + 1;
  const comma = skipTrivia(code, start);
  const hasComma = code[comma] === ",";
  const lead = isValue && last && !hasComma ? "," : "";
  const armStart = last ? (last.heads[0].start as number) : whole.start;
  const isOnOwnLine = last !== undefined && startsLine(code, armStart);
  const indent = indentAt(code, armStart);
  const step = indent.slice(indentAt(code, whole.start).length) || "  ";
  const gap = isOnOwnLine ? lineEndOf(code) + indent : " ";
  const block = isOnOwnLine ? `{${gap}${step}${STUB};${gap}}` : `{ ${STUB}; }`;
  const added = labels.map((label) => `${gap}${label} ${isValue ? `=> ${STUB}` : block}`);
  // A comment after the last arm stays with it.
  const kept = code.slice(start, whole.end - 1).trimEnd();
  const opening = /\/\/.*$/.test(kept) && !isOnOwnLine ? lineEndOf(code) : "";
  const text = lead + kept + opening + added.join(isValue ? "," : "") + (hasComma ? "," : "");
  return { start, end: start + kept.length, text };
}
