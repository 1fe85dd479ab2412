import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Fs from "typescript-7.1/fs";
import type * as Sync from "typescript-7.1/sync";
import { readSource } from "../source/read-source.ts";
import { Report } from "../source/report.ts";
import { inOrder, ownProblems, toSource, type Files } from "./api-diagnostics.ts";
import { isCheckedSource, virtualCodeOf } from "./language-plugin.ts";

type Diagnostic = Sync.Diagnostic;

/** These ask for something other than one check of one project, which is all that the API offers. */
const UNSERVED =
  /^--?(?:b|build|w|watch|i|incremental|tsBuildInfoFile|init|showConfig|listFilesOnly|listFiles|listEmittedFiles|explainFiles|diagnostics|extendedDiagnostics|generateTrace|generateCpuProfile|traceResolution|locale|all|declarationMap|pprofDir|lsp)$/i;

/** Checks with TypeScript 7.1 or later, which has no hook for Volar. Gives tsc's exit status. */
export async function checkWithApi(
  locate: (entry: string) => string,
  args: string[],
): Promise<number> {
  const unserved = args.find((argument) => UNSERVED.test(argument));
  if (unserved) {
    throw new Report(
      `With TypeScript 7, fp-equal check cannot serve ${unserved}. Leave it out, or use TypeScript 6.0.`,
    );
  }
  const load = (entry: string): Promise<unknown> => import(pathToFileURL(locate(entry)).href);
  const typescript = (await load("typescript/sync")) as typeof Sync;
  const useOS: typeof Fs.serverFS.useOS = ((await load("typescript/fs")) as typeof Fs).serverFS
    .useOS;

  const files: Files = new Map();
  let unreadable: unknown;
  const readFile = (filename: string): string | typeof useOS => {
    if (!isCheckedSource(filename) || !existsSync(filename)) return useOS;
    try {
      const { code } = readSource(filename);
      const virtual = virtualCodeOf(filename, code);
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
  const api = new typescript.API({
    cwd: process.cwd(),
    fs: { ...stock, stat: useOS, writeFile: useOS, removeFile: useOS, readFile },
  });
  try {
    const { diagnostics, status, isPretty } = run(api, args, files);
    if (unreadable) throw unreadable;
    const format = isPretty
      ? typescript.formatDiagnosticsWithColorAndContext
      : typescript.formatDiagnostics;
    process.stdout.write(format(diagnostics, api));
    if (isPretty && diagnostics.length > 0) {
      console.log(`\nFound ${diagnostics.length} error${diagnostics.length === 1 ? "" : "s"}.\n`);
    }
    return status;
  } finally {
    api.close();
  }
}

function run(
  api: Sync.API,
  args: string[],
  files: Files,
): { diagnostics: Diagnostic[]; status: number; isPretty: boolean } {
  const commandLine = api.parseCommandLine(args);
  const prettyAt = args.lastIndexOf("--pretty");
  const isPretty =
    prettyAt < 0
      ? process.stdout.isTTY === true && !process.env.NO_COLOR
      : args[prettyAt + 1] !== "false";
  if (commandLine.errors.length > 0)
    return { diagnostics: commandLine.errors, status: 1, isPretty };

  const { project, ...flags } = commandLine.options;
  const config =
    commandLine.fileNames.length > 0 ? commandLine : api.parseConfigFile(findTsconfig(project));
  const program = api.createProgram(
    config.fileNames,
    { ...config.options, ...flags } as Sync.RawCompilerOptions,
    {
      projectReferences: config.projectReferences,
      configFileParsingDiagnostics: config.errors,
    },
  );
  const options = program.getCompilerOptions();
  const placed = (found: readonly Diagnostic[]): Diagnostic[] =>
    found.flatMap((each) => toSource(each, files));

  // Like tsc, it goes on to each stage only if the one before found nothing.
  const stages = [
    () => [...placed(program.getSyntacticDiagnostics()), ...ownProblems(files)],
    () => placed([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
    () => placed(program.getSemanticDiagnostics()),
    () =>
      options.noEmit && (options.declaration || options.composite)
        ? placed(program.getDeclarationDiagnostics())
        : [],
  ];
  const found = stages.reduce<Diagnostic[]>(
    (earlier, stage) => (earlier.length > 0 ? earlier : stage()),
    [],
  );
  const emitted = options.noEmit ? undefined : program.emit();
  const all = [
    ...program.getConfigFileParsingDiagnostics(),
    ...found,
    ...placed(emitted?.diagnostics ?? []),
  ];
  const status = all.length === 0 ? 0 : emitted?.emitSkipped ? 1 : 2;
  return { diagnostics: inOrder(all), status, isPretty };
}

function findTsconfig(project: string | undefined): string {
  if (project) {
    const path = statSync(project, { throwIfNoEntry: false })?.isDirectory()
      ? join(project, "tsconfig.json")
      : project;
    if (existsSync(path)) return resolve(path);
    throw new Report(`${path} does not exist. Check the path after --project.`);
  }
  for (let directory = process.cwd(); ; directory = dirname(directory)) {
    if (existsSync(join(directory, "tsconfig.json"))) return join(directory, "tsconfig.json");
    if (dirname(directory) === directory)
      throw new Report("There is no tsconfig.json here. Name one with --project.");
  }
}
