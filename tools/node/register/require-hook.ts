import { extname } from "node:path";
import { isProjectSource } from "../../../plugin/compiler.ts";
import { toJavaScript, withInlineMap } from "../to-javascript/index.ts";
import { formatOf } from "../to-javascript/module-format.ts";
import {
  aliasedFile,
  fallbackFile,
  OWN_PACKAGE,
  requireOwn,
  sourceBehind,
} from "../to-javascript/resolution.ts";
import { HAND_OVER } from "./hand-over.ts";
import { internals, type Loader, type LoadingModule } from "./internals.ts";
import { isCompiling, sourceOf, whileCompiling } from "./loaded-source.ts";
import { CAN_REQUIRE_MODULES, requireAsModule } from "./require-module.ts";

export function hookRequire(): void {
  Object.assign(internals, { [Symbol.for(HAND_OVER)]: runHandedOver });
  const { _extensions: loaders, _resolveFilename: resolveBefore } = internals;
  // Node gives any other extension to the loader of ".js".
  const fallback = loaders[".js"];
  for (const extension of [".js", ".jsx", ".ts", ".tsx"])
    loaders[extension] = after(loaders[extension] ?? fallback);

  internals._resolveFilename = function (specifier, parent, ...rest) {
    const importer = isCompiling() ? undefined : parent?.filename;
    const aliased = importer && aliasedFile(specifier, importer);
    try {
      const found = resolveBefore.call(this, aliased || specifier, parent, ...rest);
      const source = importer ? sourceBehind(found, specifier, importer) : found;
      return source === found ? found : resolveBefore.call(this, source, parent, ...rest);
    } catch (error) {
      if (OWN_PACKAGE.test(specifier)) return requireOwn.resolve(specifier);
      const file = importer && fallbackFile(specifier, importer, error);
      if (!file) throw error;
      return resolveBefore.call(this, file, parent, ...rest);
    }
  };
}

/** Lets the loader before us read the file, and compiles what it is about to run. */
function after(loadBefore: Loader): Loader {
  return (module, filename) => {
    if (isCompiling() || !isProjectSource(filename)) return loadBefore(module, filename);
    if (!CAN_REQUIRE_MODULES) return run(module, filename, undefined);
    const compileNext = module._compile;
    module._compile = (code) => {
      module._compile = compileNext;
      if (code.includes(HAND_OVER)) module._compile(code, filename, "commonjs");
      else run(module, filename, code);
    };
    loadBefore(module, filename);
  };
}

/** Node takes a module that `import` has listed for not yet started, until `require` itself loads it. */
function runHandedOver(module: LoadingModule, filename: string, edited: string | undefined): void {
  const load = (): void => {
    delete module.load;
    runText(module, filename, edited);
    module.loaded = true;
  };
  module.load = load;
  internals._load(filename, undefined, module.id === ".");
  // Where `require` was already loading the module, it has not called `load` again.
  if (module.load === load) load();
}

function runText(module: LoadingModule, filename: string, edited: string | undefined): void {
  if (edited !== undefined) return run(module, filename, edited);
  // For the module itself, Node would read the text that was meant for `import` again.
  const standIn = new internals(filename);
  standIn._compile = (...args) => module._compile(...args);
  const { _extensions: loaders } = internals;
  (loaders[extname(filename)] ?? loaders[".js"])(standIn, filename);
}

function run(module: LoadingModule, filename: string, given: string | undefined): void {
  const source = sourceOf(filename, given);
  if (whileCompiling(() => formatOf(source)) === "module" && requireAsModule(module, source))
    return;
  const compiled = whileCompiling(() => toJavaScript(source, "commonjs"));
  module._compile(compiled ? withInlineMap(compiled) : source.code, filename, "commonjs");
}
