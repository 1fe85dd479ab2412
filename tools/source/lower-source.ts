import { mentionsMacro, parseSource, type Source } from "./parse-source.ts";
import { splitMark } from "./read-source.ts";
import { reportOn } from "./report.ts";
import { transform, type Compiled } from "./transform.ts";

/**
 * Lowers our syntax and leaves TypeScript and JSX in place. Gives nothing for a file without it,
 * also one that does not parse: its host may know a syntax that Babel does not, and has its own errors.
 */
export function lowerSource(given: Source): Compiled | undefined {
  const source = { ...given, code: splitMark(given.code).code };
  const outcome = parseSource(source);
  if (!outcome.isOurs && !mentionsMacro(source.code)) return undefined;
  if (!outcome.file) throw reportOn(outcome.error, source);
  return transform(source, outcome.file, { format: "bundled" });
}
