import { resolve } from "node:path";
import { refusingDepth } from "../1-parse/depth.ts";
import { mentionsMacro, parseSource } from "../1-parse/parser/parse-source.ts";
import { mayBeOurs } from "../1-parse/scan/may-be-ours.ts";
import type { Source } from "../1-parse/source.ts";
import { analyze } from "../2-analyze/constructs.ts";
import type { FormatRule } from "../2-analyze/module-format.ts";
import { TARGETS, type Target } from "../3-lower/core/target.ts";
import { lowerTree } from "../3-lower/index.ts";
import { applyEdits } from "../4-write/text/apply-edits.ts";
import { commentsOf, restoreLines } from "../4-write/text/lines.ts";
import { originsOf, sourceMapOf, type Origin, type SourceMap } from "../4-write/text/source-map.ts";
import { TextEditor } from "../4-write/text/text-editor.ts";
import { withDiskMemory } from "../cache/disk-memory.ts";
import { configInputsFor, loadConfig } from "../config/load.ts";
import type { PluginOptions } from "../operators/config-types.ts";
import { OWN_BABEL } from "../source/babel.ts";
import { packageTypeOf } from "../source/package-type.ts";
import { splitMark } from "../source/read-source.ts";
import { reportOn } from "../source/report.ts";
import { recall } from "./recall.ts";

export interface LowerOptions extends PluginOptions {
  /** The file's path. Its extension tells the dialect, and the nearest config at or above it applies. */
  filename: string;
}

export interface Lowered {
  /** The source with plain code in place of our syntax. Each of its lines keeps its number. */
  code: string;
  /** The source map, which is worked out when it is first read. */
  readonly map: SourceMap;
  /** The config and the files that it loads. An edit of one may change the result. */
  dependencies: string[];
}

/** What our own adapters know of their hosts. */
export interface HostOptions extends LowerOptions {
  formatRule?: FormatRule;
  isForCoverage?: boolean;
}

export function lower(text: string, options: HostOptions): Lowered | undefined {
  const { config, formatRule = "webpack", isForCoverage = false } = options;
  const source = { code: splitMark(text).code, filename: resolve(options.filename), config };
  const target = isForCoverage ? TARGETS.coverage : TARGETS.build;
  let lowered;
  try {
    lowered = withDiskMemory(new Map(), () => {
      if (!mayBeOurs(source)) return undefined;
      const key = ["lower", formatRule, target, typeOrFaultOf(source.filename)];
      return recall(source, key, () =>
        lowerText({ ...source, formatRule, target, isLikelyOurs: true }),
      );
    });
  } catch (error) {
    throw reportOn(error, source);
  }
  if (!lowered) return undefined;
  const { code, origins, dependencies } = lowered;
  let map: SourceMap | undefined;
  return {
    code,
    get map() {
      return (map ??= sourceMapOf(source.filename, source.code, code, origins));
    },
    dependencies,
  };
}

interface Job extends Source {
  formatRule: FormatRule;
  target: Target;
}

type Stored = (Pick<Lowered, "code" | "dependencies"> & { origins: Origin[] }) | undefined;

/**
 * The text with our syntax lowered, and every line on its number. Gives nothing for a file without our
 * syntax, also one that does not parse: its host may know a syntax that Babel does not, and has its own errors.
 */
function lowerText(job: Job): Stored {
  const { code, filename, config, formatRule, target } = job;
  const outcome = parseSource(job, { attachComment: false });
  if (!outcome.isOurs && !mentionsMacro(code)) return undefined;
  if (!outcome.file) throw outcome.error;
  const { program } = outcome.file;
  const comments = commentsOf(outcome.file);
  // Only the file's header is needed of what Babel would hang on the nodes.
  const [first] = program.body;
  const headerStart = program.directives.at(-1)?.end ?? 0;
  if (first)
    first.leadingComments = comments.filter(
      ({ start, end }) => headerStart <= start && end <= (first.start as number),
    );
  const { registry } = loadConfig({ config, filename });

  return refusingDepth(program, () => {
    const analysis = analyze(program, { t: OWN_BABEL.types, filename, registry });
    const listener = new TextEditor(code, target, analysis);
    lowerTree(analysis, { host: OWN_BABEL, formatRule, target, listener });
    const { text, segments } = restoreLines(
      code,
      comments,
      applyEdits(code, listener.edits, () => true),
    );
    if (text === code) return undefined;
    return { code: text, origins: originsOf(segments), dependencies: configInputsFor(job).files };
  });
}

/** A broken package.json is reported only for a file whose format depends on it. */
function typeOrFaultOf(filename: string): string | undefined {
  try {
    return packageTypeOf(filename);
  } catch {
    return "unreadable";
  }
}
