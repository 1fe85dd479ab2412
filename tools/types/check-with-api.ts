import { resolve } from "node:path";
import type * as Sync from "typescript-7.1/sync";
import { displayPath, Report } from "../../plugin/compiler.ts";
import { errorsAmong, inOrder, ownErrors, toSource, type Files } from "./api-diagnostics.ts";
import { emitOptionFor } from "./emit-option.ts";
import { findTsconfig } from "./tsconfig-file.ts";
import { watchWithApi, type Round } from "./watch-with-api.ts";
import { loadCompiler, withApi, type Compiler } from "./with-api.ts";

type Diagnostic = Sync.Diagnostic;
type Config = ReturnType<Sync.API["parseConfigFile"]>;

/** The API parses these, but does not declare them. */
interface WatchFlags {
  watch?: boolean;
  preserveWatchOutput?: boolean;
}

interface Verdict {
  diagnostics: readonly Diagnostic[];
  status: number;
}

/** Flags that ask for something other than checking projects, which is all that the API offers. */
const UNSERVED =
  /^--?(?:i|incremental|tsBuildInfoFile|init|showConfig|listFilesOnly|listFiles|listEmittedFiles|explainFiles|diagnostics|extendedDiagnostics|generateTrace|generateCpuProfile|traceResolution|locale|all|declarationMap|pprofDir|lsp)$/i;
const UNSERVED_IN_A_BUILD = /^--?(?:v|verbose|d|dry|f|force|clean|stopBuildOnErrors|builders)$/i;

/** Checks with TypeScript 7.1 or later, which has no hook for Volar. Gives tsc's exit status. */
export async function checkWithApi(
  locate: (entry: string) => string,
  { args, isBuild }: { args: string[]; isBuild: boolean },
): Promise<number> {
  const unserved = args.find(
    (argument) => UNSERVED.test(argument) || (isBuild && UNSERVED_IN_A_BUILD.test(argument)),
  );
  if (unserved) {
    throw new Report(
      `With TypeScript 7, fp-equal check cannot serve ${unserved}. Leave it out, or use TypeScript 6.0.`,
    );
  }
  const compiler = await loadCompiler(locate);
  const isPretty = wantsPretty(args);
  const commandLine = withApi(compiler, (api) => api.parseCommandLine(args));
  const { watch, preserveWatchOutput, ...options }: Config["options"] & WatchFlags =
    commandLine.options;
  const request = { commandLine: { ...commandLine, options }, isBuild, isPretty };
  if (watch && commandLine.errors.length === 0) {
    const style = { isPretty, keepsOutput: preserveWatchOutput === true };
    return watchWithApi((round) => countOf(checkOnce(compiler, request, round)), style);
  }
  const verdicts = checkOnce(compiler, request);
  const count = countOf(verdicts);
  if (isPretty && count > 0) console.log(`\nFound ${count} error${count === 1 ? "" : "s"}.\n`);
  return Math.max(...verdicts.map(({ status }) => status));
}

function countOf(verdicts: Verdict[]): number {
  return verdicts.flatMap(({ diagnostics }) => errorsAmong(diagnostics)).length;
}

/** Checks each project, and prints its errors. */
function checkOnce(
  compiler: Compiler,
  { commandLine, isBuild, isPretty }: { commandLine: Config; isBuild: boolean; isPretty: boolean },
  round?: Round,
): Verdict[] {
  const format = isPretty
    ? compiler.formatDiagnosticsWithColorAndContext
    : compiler.formatDiagnostics;
  // Each project has an API of its own, which finds the declarations that earlier projects wrote.
  const report = (judge: (api: Sync.API, files: Files) => Verdict, tsconfig?: string): Verdict => {
    const { text, ...verdict } = withApi(
      compiler,
      (api, files) => {
        const { diagnostics, status } = judge(api, files);
        return { diagnostics, status, text: format(diagnostics, formatHostOf(api)) };
      },
      tsconfig,
      round,
    );
    process.stdout.write(text);
    return verdict;
  };

  const locate = (project: string | undefined): string => {
    // A watch must see a missing one appear.
    for (const name of ["", "tsconfig.json"]) round?.inputs.noteFile(resolve(project ?? "", name));
    return findTsconfig(project);
  };

  const { fileNames, errors } = commandLine;
  const { project, ...flags } = commandLine.options;
  if (errors.length > 0) return [report(() => ({ diagnostics: errors, status: 1 }))];
  if (isBuild) {
    const roots = (fileNames.length > 0 ? fileNames : [project]).map(locate);
    const projects = withApi(compiler, (api) => inBuildOrder(api, roots, locate), undefined, round);
    return projects.map(([tsconfig, config]) =>
      report((api, files) => checkProject(api, files, config, forBuild(config, flags)), tsconfig),
    );
  }
  const tsconfig = fileNames.length > 0 ? undefined : locate(project);
  const configOf = (api: Sync.API): Config =>
    tsconfig ? api.parseConfigFile(tsconfig) : commandLine;
  return [report((api, files) => checkProject(api, files, configOf(api), flags), tsconfig)];
}

/** Paths are shown from where the command runs, wherever the API works. */
function formatHostOf(api: Sync.API): Parameters<typeof Sync.formatDiagnostics>[1] {
  return {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => api.getCanonicalFileName(name),
    getNewLine: () => api.getNewLine(),
  };
}

function wantsPretty(args: string[]): boolean {
  const index = args.lastIndexOf("--pretty");
  return index < 0
    ? process.stdout.isTTY === true && !process.env.NO_COLOR
    : args[index + 1] !== "false";
}

/** The projects and all that they refer to, each after those that it needs. */
function inBuildOrder(
  api: Sync.API,
  roots: string[],
  locate: (project: string) => string,
): [tsconfig: string, Config][] {
  const done = new Map<string, Config>();
  const visit = (path: string, referrers: string[]): void => {
    if (referrers.includes(path)) {
      const circle = [...referrers.slice(referrers.indexOf(path)), path].map(displayPath);
      throw new Report(`Projects refer to each other: ${circle.join(" → ")}. Remove a reference.`);
    }
    if (done.has(path)) return;
    const config = api.parseConfigFile(path);
    for (const reference of config.projectReferences ?? [])
      visit(locate(reference.path), [...referrers, path]);
    done.set(path, config);
  };
  for (const root of roots) visit(root, []);
  return [...done];
}

/** In a build, each project decides whether it writes declarations. */
function forBuild(config: Config, flags: Config["options"]): Config["options"] {
  return { ...flags, [emitOptionFor({ ...config.options, ...flags })]: true };
}

function checkProject(
  api: Sync.API,
  files: Files,
  config: Config,
  flags: Config["options"],
): Verdict {
  // TypeScript would take a warning for an error, and write nothing.
  const { noEmitOnError, ...others } = { ...config.options, ...flags };
  const program = api.createProgram(config.fileNames, others as Sync.RawCompilerOptions, {
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: config.errors,
  });
  const options = program.getCompilerOptions();
  const placed = (found: readonly Diagnostic[]): Diagnostic[] =>
    found.flatMap((each) => toSource(each, files));

  // Like tsc, it goes on to each stage only if the one before found no error.
  const stages = [
    () => [...placed(program.getSyntacticDiagnostics()), ...ownErrors(files, "syntaxErrors")],
    () => placed([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
    () => [...placed(program.getSemanticDiagnostics()), ...ownErrors(files, "findings")],
    () =>
      (options.noEmit || noEmitOnError) && (options.declaration || options.composite)
        ? placed(program.getDeclarationDiagnostics())
        : [],
  ];
  const found = stages.reduce<Diagnostic[]>(
    (earlier, stage) => (errorsAmong(earlier).length > 0 ? earlier : [...earlier, ...stage()]),
    [],
  );
  const isHeldBack = !options.noEmit && noEmitOnError && errorsAmong(found).length > 0;
  const emitted = options.noEmit || isHeldBack ? undefined : program.emit();
  const all = [
    ...program.getConfigFileParsingDiagnostics(),
    ...found,
    ...placed(emitted?.diagnostics ?? []),
  ];
  const status = errorsAmong(all).length === 0 ? 0 : isHeldBack || emitted?.emitSkipped ? 1 : 2;
  return { diagnostics: inOrder(all), status };
}
