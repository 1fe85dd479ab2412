import { createRequire } from "node:module";
import type { ParserOptions, ParserPlugin } from "@babel/parser";
import { loadConfig } from "../../config/load.ts";
import { MACRO } from "../../operators/package-names.ts";
import { babelParser } from "../../source/babel.ts";
import { DECLARATION_FILE, hasJsx, TYPESCRIPT_FILE } from "../../source/file-kinds.ts";
import type { Source } from "../source.ts";
import { notImported } from "./hints.ts";
import type { HostParse } from "./host-parser.ts";
import { tryParse, type Outcome } from "./parse.ts";

/** Parses with no Babel config: the file's name decides the dialect. */
export function parseSource(source: Source, options: ParserOptions = {}): Outcome {
  // TypeScript accepts both grammars: only the old has `@a().b`, and only the new has `@a [key]() {}`.
  const first = parseWith("decorators-legacy", source, options);
  if (!first.file && isProposedPipeline(first.error, source)) return { ...first, isOurs: false };
  if (first.file || !source.code.includes("@")) return first;
  const second = parseWith("decorators", source, options);
  const reachOf = ({ error }: { error: unknown }): number => Object(error).loc?.index ?? 0;
  return second.file || reachOf(second) > reachOf(first) ? second : first;
}

/** A project that has Babel's plugin for the proposed `|>` may run that after us. */
function isProposedPipeline(error: unknown, { filename }: Source): boolean {
  if (Object(error).reason !== notImported("|>")) return false;
  try {
    return Boolean(createRequire(filename).resolve("@babel/plugin-proposal-pipeline-operator"));
  } catch {
    return false;
  }
}

function parseWith(decorators: ParserPlugin, source: Source, options: ParserOptions): Outcome {
  const { code, filename, config, isLikelyOurs } = source;
  return tryParse(code, {
    parse: babelParser().parse as HostParse,
    options: {
      sourceType: /\.m[jt]s$/.test(filename) ? "module" : "unambiguous",
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: [decorators, ...dialectOf(source)],
      ...options,
    },
    filename,
    isLikelyOurs,
    isLenient: true,
    loadRegistry: () => loadConfig({ config, filename }).registry,
  });
}

/** Whether a file that parses as plain code may still hold something for the compiler. */
export function mentionsMacro(code: string): boolean {
  return code.includes(`${MACRO}"`) || code.includes(`${MACRO}'`);
}

function dialectOf({ code, filename }: Source): ParserPlugin[] {
  const plugins: ParserPlugin[] = [
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
    "sourcePhaseImports",
  ];
  if (hasJsx(filename)) plugins.push("jsx");
  if (TYPESCRIPT_FILE.test(filename))
    plugins.push(["typescript", { dts: DECLARATION_FILE.test(filename) }]);
  else if (/@flow\b/.test(code)) plugins.push("flow");
  return plugins;
}
