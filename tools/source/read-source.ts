import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { displayPath, Report } from "./report.ts";

const BYTE_ORDER_MARK = "\uFEFF";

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

/** Reads UTF-8, and refuses anything else: decoding it would silently replace characters. */
export function readSource(filename: string): SourceText {
  const bytes = readFileSync(filename);
  const refuse = (place: string, fault: string): never => {
    throw new Report(`${displayPath(filename)}:${place}: ${fault}. Save the file as UTF-8.`);
  };
  if (/^(?:fffe|feff)/.test(bytes.toString("hex", 0, 2))) refuse("1:1", "This file is UTF-16");
  if (/^(?:00..00..|..00..00)$/.test(bytes.toString("hex", 0, 4))) {
    refuse("1:1", "This file looks like UTF-16 without a byte-order mark");
  }
  if (!isUtf8(bytes)) {
    const recoded = Buffer.from(bytes.toString());
    const firstChange = bytes.findIndex((byte, index) => byte !== recoded[index]);
    const before = splitMark(bytes.toString("utf8", 0, firstChange)).code.replace(/\uFFFD$/, "");
    const lines = before.split(/\r\n?|\n/);
    refuse(`${lines.length}:${(lines.at(-1) as string).length + 1}`, "This byte is not UTF-8");
  }
  return splitMark(bytes.toString());
}
