import { createMacro, MacroError, type MacroParams } from "babel-plugin-macros";
import { ConfigError, CompileError } from "../plugin/source/compile-error.ts";
import { loadConfig } from "../plugin/config/load.ts";
import { lowerBabelFile } from "../plugin/pipelines/babel.ts";

/**
 * The package's `main`, which is what babel-plugin-macros loads. The references that it offers are
 * not used: of two aliases for one name it passes only the last. The whole file is compiled at the
 * first import instead, which leaves no other for it to find.
 */
function macro({ babel, state: { file } }: MacroParams): { keepImports: true } {
  try {
    const { registry } = loadConfig({
      filename: file.opts.filename,
      root: file.opts.root ?? undefined,
    });
    lowerBabelFile(file, { host: babel, registry, hasPlugin: false });
    return { keepImports: true };
  } catch (error) {
    if (!(error instanceof CompileError || error instanceof ConfigError)) throw error;
    // Any other kind of error gets a link to a registry page appended.
    throw Object.assign(new MacroError(error.message), { loc: Object(error).loc, cause: error });
  }
}

// For a resolver that ignores "exports", and takes this file for the package.
export * from "./index.ts";

export default createMacro(macro) as unknown;
