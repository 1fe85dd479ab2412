import { createRequire } from "node:module";
import type { CodeMapping, LanguagePlugin, VirtualCode } from "@volar/language-core";
import type ts from "typescript";
import { scriptBlocksOf } from "../shared/script-blocks.ts";
import { chainMappings } from "./chain-mappings.ts";
import {
  snapshotOf,
  virtualCodeOf,
  type LanguageHost,
  type OwnError,
  type RenderedCode,
} from "./language-plugin.ts";
import { UNEDITED } from "./mappings.ts";

/** What we use of @vue/language-core. */
export interface VueTools {
  version: string;
  createParsedCommandLine(compiler: typeof ts, host: ts.System, tsconfig: string): Parsed;
  createParsedCommandLineByJson(
    compiler: typeof ts,
    host: ts.System,
    folder: string,
    json: object,
  ): Parsed;
  createVueLanguagePlugin(
    compiler: typeof ts,
    options: ts.CompilerOptions,
    vueOptions: object,
    nameOf: (id: string) => string,
  ): LanguagePlugin<string>;
}
type Parsed = { vueOptions: object };

type ComponentCode = RenderedCode & { extension: string; scriptKind: ts.ScriptKind };

/** The package.json of Vue's language tools, if the project has them: through vue-tsc, or on their own. */
export function findVueTools(requireFromProject: NodeJS.Require): string | undefined {
  const pathOf = (from: NodeJS.Require, name: string): string | undefined => {
    try {
      return from.resolve(`${name}/package.json`);
    } catch {
      return undefined;
    }
  };
  // Other tools bring them along, into projects that have no component.
  if (!pathOf(requireFromProject, "vue")) return undefined;
  const vueTsc = pathOf(requireFromProject, "vue-tsc");
  const from = vueTsc ? createRequire(vueTsc) : requireFromProject;
  return pathOf(from, "@vue/language-core");
}

/** Gives nothing for a version with another interface. */
export function loadVueTools(manifest: string): VueTools | undefined {
  const load = createRequire(manifest);
  const { version } = load(manifest);
  return parseInt(version) >= 3 ? { ...load("./"), version } : undefined;
}

export function vueOptionsOf(
  vue: VueTools,
  compiler: typeof ts,
  { configFilePath }: ts.CompilerOptions,
): object {
  return typeof configFilePath === "string"
    ? vue.createParsedCommandLine(compiler, compiler.sys, configFilePath).vueOptions
    : vue.createParsedCommandLineByJson(compiler, compiler.sys, process.cwd(), {}).vueOptions;
}

/** Vue's language plugin, which is shown each component with its scripts rendered. */
export function aroundVuePlugin(
  vue: LanguagePlugin<string>,
  host: LanguageHost,
): LanguagePlugin<string, ComponentCode> {
  const { extraFileExtensions = [], getServiceScript } = vue.typescript ?? {};
  return {
    getLanguageId: (filename) => vue.getLanguageId(filename),
    createVirtualCode(filename, language, snapshot, context) {
      if (!filename.endsWith(".vue")) return undefined;
      const own = renderComponent(filename, snapshot.getText(0, snapshot.getLength()), host);
      const root = vue.createVirtualCode?.(filename, language, own.snapshot, context);
      const script = root && getServiceScript?.(root);
      if (!script) return undefined;
      const { extension, scriptKind } = script;
      const code = { ...generatedFrom(own, script.code), extension, scriptKind };
      vue.disposeVirtualCode?.(filename, root);
      host.noteRendered(filename, code);
      return code;
    },
    typescript: {
      extraFileExtensions: extraFileExtensions.filter(({ extension }) => extension === "vue"),
      getServiceScript(root) {
        const { extension, scriptKind } = root as ComponentCode;
        return { code: root, extension, scriptKind };
      },
    },
  };
}

function renderComponent(filename: string, source: string, host: LanguageHost): RenderedCode {
  const mappings: CodeMapping[] = [];
  const [syntaxErrors, findings]: [OwnError[], OwnError[]] = [[], []];
  let [text, reached] = ["", 0];
  const copyUpTo = (end: number): void => {
    const place = { sourceOffsets: [reached], generatedOffsets: [text.length] };
    mappings.push({ ...place, lengths: [end - reached], data: UNEDITED });
    text += source.slice(reached, end);
  };
  for (const { start, end, filename: name } of scriptBlocksOf(source, filename)) {
    const block = { filename: name, code: source.slice(start, end), options: host.options() };
    const code = virtualCodeOf(block, host.isSaved(filename));
    if (!code.isEdited) continue;
    copyUpTo(start);
    for (const mapping of code.mappings.filter(({ generatedOffsets: [at = 0] }) => at >= 0)) {
      mappings.push({
        ...mapping,
        sourceOffsets: mapping.sourceOffsets.map((offset) => offset + start),
        generatedOffsets: mapping.generatedOffsets.map((offset) => offset + text.length),
      });
    }
    const moved = (error: OwnError): OwnError => ({
      ...error,
      start: error.start + start,
      end: error.end + start,
    });
    syntaxErrors.push(...code.syntaxErrors.map(moved));
    findings.push(...code.findings.map(moved));
    text += code.snapshot.getText(0, code.snapshot.getLength());
    reached = end;
  }
  copyUpTo(source.length);
  return {
    id: "root",
    languageId: "typescript",
    snapshot: snapshotOf(text),
    mappings,
    isEdited: reached > 0,
    syntaxErrors,
    findings,
    source: { filename, code: source },
    segments: [],
    operators: [],
    keywords: [],
    addedNames: [],
    shorthands: [],
  };
}

/** Vue's code, mapped to the source, with a new place at its end for each of our errors. */
function generatedFrom(own: RenderedCode, generated: VirtualCode): RenderedCode {
  let text = generated.snapshot.getText(0, generated.snapshot.getLength());
  const mappings = own.isEdited
    ? chainMappings(own.mappings, generated.mappings)
    : generated.mappings;
  const marked = (error: OwnError): OwnError => {
    const [marker, length] = [text.length + 1, error.end - error.start];
    text += "\n".padEnd(length + 2);
    const place = { sourceOffsets: [error.start], generatedOffsets: [marker] };
    mappings.push({ ...place, lengths: [length], data: { verification: true } });
    return { ...error, marker };
  };
  const syntaxErrors = own.syntaxErrors.map(marked);
  const findings = own.findings.map(marked);
  return { ...own, snapshot: snapshotOf(text), mappings, syntaxErrors, findings };
}
