import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Report, withDiskMemory } from "../../../plugin/compiler.ts";
import { countsOf, type Diagnostic, type Results } from "./diagnostics.ts";
import { lintsNothing, requestOf, TYPE_CHECK_REMEDY, type Request } from "./flags.ts";
import { byFile, formatNamed } from "./formats.ts";
import { lintedFileAt, type LintedFile } from "./linted-file.ts";
import { Mirror } from "./mirror.ts";
import { runOxlint, type Run } from "./run-oxlint.ts";

// Oxlint has no hook for a parser. So it lints a mirror of the project, in which the files with
// operators are rendered as for ESLint, and we print its findings at the source's positions.

/** From the root config, with the flags applied. */
interface Options {
  denyWarnings?: boolean;
  maxWarnings?: number;
  typeCheck?: boolean;
}

/** Gives the exit status that Oxlint would. */
export async function oxlint(given: string[]): Promise<number> {
  if (lintsNothing(given)) return passOn(await runOxlint(given));
  const request = requestOf(given);
  const format = formatNamed(request.format);
  const args = request.args.map((each) => (typeof each === "string" ? each : each.path));
  const [config, named, all] = await Promise.all([
    runOxlint(["--print-config", ...args]),
    runOxlint(["--debug=files", ...args]),
    // Rules also read the files that the linted ones import.
    runOxlint(["--debug=files", "--no-ignore=cli,config", "--disable-nested-config"]),
  ]);
  if (config.status !== 0) return passOn(config);
  const options = splitAtJson<{ options?: Options }>(config.stdout).value?.options ?? {};
  if (options.typeCheck) {
    throw new Report(`fp-equal oxlint cannot serve the option typeCheck. ${TYPE_CHECK_REMEDY}`);
  }

  const importable = filesIn(all).filter((name) => !/(?:^|[/\\])node_modules[/\\]/.test(name));
  const paths = [...new Set([...filesIn(named), ...importable].map((name) => resolve(name)))];
  const files = withDiskMemory(
    new Map(),
    () => new Map(paths.map((path) => [path, lintedFileAt(path)])),
  );
  const run = await lintMirror(files, request);
  const { before, value: found } = splitAtJson<Results>(run.stdout);
  if (!found) return passOn(run) || 1;
  const diagnostics = forSources(found.diagnostics, filesIn(named), files);

  const { errors, warnings } = countsOf(diagnostics);
  const maxWarnings = options.maxWarnings ?? Infinity;
  const shown = diagnostics.filter(
    ({ severity }) => !request.isSilent && (!request.isQuiet || severity === "error"),
  );
  passOn({ ...run, stdout: before + format(shown, { ...found, diagnostics }, maxWarnings) });
  const fails = (errors: number, warnings: number): boolean =>
    errors > 0 || warnings > (options.denyWarnings ? 0 : maxWarnings);
  // Oxlint may fail for a reason other than its findings, as when there is no file to lint.
  const raw = countsOf(found.diagnostics);
  return fails(errors, warnings) ? 1 : fails(raw.errors, raw.warnings) ? 0 : run.status;
}

async function lintMirror(files: Map<string, LintedFile>, request: Request): Promise<Run> {
  const mirror = new Mirror();
  const stop = (signal: NodeJS.Signals): void => {
    mirror.remove();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    mirror.fill(new Map([...files].map(([path, { content }]) => [path, content])));
    const args = request.args.map((each) =>
      typeof each === "string" ? each : mirror.pathOf(each.path),
    );
    const { status, stdout, stderr } = await runOxlint(
      ["--format=json", ...args],
      mirror.pathOf(process.cwd()),
    );
    return { status, stdout: mirror.unmirrored(stdout), stderr: mirror.unmirrored(stderr) };
  } finally {
    mirror.remove();
  }
}

/** A file with a fault in our syntax is reported even if Oxlint has nothing to say of it. */
function forSources(
  found: Diagnostic[],
  linted: string[],
  files: Map<string, LintedFile>,
): Diagnostic[] {
  const groups = byFile(found);
  return [...new Set([...linted, ...groups.keys()])].flatMap((name) => {
    const own = groups.get(name) ?? [];
    return files.get(resolve(name))?.finish(own, name) ?? own;
  });
}

/** The list may come with a remark, such as that it is empty. */
function filesIn({ stdout }: Run): string[] {
  return stdout.split(/\r?\n/).filter((line) => existsSync(line));
}

/** Oxlint's remarks, and whatever a config or a plugin prints, come before its JSON. */
function splitAtJson<Value>(output: string): { before: string; value?: Value } {
  for (const { index } of output.matchAll(/^\{/gm)) {
    try {
      return { before: output.slice(0, index), value: JSON.parse(output.slice(index)) };
    } catch {
      // The JSON starts later, or there is none.
    }
  }
  return { before: output };
}

function passOn({ status, stdout, stderr }: Run): number {
  process.stderr.write(stderr);
  process.stdout.write(stdout);
  return status;
}
