import { relative } from "node:path";
import { babelCodeFrame } from "./babel.ts";
import { ConfigError, messageOf, type Position } from "./compile-error.ts";
import { LINE_BREAKS } from "./line-breaks.ts";

const REPORT = "FP_EQUAL_REPORT";

/** A fault in the user's input. The message says it all, so no stack trace is shown. */
export class Report extends Error {
  /** A class does not survive the trip from Node's loader thread. A field does. */
  readonly code = REPORT;
  /** For hosts that place errors themselves. */
  loc?: { file: string; line: number; column: number };
  reason?: string;
}

export function isReport(error: unknown): error is Error {
  return error instanceof ConfigError || Object(error).code === REPORT;
}

export function displayPath(filename: string): string {
  const path = relative(process.cwd(), filename);
  return path.startsWith("..") ? filename : path;
}

/** `file:line:column: reason` and a code frame, for a syntax error. Other errors pass through. */
export function reportOn(
  error: unknown,
  { code, filename }: { code: string; filename: string },
): unknown {
  const { loc, reason: own } = Object(error) as { loc?: Position; reason?: string };
  if (!loc) {
    // Babel's transforms put a code frame in the message, and give no position.
    const isInputFault = error instanceof ConfigError || /^> +\d+ \|/m.test(messageOf(error));
    return isInputFault ? new Report(messageOf(error)) : error;
  }
  const reason = own ?? messageOf(error).replace(/ \(\d+:\d+\)(?:\n[^]*)?$/, "");
  const start = { line: loc.line, column: loc.column + 1 };
  const place = `${displayPath(filename)}:${start.line}:${start.column}`;
  return Object.assign(new Report(`${place}: ${reason}\n\n${frameOf(code, start)}`), {
    loc: { file: filename, line: loc.line, column: loc.column },
    reason,
  });
}

const WIDEST_LINE = 200;

/** Of long lines, as in generated code, it shows only the stretch around the fault. */
function frameOf(code: string, { line, column }: { line: number; column: number }): string {
  const hidden = column > WIDEST_LINE ? column - WIDEST_LINE / 2 : 0;
  const lines = code.split(LINE_BREAKS).map((text) => text.slice(hidden, hidden + WIDEST_LINE));
  return babelCodeFrame().codeFrameColumns(lines.join("\n"), {
    start: { line, column: column - hidden },
  });
}
