import { resolve } from "node:path";
import type { types as t } from "@babel/core";
import type { Parser, ParserOptions } from "prettier";
import { parsers as babel } from "prettier/plugins/babel";
import {
  mayBeOurs,
  parseSource,
  Report,
  reportOn,
  SOURCE_FILE,
  TYPESCRIPT_FILE,
  type Source,
} from "../../plugin/compiler.ts";
import { disguise } from "./disguise.ts";
import type { Node } from "./nodes.ts";
import { restore } from "./restore.ts";

export const parsers: Record<string, Parser<Node>> = {
  babel: extend("javascript", async () => babel.babel),
  "babel-ts": extend("typescript", async () => babel["babel-ts"]),
  typescript: extend(
    "typescript",
    async () => (await import("prettier/plugins/typescript")).parsers.typescript,
  ),
};

type Language = "javascript" | "typescript";

/**
 * Prettier's printer needs the tree of Prettier's own parser. So our parser only says where our
 * syntax is; Prettier's reads the file with that disguised as plain code, and then it is put back.
 */
function extend(language: Language, loadStock: () => Promise<Parser<Node>>): Parser<Node> {
  return {
    // Positions and pragmas are read alike for all of these parsers.
    ...babel.babel,
    async parse(code: string, options: ParserOptions<Node>): Promise<Node> {
      const stock = await loadStock();
      const file = parseIfOurs(readingsOf(code, language, options.filepath));
      if (!file) return stock.parse(code, options);
      const disguised = disguise(code, file);
      const { text } = disguised;
      return restore(await stock.parse(text, { ...options, originalText: text }), disguised);
    },
  };
}

/** The dialects that Prettier would try. Embedded code and standard input have no name that tells. */
function readingsOf(code: string, language: Language, filepath: string | undefined): Source[] {
  const path = resolve(filepath ?? "input");
  if (language === "typescript") {
    const names = TYPESCRIPT_FILE.test(path) ? [path] : [`${path}.ts`, `${path}.tsx`];
    return names.map((filename) => ({ code, filename }));
  }
  const isNamed = SOURCE_FILE.test(path) && !TYPESCRIPT_FILE.test(path);
  return [{ code, filename: isNamed ? path : `${path}.js` }];
}

/** Gives nothing for a file without our syntax, also one with a fault: that is Prettier's to report. */
function parseIfOurs(readings: Source[]): t.File | undefined {
  if (!readings.some(mayBeOurs)) return undefined;
  let fault: unknown;
  for (const source of readings) {
    const outcome = parseSource(source, { attachComment: false });
    if (outcome.file) return outcome.isOurs ? outcome.file : undefined;
    if (outcome.isOurs) fault ??= inPrettierForm(reportOn(outcome.error, source));
  }
  if (fault) throw fault;
  return undefined;
}

/** Prettier counts columns from 1, and adds the file's name and a code frame itself. */
function inPrettierForm(error: unknown): unknown {
  if (!(error instanceof Report) || !error.loc) return error;
  const start = { line: error.loc.line, column: error.loc.column + 1 };
  const message = `${error.reason} (${start.line}:${start.column})`;
  return Object.assign(new SyntaxError(message), { loc: { start } });
}
