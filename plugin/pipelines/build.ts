import { resolve } from "node:path";
import { mayBeOurs } from "../1-parse/scan/may-be-ours.ts";
import type { Reader } from "../2-analyze/module-format.ts";
import { lowerText, type LoweredText, type TextRequest } from "./lowered-text.ts";
import { recall } from "./recall.ts";
import { sourceMapOf, type SourceMap } from "../4-write/text/source-map.ts";
import type { PluginOptions } from "../operators/config-types.ts";
import { configInputsFor } from "../config/load.ts";
import { withDiskMemory } from "../cache/disk-memory.ts";
import { packageTypeOf } from "../source/package-type.ts";
import { splitMark } from "../source/read-source.ts";
import { reportOn } from "../source/report.ts";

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
    lowered = withDiskMemory(
      new Map(),
      () =>
        mayBeOurs(source) &&
        lowerOrRecall({ ...source, reader, isForCoverage, isLikelyOurs: true }),
    );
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

type Stored = (LoweredText & Pick<Lowered, "dependencies">) | undefined;

function lowerOrRecall(request: TextRequest): Stored {
  const { filename, reader, isForCoverage } = request;
  return recall(request, ["lower", reader, isForCoverage, typeOrFaultOf(filename)], () => {
    const lowered = lowerText(request);
    return lowered && { ...lowered, dependencies: configInputsFor(request).files };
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
