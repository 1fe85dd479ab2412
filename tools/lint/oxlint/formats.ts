import { resolve } from "node:path";
import { Report } from "../../../plugin/compiler.ts";
import { counted, countsOf, endOf, startOf, type Diagnostic, type Results } from "./diagnostics.ts";
import { frameOf } from "./frames.ts";

/** @param shown The diagnostics that `--quiet` and `--silent` leave. The totals count them all. */
export type Format = (shown: Diagnostic[], results: Results, maxWarnings: number) => string;

const FORMATS = new Map<string, Format>([
  ["default", (shown, ...rest) => shown.map(frameOf).join("") + totalsOf(...rest)],
  ["github", (shown, ...rest) => shown.map(annotationOf).join("") + totalsOf(...rest)],
  [
    "json",
    (diagnostics, results) => `${JSON.stringify({ ...results, diagnostics }, undefined, 2)}\n`,
  ],
  ["agent", (shown) => shown.map(agentLineOf).join("")],
  [
    "unix",
    (shown) =>
      shown.map(unixLineOf).join("") +
      (shown.length > 0 ? `\n${counted(shown.length, "problem")}\n` : ""),
  ],
  ["stylish", stylish],
  ["checkstyle", checkstyle],
]);

export function formatNamed(name: string | undefined): Format {
  const format = FORMATS.get(
    name ?? (process.env.GITHUB_ACTIONS === "true" ? "github" : "default"),
  );
  if (format) return format;
  throw new Report(
    `fp-equal oxlint cannot serve --format ${name}. Use one of: ${[...FORMATS.keys()].join(", ")}.`,
  );
}

function totalsOf(results: Results, maxWarnings: number): string {
  const {
    diagnostics,
    number_of_files: files,
    number_of_rules: rules,
    threads_count: threads,
  } = results;
  const { errors, warnings } = countsOf(diagnostics);
  return [
    ...(diagnostics.length > 0 ? [""] : []),
    `Found ${counted(warnings, "warning")} and ${counted(errors, "error")}.`,
    ...(warnings > maxWarnings ? [`Exceeded maximum number of warnings. Found ${warnings}.`] : []),
    `Finished in ${Math.round(results.start_time * 1000)}ms on ${counted(files, "file")}${rules === null ? "" : ` with ${rules} rules`} using ${threads} threads.\n`,
  ].join("\n");
}

function placeOf(diagnostic: Diagnostic): string {
  const { line, column } = startOf(diagnostic);
  return `${diagnostic.filename}:${line}:${column}`;
}

function agentLineOf(diagnostic: Diagnostic): string {
  const { severity, code, message, help } = diagnostic;
  const text = `${severity}${code ? ` ${code}` : ""}: ${message}${help ? ` help: ${help}` : ""}`;
  return `${placeOf(diagnostic)}: ${text.replace(/\s+/g, " ").trim()}\n`;
}

function unixLineOf(diagnostic: Diagnostic): string {
  const { severity, code, message } = diagnostic;
  return `${placeOf(diagnostic)}: ${message} [${severity === "error" ? "Error" : "Warning"}${code ? `/${code}` : ""}]\n`;
}

function annotationOf(diagnostic: Diagnostic): string {
  const { severity, code = "oxlint", message, filename } = diagnostic;
  const [start, end] = [startOf(diagnostic), endOf(diagnostic)];
  const file = filename.replace(/[%\r\n:,]/g, encodeURIComponent);
  const text = `${placeOf(diagnostic)}: ${message}`.replace(/[%\r\n]/g, encodeURIComponent);
  return `::${severity} file=${file},line=${start.line},endLine=${end.line},col=${start.column},endColumn=${end.column},title=${code}::${text}\n`;
}

export function byFile(diagnostics: Diagnostic[]): Map<string, Diagnostic[]> {
  const groups = new Map<string, Diagnostic[]>();
  for (const each of diagnostics)
    if (!groups.get(each.filename)?.push(each)) groups.set(each.filename, [each]);
  return groups;
}

function stylish(shown: Diagnostic[]): string {
  if (shown.length === 0) return "";
  const files = [...byFile(shown)].map(([filename, own]) => {
    const sorted = own.toSorted((a, b) => startOf(a).line - startOf(b).line);
    const places = sorted.map(startOf).map(({ line, column }) => `${line}:${column}`);
    const width = Math.max(...places.map(({ length }) => length));
    const rows = sorted.map(
      ({ severity, message, code = "" }, index) =>
        `  ${places[index]?.padEnd(width)}  ${severity}  ${message}  ${code}\n`,
    );
    return `\n${resolve(filename)}\n${rows.join("")}`;
  });
  const { errors, warnings } = countsOf(shown);
  return `${files.join("")}\n✖ ${counted(shown.length, "problem")} (${counted(errors, "error")}, ${counted(warnings, "warning")})\n`;
}

const ENTITIES: Record<string, string> = {
  "<": "lt",
  ">": "gt",
  "&": "amp",
  "'": "apos",
  '"': "quot",
};

function checkstyle(shown: Diagnostic[]): string {
  const quoted = (text: string): string =>
    `"${text.replace(/[<>&'"]/g, (sign) => `&${ENTITIES[sign]};`)}"`;
  const errorOf = (diagnostic: Diagnostic): string => {
    const { line, column } = startOf(diagnostic);
    const { severity, message, code = "" } = diagnostic;
    return `<error line="${line}" column="${column}" severity="${severity}" message=${quoted(message)} source=${quoted(code)} />`;
  };
  const files = [...byFile(shown)].map(
    ([name, own]) => `<file name=${quoted(name)}>${own.map(errorOf).join("")}</file>`,
  );
  return `<?xml version="1.0" encoding="utf-8"?><checkstyle version="4.3">${files.join(" ")}</checkstyle>\n`;
}
