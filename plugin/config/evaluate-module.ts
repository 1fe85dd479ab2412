import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { encodingFault } from "../source/encoding.ts";
import type { ReadFiles } from "../cache/digests.ts";
import { resolveImport } from "./resolve-import.ts";
import { IMPORT_META, toCommonJs, TYPED_MODULE } from "./to-common-js.ts";

/**
 * Runs a module and the project's files that it imports, and notes in `read` all that they depend on.
 *
 * Node's own loader will not do: parsers are synchronous, and Node never forgets an ES module, so
 * an edited config would need a restart. Installed packages go through Node until they change.
 */
export function evaluateModule(entry: string, read: ReadFiles): unknown {
  const modules = new Map<string, { exports: unknown }>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    read.note(file);
    const bytes = fs.readFileSync(file);
    const fault = encodingFault(bytes);
    if (fault) throw new Error(`${file}: ${fault.message}`);
    const text = bytes.toString().replace(/^\uFEFF/, "");
    if (file.endsWith(".json")) return JSON.parse(text);

    const module = { exports: {} };
    modules.set(file, module);
    const meta = {
      url: pathToFileURL(file).href,
      filename: file,
      dirname: dirname(file),
      resolve: (specifier: string) =>
        isBuiltin(specifier)
          ? specifier.replace(/^(?:node:)?/, "node:")
          : pathToFileURL(resolveImport(file, specifier, read).file).href,
    };
    const scope = {
      module,
      exports: module.exports,
      require: requireFrom(file),
      __filename: file,
      __dirname: meta.dirname,
      [IMPORT_META]: meta,
    };
    const run = compile(text.replace(/^#!.*/, ""), file, Object.keys(scope));
    run.apply(module.exports, Object.values(scope));
    return module.exports;
  }

  function requireFrom(place: string | URL): (specifier: string) => unknown {
    const nodeRequire = createRequire(place);
    const require = (specifier: string): unknown => {
      if (/^(?:node:)?fs$/.test(specifier)) return notingFs(read);
      if (/^(?:node:)?module$/.test(specifier))
        return { ...nodeRequire(specifier), createRequire: requireFrom };
      if (isBuiltin(specifier)) return nodeRequire(specifier);
      const { file, isForNode } = resolveImport(pathOf(place), specifier, read);
      return isForNode ? nodeRequire(file) : load(file);
    };
    return Object.assign(require, nodeRequire);
  }

  return load(entry);
}

function compile(
  text: string,
  filename: string,
  names: string[],
): ReturnType<typeof compileFunction> {
  if (!TYPED_MODULE.test(filename) && !filename.endsWith(".mjs")) {
    try {
      return compileFunction(text, names, { filename });
    } catch {
      // It is not CommonJS.
    }
  }
  // A static block is strict, lets the module declare its own `__dirname`, and forbids `await`.
  const body = `(class { static {${toCommonJs(text, filename)}\n} })`;
  try {
    return compileFunction(body, names, { filename });
  } catch (error) {
    const { message, stack = "" } = error as Error;
    if (!/await|reserved word/.test(message)) throw error;
    const place = stack.split("\n", 1)[0];
    throw new Error(`${place}: Parsers cannot wait, so a config cannot use await here.`, {
      cause: error,
    });
  }
}

/** `node:fs`, except that a file read or looked for becomes part of the config. */
function notingFs(read: ReadFiles): object {
  const noting =
    (original: (...args: never[]) => unknown) =>
    (...args: unknown[]): unknown => {
      const [path] = args;
      if (typeof path === "string" || path instanceof URL) read.note(pathOf(path));
      return original(...(args as never[]));
    };
  return { ...fs, readFileSync: noting(fs.readFileSync), existsSync: noting(fs.existsSync) };
}

function pathOf(place: string | URL): string {
  return String(place).startsWith("file:") ? fileURLToPath(place) : resolve(String(place));
}
