import { basename } from "node:path";
import type { Source } from "../1-parse/source.ts";
import { digestOf } from "../cache/digests.ts";
import { cachedOnDisk, dependOnFiles } from "../cache/disk-cache.ts";
import { CONFIG_NAMES, configInputsFor } from "../config/load.ts";

/** What `write` makes of a source, kept on disk for as long as the source, its config and `key` stay the same. */
export function recall<Result>(source: Source, key: unknown[], write: () => Result): Result {
  const { code, filename, config } = source;
  const compute = (): Result => {
    const result = write();
    // Asked afterwards, this includes what a `newOp` has read. A nearer config shows in the fingerprint.
    const { files, missing } = configInputsFor(source);
    const sought = missing.filter((path) => !CONFIG_NAMES.includes(basename(path)));
    dependOnFiles([...files, ...sought].map((path) => [path, digestOf(path)]));
    return result;
  };
  // Nothing shows what a function closes over. Only the file's bytes show whether U+FFFD was misread.
  if (typeof config === "function" || code.includes("\uFFFD")) return compute();
  return cachedOnDisk(filename, [code, configInputsFor(source).fingerprint, ...key], compute);
}
