import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./babel.js";

const KINDS = [
  { pattern: /\.min\.js$/, count: 8, maxBytes: 120_000 },
  { pattern: /\.d\.[cm]?ts$/, count: 80, maxBytes: 20_000 },
  { pattern: /(?<!\.d)\.ts$/, count: 80, maxBytes: 20_000 },
  { pattern: /(?<!\.min)\.[cm]?js$/, count: 180, maxBytes: 20_000 },
];

/** Real files of each kind, spread evenly over the installed dependencies. */
export function corpus() {
  const folder = join(ROOT, "node_modules");
  const all = readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => join(folder, name));
  return KINDS.flatMap(({ pattern, count, maxBytes }) => {
    const candidates = all.filter((path) => {
      const stats = pattern.test(path) && statSync(path);
      return stats && stats.isFile() && stats.size > 500 && stats.size <= maxBytes;
    });
    const stride = Math.max(1, Math.floor(candidates.length / count));
    return candidates.filter((_, index) => index % stride === 0).slice(0, count);
  });
}

/** The Babel options under which a file of the corpus parses. */
export function optionsOf(filename) {
  return {
    filename,
    sourceType: "unambiguous",
    compact: true,
    syntax: filename.endsWith("ts")
      ? [["typescript", { dts: /\.d\.\w+$/.test(filename) }]]
      : ["jsx"],
    parserOpts: { allowReturnOutsideFunction: true, allowUndeclaredExports: true },
  };
}
