import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { CompileError, type Position } from "./compile-error.ts";

export const BYTE_ORDER_MARK = "\uFEFF";
const REPLACEMENT = "\uFFFD";

/** Why these bytes cannot be read as UTF-8, if they cannot. Decoding would silently replace characters. */
export function encodingFault(bytes: Buffer): CompileError | undefined {
  const refuse = (fault: string, before: string): CompileError =>
    new CompileError(`${fault}. Save the file as UTF-8.`, positionAfter(before));
  const start = bytes.toString("hex", 0, 4);
  if (/^(?:fffe|feff)/.test(start)) return refuse("This file is UTF-16", "");
  if (/^(?:00..00..|..00..00)$/.test(start))
    return refuse("This file looks like UTF-16 without a byte-order mark", "");
  if (isUtf8(bytes)) return undefined;
  const recoded = Buffer.from(bytes.toString());
  const firstChange = bytes.findIndex((byte, index) => byte !== recoded[index]);
  return refuse(
    "This byte is not UTF-8",
    bytes.toString("utf8", 0, firstChange).replace(/^\uFEFF|\uFFFD$/g, ""),
  );
}

/** Hosts hand over text that they have already decoded. Where it shows damage, the file is asked. */
export function decodingFault(
  code: string,
  filename: string | undefined,
): CompileError | undefined {
  const isDamaged = code.includes(REPLACEMENT) || code.slice(0, 2).includes("\0");
  return isDamaged && filename && existsSync(filename)
    ? encodingFault(readFileSync(filename))
    : undefined;
}

/** Babel counts a byte-order mark as a column. No editor shows one. */
export function withoutMarkColumn(error: CompileError, code: string): CompileError {
  const { reason, loc, cause } = error;
  const isShifted =
    loc.line === 1 &&
    loc.column > 0 &&
    loc.column === loc.index &&
    code.startsWith(BYTE_ORDER_MARK);
  return isShifted
    ? new CompileError(reason, { ...loc, column: loc.column - 1 }, { cause })
    : error;
}

function positionAfter(text: string): Position {
  const lines = text.split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1) as string).length, index: text.length };
}
