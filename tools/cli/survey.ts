import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { placeKey, Report, type Trusted } from "../../plugin/compiler.ts";
import { SURVEY } from "../types/check-options.ts";

const MARKED = /^(.+)\((\d+),(\d+)\): error TS2367: .*"fp-equal: plain"/;

/** Asks the project's type checker which operators mean what JavaScript's own do. Gives them by real path. */
export function survey(project: string | undefined): Map<string, Trusted> {
  const flags = ["--pretty", "false", ...(project === undefined ? [] : ["--project", project])];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [process.argv[1] as string, "check", ...flags],
    { encoding: "utf8", maxBuffer: Infinity, env: { ...process.env, [SURVEY]: "1" } },
  );
  const byFile = new Map<string, Set<string>>();
  const faults: string[] = [];
  for (const text of stdout.split(/\r?\n/).filter(Boolean)) {
    const [, file, line, column] = MARKED.exec(text) ?? [];
    if (file === undefined) faults.push(text);
    else {
      const path = realpathSync(file);
      const key = placeKey({ line: Number(line), column: Number(column) - 1 });
      byFile.set(path, (byFile.get(path) ?? new Set<string>()).add(key));
    }
  }
  const hasFailed = status !== 0 && byFile.size === 0;
  if (hasFailed || faults.some((text) => /\berror TS\d/.test(text))) {
    throw new Report(
      `${[...faults, stderr].join("\n").trim()}\n\n--trust-types needs a project that passes fp-equal check, so nothing was written. Mend that, name the tsconfig with --project, or leave the flag out.`,
    );
  }
  return byFile;
}
