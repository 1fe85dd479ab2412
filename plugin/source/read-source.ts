import { readFileSync } from "node:fs";
import { BYTE_ORDER_MARK, encodingFault } from "./encoding.ts";
import { displayPath, Report } from "./report.ts";

export interface SourceText {
  /** Without the byte-order mark, which takes up no column. */
  code: string;
  /** The mark, or an empty string. */
  mark: string;
}

export function splitMark(text: string): SourceText {
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  return { code: text.slice(mark.length), mark };
}

export function readSource(filename: string): SourceText {
  const bytes = readFileSync(filename);
  const fault = encodingFault(bytes);
  if (fault)
    throw new Report(
      `${displayPath(filename)}:${fault.loc.line}:${fault.loc.column + 1}: ${fault.reason}`,
    );
  return splitMark(bytes.toString());
}
