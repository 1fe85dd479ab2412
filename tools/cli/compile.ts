import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import {
  displayPath,
  readSource,
  specifierFor,
  type ModuleFormat,
  type Source,
} from "../../plugin/compiler.ts";
import { toJavaScript } from "../node/to-javascript/index.ts";
import { declaredFormatOf, formatOf } from "../node/to-javascript/module-format.ts";
import { outlineOf } from "../node/to-javascript/outline.ts";
import {
  aliasedFile,
  fallbackFile,
  fileMeantBy,
  forImport,
  isPath,
  isWindowsPath,
  sourceBehind,
} from "../node/to-javascript/resolution.ts";
import { specifiersIn, withSpecifiers } from "../node/to-javascript/specifiers.ts";
import { realPathOf } from "./file-identity.ts";
import { convertAll, findInputs, type Input } from "./inputs.ts";
import { printAll } from "./outputs.ts";
import { filesForNode } from "./resolve-module.ts";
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
    const source = { code: readSource(filename).code, filename };
    const target = targets?.get(filename) ?? filename;
    const { code } = toJavaScript(source, formatAt(target, source)) ?? source;
    const specifiers = specifiersIn(code, filename);
    const text = withSpecifiers(code, specifiers, (specifier, isRequired) => {
      const linked = targets ? relinked(specifier, filename, targets) : specifier;
      return isRequired ? linked : forImport(linked);
    });
    return { filename, target, added: specifiers.map(({ value }) => value), text };
  });
  if (outDir === undefined) printAll(outputs);
  else writeCompiled(outputs, outDir);
  return 0;
}

/** The format in which Node will load the output, if the source can have it. */
function formatAt(target: string, source: Source): ModuleFormat {
  // Taking the outline also reports a syntax error in a file that would only be copied.
  const { needsModule, needsCommonJs } = outlineOf(source);
  const [own, wanted] = [formatOf(source), declaredFormatOf(target)];
  const name = displayPath(source.filename);
  if (wanted === "commonjs" && own === "module" && needsModule) {
    console.warn(
      `${name} has import.meta or a top-level await, so it stays an ES module. For Node to load it, set "type": "module" in package.json, or name it .mjs or .mts.`,
    );
    return own;
  }
  if (wanted === "module" && own === "commonjs" && needsCommonJs) {
    console.warn(
      `${name} is CommonJS, but ${displayPath(target)} lies in a package with "type": "module". For Node to load it, name the source .cjs or .cts, or put a package.json with "type": "commonjs" in the output folder.`,
    );
    return own;
  }
  return wanted ?? own;
}

/** The output file of each source file. */
function targetsOf(inputs: Input[], outDir: string): Map<string, string> {
  const targetOf = (name: string): string =>
    join(outDir, name.replace(/\.(?:([cm]?)ts|[jt]sx)$/, ".$1js"));
  return new Map(inputs.map(({ filename, name }) => [filename, targetOf(name)]));
}

/**
 * From its output file, a relative import leads to its module's output, or else to the module itself.
 * So does a name that only TypeScript resolves, and one of the package's `imports` that leads to an input.
 */
function relinked(specifier: string, filename: string, targets: Map<string, string>): string {
  const from = targets.get(filename);
  if (specifier.startsWith(".") || isWindowsPath(specifier)) {
    const module = fallbackFile(specifier, filename, undefined);
    return module ? specifierFor(targets.get(module) ?? module, from) : specifier;
  }
  if (isPath(specifier)) return specifier;
  const [found] = filesForNode(specifier, filename);
  const isOwn = specifier.startsWith("#");
  const meant = found && isOwn ? sourceBehind(found, specifier, filename) : found;
  const module = aliasedFile(specifier, filename) ?? meant ?? fileMeantBy(specifier, filename);
  if (!module || (module === found && !isOwn)) return specifier;
  const output = targets.get(module);
  return output || !found ? specifierFor(output ?? module, from) : specifier;
}
