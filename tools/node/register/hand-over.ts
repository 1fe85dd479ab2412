import { isProjectSource, readSource, type Source } from "../../../plugin/compiler.ts";
import type { JavaScript } from "../to-javascript/index.ts";
import { linksOf } from "../to-javascript/links.ts";
import { fileMeantBy } from "../to-javascript/resolution.ts";

/** Names the function on `Module` that runs a file which `import` has handed over. */
export const HAND_OVER = "fp-equal.macro:run-by-require";

/**
 * The source that `import` gets for a CommonJS file, in which Node finds the names of the exports.
 * Node may run it with a `require` that lacks `cache` and more. So its first statement has the real
 * one run the file, and the rest is only to be read.
 */
export function handOverToRequire(source: Source, compiled: JavaScript | undefined): string {
  const isEditedByLoader = source.code !== readSource(source.filename).code;
  const edited = isEditedByLoader ? JSON.stringify(source.code) : "undefined";
  const starred = compiled ? [...starredNames(source, new Set())] : [];
  return [
    `return module.constructor[Symbol.for("${HAND_OVER}")](module, __filename, ${edited});`,
    ...starred.map((name) => `exports[${JSON.stringify(name)}] = 0;`),
    (compiled ?? source).code.replace(/^#!/, "//"),
  ].join(" ");
}

/** Node follows `export *` by reading files from disk, where ours are not yet compiled. */
function* starredNames(source: Source, seen: Set<string>): Generator<string> {
  if (!/\bexport\s*\*/.test(source.code)) return;
  for (const specifier of linksOf(source).stars) {
    const filename = fileMeantBy(specifier, source.filename);
    if (!filename || !isProjectSource(filename) || seen.has(filename)) continue;
    const target = { filename, code: readSource(filename).code };
    for (const [name, meaning] of linksOf(target).exports)
      if (meaning !== "type" && name !== "default") yield name;
    yield* starredNames(target, seen.add(filename));
  }
}
