import { pathToFileURL } from "node:url";
import { messageOf, type Source } from "../../../plugin/compiler.ts";
import { formatOf } from "../to-javascript/module-format.ts";
import { outlineOf } from "../to-javascript/outline.ts";
import { fileMeantBy, OWN_PACKAGE, requireOwn } from "../to-javascript/resolution.ts";
import { withSpecifiers } from "../to-javascript/specifiers.ts";
import { internals, type LoadingModule } from "./internals.ts";
import { importedModules, sourceOf, whileCompiling } from "./loaded-source.ts";
import { HAS_HOOKS_IN_THREAD } from "./node-version.ts";
import { prefersCommonJs } from "./required-format.ts";
import { importsOf, moduleCodeOf, projectFileFor } from "./static-imports.ts";

export const CAN_REQUIRE_MODULES = Object(process.features).require_module === true;

/** Faults that Node finds before it runs a module, and that the module would not have as CommonJS. */
const LINK_FAULT =
  /^Named export '.*' not found|does not provide an export named|needs an import (?:attribute|assertion)|^Cannot (?:require\(\) ES|import CommonJS|import) Module .* in a cycle/;

/** The files that are in Node's list of ES modules, or can be put there. */
const linkable = new Map<string, boolean>();

/** Runs a required file as an ES module, so that `import` shares it. False if it must become CommonJS. */
export function requireAsModule(module: LoadingModule, source: Source): boolean {
  if (!CAN_REQUIRE_MODULES) return false;
  if (!HAS_HOOKS_IN_THREAD && takeIfImported(module, source.filename)) return true;
  const isImported = importedModules.has(pathToFileURL(source.filename).href);
  if (!isImported && whileCompiling(() => prefersCommonJs(source))) return false;
  return runAsModule(module, source);
}

function runAsModule(module: LoadingModule, source: Source): boolean {
  if (whileCompiling(() => mustBeCommonJs(source))) return false;
  const code = whileCompiling(() => moduleCodeOf(source));
  try {
    const linked = HAS_HOOKS_IN_THREAD ? code : loadImportsOf(module, source, code);
    module._compile(linked, source.filename, "module");
    return true;
  } catch (error) {
    if (LINK_FAULT.test(messageOf(error))) return false;
    throw error;
  }
}

function mustBeCommonJs(source: Source): boolean {
  if (!HAS_HOOKS_IN_THREAD && !isLinkable(source)) return true;
  if (!/\b(?:require|exports|__dirname|__filename)\b/.test(source.code)) return false;
  const { needsCommonJs, needsModule } = outlineOf(source);
  return needsCommonJs && !needsModule;
}

// The rest is for a Node on which the imports of a required module pass no hook.

/** Node looks at the source only if it does not have the module, and keeps none that fails to parse. */
function takeIfImported(module: LoadingModule, filename: string): boolean {
  try {
    module._compile("export export", filename, "module");
    linkable.set(filename, true);
    return true;
  } catch (error) {
    if (!(error instanceof SyntaxError)) linkable.set(filename, false);
    return false;
  }
}

/** Whether its imports can be loaded before it: they form no cycle, and Node knows how to link them. */
function isLinkable(source: Source): boolean {
  const { filename } = source;
  if (!linkable.has(filename)) {
    linkable.set(filename, false);
    const imports = importsOf(source);
    const canLinkAll = imports.every(({ value }) => {
      const file = projectFileFor(value, filename);
      if (!file) return true;
      const imported = sourceOf(file, undefined);
      return formatOf(imported) === "module" ? !mustBeCommonJs(imported) : /\.c?js$/.test(file);
    });
    linkable.set(filename, canLinkAll);
  }
  return linkable.get(filename) === true;
}

/** Loads each import in its turn, and gives code in which Node needs no hook to find them. */
function loadImportsOf(module: LoadingModule, source: Source, code: string): string {
  const { filename } = source;
  const imports = whileCompiling(() => importsOf(source, code));
  let count = 0;
  return withSpecifiers(code, imports, (specifier) => {
    const file = projectFileFor(specifier, filename);
    if (file) {
      loadAsImport(module, file);
      return pathToFileURL(file).href;
    }
    if (OWN_PACKAGE.test(specifier)) return ownEntryFor(specifier, filename);
    if (specifier.endsWith(".json")) return specifier;
    const standIn = `${filename}.${count++}.mjs`;
    new internals(standIn)._compile(`import ${JSON.stringify(specifier)};`, standIn, "module");
    return specifier;
  });
}

function loadAsImport(importer: LoadingModule, filename: string): void {
  const source = sourceOf(filename, undefined);
  if (!whileCompiling(() => formatOf(source) === "module" && prefersCommonJs(source)))
    return void importer.require(filename);
  // `require` would give CommonJS, which Node cannot link to this file's name.
  const standIn = new internals(filename);
  if (!takeIfImported(standIn, filename)) runAsModule(standIn, source);
}

function ownEntryFor(specifier: string, importer: string): string {
  const entry = fileMeantBy(specifier, importer) ?? requireOwn.resolve(specifier);
  return pathToFileURL(entry.replace(/\.cjs$/, ".mjs")).href;
}
