import { createRequire } from "node:module";
import type * as Swc from "@swc/core";
import { parseSource, reportOn, TYPESCRIPT_FILE, type Source } from "../../plugin/compiler.ts";

/** Turbopack is told to ignore a route file's syntax errors, as it takes operators for such. This finds the true ones. */
export function refuseSyntaxError(source: Source, lowered: string): void {
  const { filename } = source;
  const { parseSync } = createRequire(import.meta.url)("@swc/core") as typeof Swc;
  const dialect: Swc.ParserConfig = TYPESCRIPT_FILE.test(filename)
    ? { syntax: "typescript", tsx: filename.endsWith("x"), decorators: true }
    : { syntax: "ecmascript", jsx: true, decorators: true, explicitResourceManagement: true };
  try {
    parseSync(lowered, Object.assign(dialect, { isModule: "unknown" }));
  } catch (error) {
    // Turbopack's parser decides, and ours has the better messages.
    const outcome = parseSource(source);
    throw outcome.file ? error : reportOn(outcome.error, source);
  }
}
