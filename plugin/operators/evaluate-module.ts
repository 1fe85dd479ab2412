import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type * as Babel from "@babel/core";
import { encodingFault } from "../encoding.ts";

const requireOwn = createRequire(import.meta.url);

/**
 * Runs a module and the project's files that it imports, and notes their text in `sources`.
 *
 * Node's own loader will not do: parsers are synchronous, and Node never forgets an ES module, so
 * an edited config would need a restart. Installed packages do go through Node.
 */
export function evaluateModule(entry: string, sources: Map<string, string>): unknown {
  const modules = new Map<string, { exports: unknown }>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    const bytes = readFileSync(file);
    const text = bytes.toString();
    sources.set(file, text);
    const fault = encodingFault(bytes);
    if (fault) throw new Error(`${file}: ${fault.message}`);
    if (file.endsWith(".json")) return JSON.parse(text.replace(/^\uFEFF/, ""));

    const module = { exports: {} };
    modules.set(file, module);
    const nodeRequire = createRequire(file);
    const require = (specifier: string): unknown => {
      const target = resolveFrom(file, specifier);
      const isProjectFile =
        specifier.startsWith(".") && !target.includes(`${sep}node_modules${sep}`);
      return isProjectFile ? load(target) : nodeRequire(target);
    };
    const meta = {
      url: pathToFileURL(file).href,
      filename: file,
      dirname: dirname(file),
      resolve: (specifier: string) => pathToFileURL(resolveFrom(file, specifier)).href,
    };
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, nodeRequire),
      __filename: file,
      __dirname: meta.dirname,
      __importMeta: meta,
    };
    // The braces let an ES module declare its own `__dirname`, as many do.
    const body = `"use strict"; {${toCommonJs(text, file)}\n}`;
    compileFunction(body, Object.keys(scope), { filename: file })(...Object.values(scope));
    return module.exports;
  }

  return load(entry);
}

function resolveFrom(file: string, specifier: string): string {
  try {
    return createRequire(file).resolve(specifier);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
    // The package may offer itself to `import` alone.
    const { resolve } = requireOwn("import-meta-resolve") as typeof import("import-meta-resolve");
    return fileURLToPath(resolve(specifier, pathToFileURL(file).href));
  }
}

function toCommonJs(text: string, filename: string): string {
  const babel = requireOwn("@babel/core") as typeof Babel;
  const importMeta: Babel.PluginObj = {
    visitor: {
      MetaProperty(path) {
        if (path.node.meta.name === "import") path.replaceWithSourceString("__importMeta");
      },
      AwaitExpression(path) {
        if (path.getFunctionParent()) return;
        throw path.buildCodeFrameError("Parsers cannot wait, so a config cannot use await here.");
      },
    },
  };
  const result = babel.transformSync(text.replace(/^#!.*/, ""), {
    filename,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceType: "unambiguous",
    retainLines: true,
    presets: /\.[cm]?ts$/.test(filename) ? [requireOwn("@babel/preset-typescript")] : [],
    plugins: [importMeta, requireOwn("@babel/plugin-transform-modules-commonjs")],
  });
  return result?.code ?? "";
}
