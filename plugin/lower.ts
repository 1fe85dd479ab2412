import { resolve } from "node:path";
import type { Reader } from "./2-analyze/module-format.ts";
import { lowerText } from "./4-write/lowered-text.ts";
import { sourceMapOf, type SourceMap } from "./4-write/text/source-map.ts";
import type { PluginOptions } from "./operators/config-types.ts";
import { configInputsFor } from "./operators/config.ts";
import { splitMark } from "./source/read-source.ts";
import { reportOn } from "./source/report.ts";

export interface LowerOptions extends PluginOptions {
  /** The file's path. Its extension tells the dialect, and the nearest config at or above it applies. */
  filename: string;
}

export interface Lowered {
  /** The source with plain code in place of our syntax. Each of its lines keeps its number. */
  code: string;
  /** It is worked out when it is first read. */
  readonly map: SourceMap;
  /** The config and the files that it loads. An edit of one may change the result. */
  dependencies: string[];
}

/** What our own adapters know of their hosts. */
export interface HostOptions extends LowerOptions {
  reader?: Reader;
  isForCoverage?: boolean;
}

export function lower(text: string, options: HostOptions): Lowered | undefined {
  const { config, reader = "webpack", isForCoverage = false } = options;
  const source = { code: splitMark(text).code, filename: resolve(options.filename), config };
  let lowered;
  try {
    lowered = lowerText({ ...source, reader, isForCoverage });
  } catch (error) {
    throw reportOn(error, source);
  }
  if (!lowered) return undefined;
  const { code, origins } = lowered;
  let map: SourceMap | undefined;
  return {
    code,
    get map() {
      return (map ??= sourceMapOf(source.filename, source.code, code, origins));
    },
    dependencies: configInputsFor(source).files,
  };
}
