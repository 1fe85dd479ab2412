import type { Linter } from "eslint";
import {
  CompileError,
  ConfigError,
  mayBeOurs,
  messageOf,
  parseSource,
  render,
  TYPESCRIPT_FILE,
  type CheckedSource,
  type Position,
  type Readable,
  type Source,
} from "../../../plugin/compiler.ts";
import { projectOf, type Project } from "../../node/to-javascript/tsconfig.ts";
import { lintOptionsIn } from "../../types/check-options.ts";

/** Has neither field for a file that the user's parser can take as it is, or will refuse in its own words. */
export interface Outcome {
  rendered?: Readable | undefined;
  fault?: Linter.LintMessage;
}

/** What ESLint is to lint, if anything, and how its messages become the source's. */
export interface Prepared {
  text?: string;
  /** Where the declarations of generated names begin, if they end the text. */
  appendix?: number;
  finish(messages: Linter.LintMessage[]): Linter.LintMessage[];
}

export function renderForLinter(source: Source): Outcome {
  if (!mayBeOurs(source)) return {};
  try {
    return { rendered: render({ ...source, ...optionsFor(source.filename) }, "lint") };
  } catch (error) {
    return isOurFault(error, source) ? { fault: fatalMessage(error) } : {};
  }
}

/** Typed rules see the types that `check` does. What `strict` reports is no business of theirs. */
function optionsFor(filename: string): Pick<CheckedSource, "options" | "warnings"> {
  const project = projectAt(filename);
  const options = lintOptionsIn(project?.options.plugins);
  const isTyped = TYPESCRIPT_FILE.test(filename) || project?.options.checkJs;
  return { options: isTyped ? options : undefined, warnings: options.warnings };
}

/** A broken tsconfig is for the user's parser to report. */
function projectAt(filename: string): Project | undefined {
  try {
    return projectOf(filename);
  } catch {
    return undefined;
  }
}

function isOurFault(error: unknown, source: Source): boolean {
  if (error instanceof CompileError || error instanceof ConfigError) return true;
  const { isOurs, file } = parseSource(source);
  return isOurs || file !== undefined;
}

function fatalMessage(error: unknown): Linter.LintMessage {
  const { loc, reason } = Object(error) as { loc?: Position; reason?: string };
  const message = reason ?? messageOf(error).replace(/ \(\d+:\d+\)$/, "");
  return {
    ruleId: null,
    fatal: true,
    severity: 2,
    message: loc ? `Parsing error: ${message}` : message,
    line: loc?.line ?? 1,
    column: (loc?.column ?? 0) + 1,
  };
}
