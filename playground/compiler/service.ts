// TypeScript's language service for one file, put together as the editor's plugin is.
import { createLanguage, FileMap } from "@volar/language-core";
import { resolveFileLanguageId } from "@volar/typescript/lib/common.js";
import { decorateLanguageServiceHost } from "@volar/typescript/lib/node/decorateLanguageServiceHost.js";
import { createProxyLanguageService } from "@volar/typescript/lib/node/proxyLanguageService.js";
import ts from "typescript";
import { adaptService, overriding } from "../../tools/types/adapt-service.ts";
import { checkOptionsIn } from "../../tools/types/check-options.ts";
import {
  createLanguagePlugin,
  snapshotOf,
  type RenderedCode,
} from "../../tools/types/language-plugin.ts";
import { syntaxHelp } from "../../tools/types/syntax-help.ts";
import { filenameOf, type Program } from "./compile.ts";

/** The texts of declaration files and of the package's manifest, by path. */
export type Declarations = Record<string, string>;

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.NodeNext,
  // A program runs in a worker, and has no DOM.
  lib: ["lib.esnext.d.ts", "lib.webworker.d.ts"],
  types: [],
  allowJs: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Gives the function that makes a program the service's file. */
export function createService(
  declarations: Declarations,
): (program: Program) => ts.LanguageService {
  const files = new Map(Object.entries(declarations));
  let root = "";
  let version = 0;

  const snapshots = new Map([...files].map(([path, text]) => [path, snapshotOf(text)]));
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => OPTIONS,
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/lib/lib.d.ts",
    getScriptFileNames: () => [root],
    getScriptVersion: (path) => String(path === root ? version : 0),
    getScriptSnapshot: (path) => snapshots.get(path),
    fileExists: (path) => files.has(path),
    readFile: (path) => files.get(path),
  };
  const plugin = createLanguagePlugin({
    config: false,
    options: () => ({ ...checkOptionsIn(undefined), isInEditor: true }),
    isSaved: () => false,
    noteRendered() {},
  });
  const language = createLanguage<string>(
    [plugin, { getLanguageId: resolveFileLanguageId }],
    new FileMap(true),
    (path) => {
      const snapshot = snapshots.get(path);
      if (snapshot) language.scripts.set(path, snapshot);
    },
  );
  decorateLanguageServiceHost(ts, language, host);
  const stock = ts.createLanguageService(host);
  const { proxy, initialize } = createProxyLanguageService(stock);
  initialize(language);
  const codeOf = (path: string): RenderedCode | undefined =>
    language.scripts.get(path)?.generated?.root as RenderedCode | undefined;
  const adapted = adaptService(proxy, codeOf);
  const service = overriding(adapted, syntaxHelp(adapted, stock, codeOf));

  return (program) => {
    const path = filenameOf(program);
    if (path === root && files.get(path) === program.code) return service;
    root = path;
    version++;
    files.set(path, program.code);
    snapshots.set(path, snapshotOf(program.code));
    return service;
  };
}
