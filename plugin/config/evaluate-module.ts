import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { encodingFault } from "../source/encoding.ts";
import type { Inputs } from "../cache/inputs.ts";
import { resolveImport, type Linking } from "./resolve-import.ts";
import { IMPORT_CALL, IMPORT_META, IMPORTED, toCommonJs, TYPED_MODULE } from "./to-common-js.ts";

/**
 * Runs a module and the project's files that it imports, and notes in `inputs` all that they read.
 *
 * Node's own loader will not do: parsers are synchronous, and Node never forgets an ES module, so
 * an edited config would need a restart. Installed packages go through Node until they change.
 */
export function evaluateModule(entry: string, inputs: Inputs, linking: Linking): unknown {
  const modules = new Map<string, { exports: unknown }>();
  /** The `exports` of the modules that were transformed. CommonJS may claim `__esModule` too. */
  const transformed = new Set<unknown>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    inputs.noteFile(file);
    const bytes = fs.readFileSync(file);
    const fault = encodingFault(bytes);
    if (fault) throw new Error(`${file}: ${fault.message}`);
    const text = bytes.toString().replace(/^\uFEFF/, "");
    const isJson = file.endsWith(".json");
    const module = { exports: isJson ? JSON.parse(text) : {} };
    modules.set(file, module);
    if (isJson) return module.exports;

    const require = requireFrom(file);
    const meta = {
      url: pathToFileURL(file).href,
      filename: file,
      dirname: dirname(file),
      resolve: (specifier: string) =>
        isBuiltin(specifier)
          ? specifier.replace(/^(?:node:)?/, "node:")
          : pathToFileURL(resolveImport(file, specifier, linkingIn(file), inputs).file).href,
    };
    const scope = {
      module,
      exports: module.exports,
      require,
      __filename: file,
      __dirname: meta.dirname,
      [IMPORT_META]: meta,
      [IMPORT_CALL]: async (specifier: string | URL) => require(IMPORTED + specifier),
    };
    const [code, names] = [text.replace(/^#!.*/, ""), Object.keys(scope)];
    const script = compileScript(code, file, names);
    if (!script) transformed.add(module.exports);
    (script ?? compileModule(code, file, names)).apply(module.exports, Object.values(scope));
    return module.exports;
  }

  function requireFrom(place: string | URL): (specifier: string) => unknown {
    const [importer, nodeRequire] = [pathOf(place), createRequire(place)];
    function exportsOf(specifier: string, how: Linking): unknown {
      if (/^(?:node:)?fs$/.test(specifier)) return notingFs(inputs);
      if (/^(?:node:)?module$/.test(specifier))
        return { ...nodeRequire(specifier), createRequire: requireFrom };
      if (isBuiltin(specifier)) return nodeRequire(specifier);
      const { file, isForNode } = resolveImport(importer, specifier, how, inputs);
      if (isBuiltin(file)) return exportsOf(file, how);
      return isForNode ? nodeRequire(file) : load(file);
    }
    function require(specifier: string): unknown {
      if (!specifier.startsWith(IMPORTED)) return exportsOf(specifier, "require");
      const how = linkingIn(importer);
      const exports = exportsOf(specifier.slice(IMPORTED.length), how);
      const isModule =
        nodeRequire("node:util").types.isModuleNamespaceObject(exports) ||
        ((how === "require" || transformed.has(exports)) && Object(exports).__esModule);
      return isModule ? exports : namespaceOf(exports);
    }
    return Object.assign(require, nodeRequire);
  }

  /** In a .cts file, TypeScript defines `import` as `require`. */
  const linkingIn = (file: string): Linking => (file.endsWith(".cts") ? "require" : linking);

  return load(entry);
}

/** What `import` sees of CommonJS or JSON: the whole as the default, and each property by its name. */
function namespaceOf(exports: unknown): object {
  const whole = Object(exports);
  const named = Object.keys(whole).map((name) => [
    name,
    { get: () => whole[name], enumerable: true },
  ]);
  return Object.create(whole, {
    ...Object.fromEntries(named),
    default: { value: exports, enumerable: true },
  });
}

type Compiled = ReturnType<typeof compileFunction>;

/** A module that is plain CommonJS needs no transform. */
function compileScript(text: string, filename: string, names: string[]): Compiled | undefined {
  if (TYPED_MODULE.test(filename) || filename.endsWith(".mjs")) return undefined;
  try {
    return compileFunction(text, names, { filename });
  } catch {
    return undefined;
  }
}

function compileModule(text: string, filename: string, names: string[]): Compiled {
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

/** `node:fs`, except that a file read or looked for becomes an input. */
function notingFs(inputs: Inputs): object {
  const noting =
    (original: (...args: never[]) => unknown) =>
    (...args: unknown[]): unknown => {
      const [path] = args;
      if (typeof path === "string" || path instanceof URL) inputs.noteFile(pathOf(path));
      return original(...(args as never[]));
    };
  return { ...fs, readFileSync: noting(fs.readFileSync), existsSync: noting(fs.existsSync) };
}

function pathOf(place: string | URL): string {
  return String(place).startsWith("file:") ? fileURLToPath(place) : resolve(String(place));
}
