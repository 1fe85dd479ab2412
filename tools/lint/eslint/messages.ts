import type { Linter, Rule } from "eslint";
import {
  withoutLinks,
  type Finding,
  type Readable,
  type Rendered,
  type Source,
} from "../../../plugin/compiler.ts";
import { withTrueComplexity } from "./complexity.ts";
import { fixForSource, isLayoutFix, type Texts } from "./fixes.ts";
import { withTrueFormatting } from "./formatter-reports.ts";
import { Lines } from "../../shared/lines.ts";
import { isNoise } from "./noise.ts";
import { Origins } from "./origins.ts";
import { safeFixes, type Candidate } from "./safe-fixes.ts";

type Message = Linter.LintMessage;

/** Turns messages about a rendering into messages about its source. */
export function messagesForSource(
  source: Source,
  rendered: Readable,
  messages: Message[],
): Message[] {
  const texts = { code: source.code, text: rendered.text, origins: new Origins(rendered) };
  const lines = { source: new Lines(source.code), output: new Lines(rendered.text) };
  const placed = messages.flatMap((message) => place(texts, lines, message) ?? []);
  const kept = withTrueFormatting(source, rendered, lines.source, withoutRepeats(placed));
  const measured = withTrueComplexity(source, rendered, lines.source, kept);
  return [
    ...withSafeFixes(source, rendered, texts, measured),
    ...rendered.findings.map((finding) => messageOf(finding, lines.source)),
  ].sort((a, b) => a.line - b.line || a.column - b.column);
}

function messageOf({ start, end, severity, message }: Finding, lines: Lines): Message {
  const last = lines.placeOf(end);
  return {
    ruleId: null,
    severity: severity === "error" ? 2 : 1,
    message,
    ...lines.placeOf(start),
    endLine: last.line,
    endColumn: last.column,
  };
}

function place(
  texts: Texts,
  lines: Record<"source" | "output", Lines>,
  message: Message,
): Message | undefined {
  const { origins, text } = texts;
  const { line, column, endLine, endColumn, ruleId, fatal } = message;
  // A message about the file as a whole has no line.
  if (!line) return message;
  const start = lines.output.indexAt(line, column);
  if (fatal) return { ...message, ...lines.source.placeOf(origins.blameFor(start)) };

  const hasEnd = endLine !== undefined && endColumn !== undefined;
  const end = hasEnd ? lines.output.indexAt(endLine, endColumn) : start;
  // The program's node runs on through the appendix.
  const isToTheEnd = start < origins.appendix && end >= text.trimEnd().length;
  const span = { start, end: isToTheEnd ? Math.min(end, origins.appendix) : end };
  const source = origins.sourceOf(span);
  if (!source || isNoise(texts, ruleId, span)) return undefined;
  const last = lines.source.placeOf(source.end);
  return {
    ...message,
    message: withoutLinks(message.message),
    ...lines.source.placeOf(source.start),
    ...(hasEnd && { endLine: last.line, endColumn: last.column }),
  };
}

/** A chain or a `newOp` may repeat an operand. */
function withoutRepeats(messages: Message[]): Message[] {
  const keyOf = ({ ruleId, message, line, column, endLine, endColumn }: Message): string =>
    JSON.stringify([ruleId, message, line, column, endLine, endColumn]);
  const seen = new Set<string>();
  return messages.filter((message) => !seen.has(keyOf(message)) && seen.add(keyOf(message)));
}

function withSafeFixes(
  source: Source,
  rendered: Rendered,
  texts: Texts,
  messages: Message[],
): Message[] {
  const offered = messages.flatMap(({ fix, suggestions = [] }) => [
    ...(fix ? [fix] : []),
    ...suggestions.map((suggestion) => suggestion.fix),
  ]);
  const candidates = offered.flatMap((inRendering): Candidate | [] => {
    const inSource = fixForSource(texts, inRendering);
    return inSource ? { inRendering, inSource } : [];
  });
  const safe = new Map<Rule.Fix, Rule.Fix>();
  for (const { inRendering, inSource } of safeFixes(source, rendered, candidates)) {
    safe.set(inRendering, inSource);
  }
  // The byte-order mark stands at -1, outside both texts.
  for (const fix of offered) if (fix.range[1] === 0 && fix.range[0] < 0) safe.set(fix, fix);

  return messages.flatMap(({ fix, suggestions = [], ...message }): Message | [] => {
    const safeFix = fix && safe.get(fix);
    // Parentheses or a semicolon that only the rendering can do without are no fault of the source.
    if (fix && !safeFix && isLayoutFix(texts.text, fix)) return [];
    const safeSuggestions = suggestions.flatMap((suggestion) => {
      const inSource = safe.get(suggestion.fix);
      return inSource ? { ...suggestion, fix: inSource } : [];
    });
    return {
      ...message,
      ...(safeFix && { fix: safeFix }),
      ...(safeSuggestions.length > 0 && { suggestions: safeSuggestions }),
    };
  });
}
