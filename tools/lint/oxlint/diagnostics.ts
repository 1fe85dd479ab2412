import { readFileSync } from "node:fs";

/** Oxlint counts offsets, lengths and columns in UTF-8 bytes. */
export interface ByteSpan {
  offset: number;
  length: number;
  line: number;
  column: number;
}

export interface Label {
  label?: string;
  span: ByteSpan;
}

/** As in Oxlint's JSON. A syntax error has no `code`, and neither has an unused directive. */
export interface Diagnostic {
  message: string;
  code?: string;
  severity: string;
  help?: string;
  note?: string;
  filename: string;
  labels: Label[];
}

export interface Results {
  diagnostics: Diagnostic[];
  number_of_files: number;
  number_of_rules: number | null;
  threads_count: number;
  /** In fact the seconds that the run took. */
  start_time: number;
}

export function spanIn(bytes: Buffer, offset: number, length = 0): ByteSpan {
  const lines = bytes.toString("latin1", 0, offset).split(/\r\n|[\r\n]/);
  return { offset, length, line: lines.length, column: (lines.at(-1) as string).length + 1 };
}

/** Where the first label starts and ends. Oxlint gives zeros for a diagnostic that has none. */
export function startOf({ labels: [first] }: Diagnostic): Pick<ByteSpan, "line" | "column"> {
  return first?.span ?? { line: 0, column: 0 };
}

export function endOf(diagnostic: Diagnostic): Pick<ByteSpan, "line" | "column"> {
  const span = diagnostic.labels[0]?.span;
  return span
    ? spanIn(readFileSync(diagnostic.filename), span.offset + span.length)
    : startOf(diagnostic);
}

export function countsOf(diagnostics: Diagnostic[]): { errors: number; warnings: number } {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return { errors, warnings: diagnostics.length - errors };
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;
