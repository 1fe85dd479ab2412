import { readFileSync } from "node:fs";
import { startOf, type Diagnostic, type Label } from "./diagnostics.ts";

/** A diagnostic with its lines of source, laid out as in Oxlint's default format. */
export function frameOf(diagnostic: Diagnostic): string {
  const { severity, code, message, labels, help, note } = diagnostic;
  return [
    `\n  ${severity === "error" ? "x" : "!"} ${code ? `${code}: ` : ""}${message}`,
    ...(labels.length > 0 ? excerptOf(diagnostic) : [`   ,-[${diagnostic.filename}]`]),
    ...(help ? [`  help: ${help}`] : []),
    ...(note ? [`  note: ${note}`] : []),
    "",
  ].join("\n");
}

function excerptOf(diagnostic: Diagnostic): string[] {
  const { filename, labels } = diagnostic;
  const lines = readFileSync(filename, "utf8")
    .replace(/\r?\n$/, "")
    .split(/\r\n|[\r\n]/);
  const shown = [...new Set(labels.flatMap(({ span: { line } }) => [line - 1, line, line + 1]))]
    .filter((line) => line >= 1 && line <= lines.length)
    .sort((a, b) => a - b);
  const margin = " ".repeat(String(shown.at(-1) ?? 0).length + 2);
  const { line, column } = startOf(diagnostic);
  const rows = shown.flatMap((number) => {
    const text = lines[number - 1] as string;
    const marks = labels
      .filter(({ span }) => span.line === number)
      .flatMap((label) => marksOf(label, text));
    return [
      `${String(number).padStart(margin.length - 1)} | ${withSpaces(text)}`,
      ...marks.map((mark) => `${margin}: ${mark}`),
    ];
  });
  return [`${margin},-[${filename}:${line}:${column}]`, ...rows, `${margin}\`----`];
}

/** A label that runs over several lines is underlined on its first. */
function marksOf({ label, span: { column, length } }: Label, line: string): string[] {
  const widthUpTo = (offset: number): number =>
    widthOf(Buffer.from(line).toString("utf8", 0, offset));
  const start = widthUpTo(column - 1);
  const width = Math.max(widthUpTo(column - 1 + length) - start, 1);
  const indent = " ".repeat(start);
  if (!label) return [indent + "^".repeat(width)];
  const half = width >> 1;
  return [
    `${indent}${"^".repeat(half)}|${"^".repeat(width - half - 1)}`,
    `${indent}${" ".repeat(half)}\`-- ${label}`,
  ];
}

const withSpaces = (text: string): string => text.replaceAll("\t", "    ");

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

function widthOf(text: string): number {
  return [
    ...withSpaces(text)
      .replace(WIDE, "  ")
      .replace(/[\p{Mn}\p{Cf}]/gu, ""),
  ].length;
}
