import { createRequire, SourceMap, type SourceMapping } from "node:module";
import type * as Swc from "@swc/core";
import { messageOf } from "../source/compile-error.ts";
import { cachedOnDisk } from "../cache/disk-cache.ts";

const requireOwn = createRequire(import.meta.url);

export const TYPED_MODULE = /\.[cm]?ts$/;
/** The variable that stands for `import.meta`. */
export const IMPORT_META = "__importMeta";

/** After these characters, a line break cannot end a statement. */
const MAY_BREAK = /[;{}()[,:=>]/;
const PIECE_START = new RegExp(`(?<=${MAY_BREAK.source})|(?=import\\.meta\\b)`);

/** Turns an ES module or TypeScript into CommonJS in which each statement keeps its line. */
export function toCommonJs(text: string, filename: string): string {
  // Every build runs the config, and a warm one has no other use for SWC.
  const { version } = requireOwn("@swc/core/package.json") as { version: string };
  return cachedOnDisk(filename, ["config", text, version], () => transform(text, filename));
}

function transform(text: string, filename: string): string {
  const { transformSync } = requireOwn("@swc/core") as typeof Swc;
  let output: Swc.Output;
  try {
    output = transformSync(text, {
      filename,
      swcrc: false,
      configFile: false,
      isModule: "unknown",
      inputSourceMap: false,
      sourceMaps: true,
      // swc cannot keep lines. It can leave them all out, and say where they were.
      minify: true,
      jsc: {
        target: "esnext",
        parser: { syntax: TYPED_MODULE.test(filename) ? "typescript" : "ecmascript" },
        minify: { compress: false, mangle: false },
      },
      module: { type: "commonjs", preserveImportMeta: true },
    });
  } catch (error) {
    throw new SyntaxError(`${filename}: ${faultIn(text, filename, error)}`, { cause: error });
  }
  const map = new SourceMap(JSON.parse(output.map as string));
  return layOut(output.code, map, text.split(/\r\n?|\n/));
}

/** Breaks lines where the source did, and replaces `import.meta`. */
function layOut(code: string, map: SourceMap, sourceLines: string[]): string {
  const pieces: { text: string; line: number }[] = [];
  code.split("\n").forEach((text, row) => {
    let column = 0;
    for (const piece of text.split(PIECE_START)) {
      const entry = map.findEntry(row, column) as SourceMapping;
      const previous = text.charAt(column - 1);
      // The map tells code from the inside of a string. It may start a statement at the `;` before it.
      const isToken =
        entry.generatedLine === row && column - entry.generatedColumn <= (previous === ";" ? 1 : 0);
      const source = isToken ? (sourceLines[entry.originalLine] ?? "") : "";
      const isMeta = isToken && source.startsWith("import", entry.originalColumn);
      // A template's text also follows `}`, but is never the first thing on its line.
      const isName = entry.generatedColumn === column && previous !== "}" && /^\w/.test(piece);
      const startsLine =
        isToken &&
        MAY_BREAK.test(previous) &&
        (isName || source.search(/\S/) === entry.originalColumn);
      pieces.push({
        text:
          (row > 0 && column === 0 ? "\n" : "") +
          (isMeta ? piece.replace(/^import\.meta\b/, IMPORT_META) : piece),
        line: startsLine ? entry.originalLine : Infinity,
      });
      column += piece.length;
    }
  });

  // Imports and exports have moved to the top, and must not push what follows them down.
  let limit = Infinity;
  for (const piece of pieces.toReversed())
    if (piece.line < Infinity) piece.line = limit = Math.min(limit, piece.line);

  let current = 0;
  return pieces
    .map(({ text, line }) => {
      const breaks = line < Infinity ? Math.max(line - current, 0) : 0;
      current += breaks + (text.startsWith("\n") ? 1 : 0);
      return "\n".repeat(breaks) + text;
    })
    .join("");
}

/** Babel's parser names the line and column, where swc draws a picture and adds its own stack. */
function faultIn(text: string, filename: string, swcError: unknown): string {
  const { parse } = requireOwn("@babel/parser") as typeof import("@babel/parser");
  try {
    parse(text, {
      sourceType: "unambiguous",
      plugins: TYPED_MODULE.test(filename) ? ["typescript"] : [],
    });
  } catch (error) {
    return messageOf(error);
  }
  return messageOf(swcError).replace(/\s*Caused by:[^]*/, "");
}
