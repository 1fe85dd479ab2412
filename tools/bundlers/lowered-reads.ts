import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { isReport, type PluginOptions } from "../../plugin/compiler.ts";
import { isProjectFile, loweredText } from "./lowered-text.ts";

// Nuxt and Vue Router scan sources on disk, and have no hook for their text. So `fs` gives the lowered
// text to those packages, and to no other caller. A package that writes sources back must not be served.

type Read = (path: unknown, ...rest: unknown[]) => unknown;

const served = new Map<string, PluginOptions>();
const seen = new Set<string>();

/** From now on, the installed package of this name reads the project's sources as plain code. */
export function lowerReadsBy(packageName: string, options: PluginOptions): void {
  if (served.size === 0) {
    fs.readFileSync = lowering(fs.readFileSync as Read) as typeof fs.readFileSync;
    fs.promises.readFile = lowering(fs.promises.readFile as Read) as typeof fs.promises.readFile;
    syncBuiltinESMExports();
  }
  served.set(packageName, options);
}

/** False also for a release of the package that has come to read in another way. */
export function hasReadLowered(packageName: string): boolean {
  return seen.has(packageName);
}

function lowering(read: Read): Read {
  return function readLowered(filename, ...rest) {
    const result = read(filename, ...rest);
    if (typeof filename !== "string" || !isProjectFile(filename)) return result;
    const packageName = packageThatCalled(readLowered);
    const options = served.get(packageName);
    if (!options) return result;
    const lowered = (text: unknown): unknown => {
      if (typeof text !== "string") return text;
      seen.add(packageName);
      try {
        return loweredText(text, { ...options, filename, formatRule: "vite" });
      } catch (error) {
        // The bundler reports the fault. Thrown in a scanner's watcher, it would end the dev server.
        if (isReport(error)) return text;
        throw error;
      }
    };
    return result instanceof Promise ? result.then(lowered) : lowered(result);
  };
}

function packageThatCalled(callee: Read): string {
  const trace = { stack: "" };
  Error.captureStackTrace(trace, callee);
  const [, caller = ""] = String(trace.stack).split("\n");
  return /.*node_modules[/\\]([^/\\]+)/.exec(caller)?.[1] ?? "";
}
