import { resolve } from "node:path";
import type { types as t } from "@babel/core";
import type { Parser, ParserOptions } from "prettier";
import { parsers as babel } from "prettier/plugins/babel";
import {
  mayBeOurs,
  notImported,
  parseSource,
  Report,
  reportOn,
  SOURCE_FILE,
  TYPESCRIPT_FILE,
  type Source,
} from "../../plugin/compiler.ts";
import { scriptBlocksOf } from "../shared/script-blocks.ts";
import { disguise } from "./disguise.ts";
import { loadNextPrinter, nextParser, withoutUs } from "./neighbours.ts";
import type { Node } from "./nodes.ts";
import { restore } from "./restore.ts";
import { rewriteAround, standInsFor, type StandIn } from "./stand-ins.ts";

type Options = ParserOptions<Node>;

export const parsers = {
  babel: extend("babel", "javascript"),
  "babel-ts": extend("babel-ts", "typescript"),
  typescript: extend("typescript", "typescript"),
  // Prettier also takes a function, which spares other files the loading.
  vue: vueParser as unknown,
} as Record<string, Parser<Node>>;

type Language = "javascript" | "typescript";

/**
 * Prettier's printer needs the tree of Prettier's own parser. So our parser only says where our
 * syntax is; Prettier's reads the file with that disguised as plain code, and then it is put back.
 */
function extend(name: string, language: Language): Parser<Node> {
  return {
    // Positions and pragmas are read alike for all of these parsers.
    ...babel.babel,
    preprocess: preprocessor(name, (code, { filepath }) => {
      const file = parseIfOurs(readingsOf(code, language, filepath));
      return file ? standInsFor(code, file) : [];
    }),
    async parse(code: string, options: Options): Promise<Node> {
      const next = await nextParser(name, options);
      await loadNextPrinter(options);
      const parseNext = (text: string): Promise<Node> =>
        withoutUs(options, () => next.parse((options.originalText = text), options));
      let file: t.File | undefined;
      try {
        file = parseIfOurs(readingsOf(code, language, options.filepath));
      } catch (fault) {
        // Prettier itself reads the proposed `|>`, which to us lacks its import.
        if (!String(fault).includes(notImported("|>"))) throw fault;
        return parseNext(code).catch(() => Promise.reject(fault));
      }
      const disguised = file && disguise(code, file);
      const tree = await parseNext(disguised?.text ?? code);
      return disguised ? restore(tree, disguised) : tree;
    },
  };
}

/** Import sorters do their work on a whole component, before its scripts come to the parsers above. */
async function vueParser(): Promise<Parser<Node>> {
  return {
    ...(await import("prettier/plugins/html")).parsers.vue,
    preprocess: preprocessor("vue", (code, { filepath }) =>
      scriptBlocksOf(code, resolve(filepath ?? "input.vue")).flatMap(({ filename, start, end }) => {
        const script = code.slice(start, end);
        const file = parseIfOurs([{ code: script, filename }]);
        return file ? standInsFor(script, file, start) : [];
      }),
    ),
    async parse(code: string, options: Options): Promise<Node> {
      const next = await nextParser("vue", options);
      return withoutUs(options, () => next.parse(code, options));
    },
  };
}

function preprocessor(
  name: string,
  find: (code: string, options: Options) => StandIn[],
): (code: string, options: Options) => Promise<string> {
  return async (code, options) => {
    const next = await nextParser(name, options);
    if (!next.preprocess) return code;
    let standIns: StandIn[];
    try {
      standIns = find(code, options);
    } catch {
      // `parse` reports the fault, and Prettier adds a code frame only there.
      return code;
    }
    return rewriteAround(code, standIns, (text) =>
      withoutUs(options, () => {
        // A sorter skips a file whose range is not all of it.
        if (options.rangeEnd === code.length) options.rangeEnd = text.length;
        return next.preprocess?.(text, options) ?? text;
      }),
    );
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
