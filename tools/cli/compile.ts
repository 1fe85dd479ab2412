import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { PluginObj } from "@babel/core";
import {
  displayPath,
  packageTypeOf,
  readSource,
  specifierFor,
  type ModuleFormat,
} from "../../plugin/compiler.ts";
import { alternativesTo } from "../source/resolution.ts";
import {
  compileSource,
  needsOf,
  specifiersIn,
  type Compilation,
} from "../source/compile-source.ts";
import { realPathOf } from "./file-identity.ts";
import { convertAll, findInputs, type Input } from "./inputs.ts";
import { printAll } from "./outputs.ts";
import { writeCompiled } from "./write-compiled.ts";

export function compile(args: string[]): number {
  const options = { "out-dir": { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  // Node resolves the imports of an output from its real path.
  const outDir =
    values["out-dir"] === undefined ? undefined : realPathOf(resolve(values["out-dir"]));
  const inputs = findInputs(positionals, outDir);
  const targets = outDir === undefined ? undefined : targetsOf(inputs, outDir);
  const outputs = convertAll(inputs, ({ filename }) => {
    const { code } = readSource(filename);
    const compilation = compileSource({ code, filename });
    const { emit, file } = compilation;
    const target = targets?.get(filename) ?? filename;
    const format = formatAt(target, compilation, filename);
    const added: string[] = [];
    const relink = (specifier: string): string => {
      added.push(specifier);
      return targets ? relinked(specifier, filename, targets) : specifier;
    };
    const mayMove = specifiersIn(file).some(({ value }) => relink(value) !== value);
    const compiled = emit(format, { plugins: [relinking(relink)], isForced: mayMove });
    return { filename, target, added, text: compiled ? `${compiled.code}\n` : code };
  });
  if (outDir === undefined) printAll(outputs);
  else writeCompiled(outputs, outDir);
  return 0;
}

/** Where a package says `"type": "commonjs"`, as `npm init` writes, Node loads no `import` from a .js file. */
function formatAt(target: string, { format, file }: Compilation, source: string): ModuleFormat {
  if (format === "commonjs" || /\.m[jt]s$/.test(target) || packageTypeOf(target) !== "commonjs")
    return format;
  if (!needsOf(file.program).needsModule) return "commonjs";
  console.warn(
    `${displayPath(source)} has import.meta or a top-level await, so it stays an ES module. For Node to load it, set "type": "module" in package.json, or name it .mjs or .mts.`,
  );
  return format;
}

/** The output file of each source file. */
function targetsOf(inputs: Input[], outDir: string): Map<string, string> {
  const targetOf = (name: string): string =>
    join(outDir, name.replace(/\.(?:([cm]?)ts|[jt]sx)$/, ".$1js"));
  return new Map(inputs.map(({ filename, name }) => [filename, targetOf(name)]));
}

/** From its output file, a relative import leads to its module's output, or else to the module itself. */
function relinked(specifier: string, filename: string, targets: Map<string, string>): string {
  if (!specifier.startsWith(".")) return specifier;
  const candidates = [specifier, ...alternativesTo(specifier)].map((name) =>
    resolve(dirname(filename), name),
  );
  const module = candidates.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  return module ? specifierFor(targets.get(module) ?? module, targets.get(filename)) : specifier;
}

/** After every other plugin, so that it also sees the imports that they add. */
function relinking(relink: (specifier: string) => string): PluginObj {
  return {
    visitor: {},
    post({ ast }) {
      for (const literal of specifiersIn(ast)) literal.value = relink(literal.value);
    },
  };
}
