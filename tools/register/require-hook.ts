import Module from "node:module";
import { compileSource, withInlineMap } from "../source/compile-source.ts";
import { isProjectSource, readSource } from "../../plugin/compiler.ts";
import { alternativesTo, OWN_PACKAGE, requireOwn } from "../source/resolution.ts";

type Loader = (
  module: Module & { _compile(code: string, filename: string): void },
  filename: string,
) => void;

/** Node 20 offers no public hook into `require`. */
const internals = Module as unknown as {
  _extensions: Record<string, Loader> & { ".js": Loader };
  _resolveFilename(specifier: string, ...rest: unknown[]): string;
};

export function hookRequire(): void {
  const stockLoader = internals._extensions[".js"];
  let isCompiling = false;
  const loader: Loader = (module, filename) => {
    // While compiling, the compiler loads its own plugins.
    if (isCompiling || !isProjectSource(filename)) return stockLoader(module, filename);
    isCompiling = true;
    let compiled;
    try {
      // Even an ES module becomes CommonJS here: what Node's `require` imports passes no hook.
      compiled = compileSource({ code: readSource(filename).code, filename }).emit("commonjs");
    } finally {
      isCompiling = false;
    }
    if (compiled) module._compile(withInlineMap(compiled), filename);
    else stockLoader(module, filename);
  };
  // Node gives any other extension to the loader of ".js".
  for (const extension of [".js", ".jsx", ".ts", ".tsx"]) internals._extensions[extension] = loader;

  const stockResolve = internals._resolveFilename;
  internals._resolveFilename = function (specifier, ...rest) {
    try {
      return stockResolve.call(this, specifier, ...rest);
    } catch (error) {
      if (OWN_PACKAGE.test(specifier)) return requireOwn.resolve(specifier);
      for (const alternative of alternativesTo(specifier)) {
        try {
          return stockResolve.call(this, alternative, ...rest);
        } catch {
          // The first error is the one that names what the user wrote.
        }
      }
      throw error;
    }
  };
}
