import {
  cachedOnDisk,
  configInputsFor,
  dependOn,
  digestOf,
  type Source,
} from "../../../plugin/compiler.ts";

/**
 * Caches what follows from a source, its config and `key`. The config's files stand in for its
 * fingerprint, since running it to get that would load a compiler.
 */
export function cachedFor<T>(source: Source, key: unknown[], compute: () => T): T {
  const { code, filename, config, isForCoverage } = source;
  if (typeof config === "function" || code.includes("\uFFFD")) return compute();
  // A file with no config above it takes the one of the working directory.
  return cachedOnDisk(filename, [key, code, config, isForCoverage, process.cwd()], () => {
    const value = compute();
    const { files, missing } = configInputsFor(source);
    dependOn([...files, ...missing].map((path) => [path, digestOf(path)]));
    return value;
  });
}
