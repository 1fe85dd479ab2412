import { resolve } from "node:path";
import manifest from "../package.json" with { type: "json" };
import {
  configInputsFor,
  hash,
  lower as lowerForHost,
  type Lowered,
  type LowerOptions,
} from "../plugin/compiler.ts";

export type { Lowered, LowerOptions } from "../plugin/compiler.ts";

/**
 * Lowers the operators, `match` and the macro's uses in a source file, and leaves TypeScript and JSX in
 * place. Gives nothing for a file that needs no change, and throws for a fault in our syntax.
 *
 * @example
 * const { code, map } = lower(source, { filename: "src/app.ts" }) ?? { code: source };
 */
export function lower(code: string, options: LowerOptions): Lowered | undefined {
  const { filename, config } = Object(options) as LowerOptions;
  if (typeof code !== "string" || typeof filename !== "string")
    throw new TypeError(
      'lower takes the text of a file and its name: lower(code, { filename: "app.ts" })',
    );
  return lowerForHost(code, { filename, config });
}

/**
 * A key for a tool's cache. It changes with the config that applies in any of these folders.
 *
 * @example
 * module.exports = { cacheVersion: configKey(__dirname) }; // metro.config.js
 */
export function configKey(folder: string, ...others: string[]): string {
  const fingerprints = [folder, ...others].map(
    (path) => configInputsFor({ filename: resolve(path, "index.js") }).fingerprint,
  );
  return hash(JSON.stringify([manifest.version, fingerprints]));
}
