import type { Source } from "../1-parse/source.ts";
import { cachedOnDisk, dependOn } from "../cache/disk-cache.ts";
import { configInputsFor } from "../config/load.ts";

/** What `write` makes of a source, kept on disk for as long as the source, its config and `key` stay the same. */
export function recall<Result>(source: Source, key: unknown[], write: () => Result): Result {
  const { code, filename, config } = source;
  const compute = (): Result => {
    const result = write();
    // By now the inputs include what a `newOp` has read. A nearer config shows in the fingerprint.
    dependOn(configInputsFor(source).inputs);
    return result;
  };
  // Nothing shows what a function closes over. Only the file's bytes show whether U+FFFD was misread.
  if (typeof config === "function" || code.includes("\uFFFD")) return compute();
  return cachedOnDisk(filename, [code, configInputsFor(source).fingerprint, ...key], compute);
}
