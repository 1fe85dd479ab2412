import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Fs from "typescript-7.1/fs";
import type * as Sync from "typescript-7.1/sync";
import { readSource } from "../../plugin/compiler.ts";
import type { Files } from "./api-diagnostics.ts";
import { checkOptionsIn } from "./check-options.ts";
import { isCheckedSource, virtualCodeOf } from "./language-plugin.ts";
import type { Round } from "./watch-with-api.ts";

/** The project's own TypeScript 7. */
export type Compiler = typeof Sync & typeof Fs;

export async function loadCompiler(locate: (entry: string) => string): Promise<Compiler> {
  const load = (entry: string): Promise<Compiler> => import(pathToFileURL(locate(entry)).href);
  return { ...(await load("typescript/sync")), ...(await load("typescript/fs")) };
}

/**
 * Lends an API that reads source files as plain TypeScript, and lists those that it changed.
 *
 * @param tsconfig Has our options. Its folder is where programs look for such things as `types`.
 * @param round In a watch, learns of all that is read.
 */
export function withApi<Result>(
  compiler: Compiler,
  use: (api: Sync.API, files: Files) => Result,
  tsconfig?: string,
  round?: Round,
): Result {
  round?.inputs.noteOptions(tsconfig);
  const options = { ...checkOptionsIn(tsconfig), isUnseen: true };
  const useOS: typeof Fs.serverFS.useOS = compiler.serverFS.useOS;
  const files: Files = new Map();
  let unreadable: unknown;
  const readFile = (filename: string): string | typeof useOS => {
    round?.inputs.noteFile(filename);
    if (!isCheckedSource(filename) || !existsSync(filename)) return useOS;
    try {
      const { code } = readSource(filename);
      const source = { filename, code, options };
      const virtual = round ? round.render(source) : virtualCodeOf(source, true);
      if (!virtual.isEdited) return useOS;
      files.set(filename, { code, virtual });
      return virtual.snapshot.getText(0, virtual.snapshot.getLength());
    } catch (error) {
      unreadable ??= error;
      return useOS;
    }
  };
  const stock = {
    directoryExists: useOS,
    fileExists: useOS,
    getAccessibleEntries: useOS,
    realpath: useOS,
  } as const;
  const api = new compiler.API({
    cwd: tsconfig ? dirname(tsconfig) : process.cwd(),
    fs: {
      ...stock,
      stat: useOS,
      writeFile: useOS,
      removeFile: useOS,
      readFile,
      ...(round && watching(round, useOS)),
    },
  });
  try {
    const result = use(api, files);
    if (unreadable) throw unreadable;
    return result;
  } finally {
    api.close();
  }
}

/** A failed look-up counts too: the file may yet be created. */
function watching(
  { inputs }: Round,
  useOS: typeof Fs.serverFS.useOS,
): Partial<Fs.FileSystemCallbacks> {
  const noteFile = (path: string): typeof useOS => (inputs.noteFile(path), useOS);
  return {
    fileExists: noteFile,
    directoryExists: noteFile,
    getAccessibleEntries: (folder) => (inputs.noteListing(folder), useOS),
    // Writing the same declarations again could set off the next round, for ever.
    writeFile: (path, text) =>
      existsSync(path) && readFileSync(path, "utf8") === text ? undefined : useOS,
  };
}
