#!/usr/bin/env node
import manifest from "../../package.json" with { type: "json" };
import { isReport, messageOf, Report, UnsupportedParser } from "../../plugin/compiler.ts";

const HELP = `Usage: fp-equal COMMAND

  init [--dry-run]                   Set up the tools of the project in this folder. With
                                     --dry-run, show the changes and make none.
  run FILE [ARGUMENT...]             Run a JavaScript or TypeScript file that uses operators.
                                     Flags before FILE, such as --watch, go to Node.
  compile PATH... [--out-dir DIR]    Compile files and folders to plain JavaScript. Without
                                     --out-dir, print the result.
  check [TSC FLAG...]                Check types, as tsc --noEmit does, with the project's own
                                     TypeScript and tsconfig.json.
  oxlint [OXLINT FLAG...] [PATH...]  Lint with the project's own Oxlint and its config.
  lsp                                Serve an editor over stdio, in front of the project's own
                                     TypeScript 7.
  eject PATH... [--write]            Rewrite operators and match as calls and ifs. Without
        [--trust-types]              --write, print the result. With --trust-types, write ===,
        [--project TSCONFIG]         switch and instanceof where the project's types allow.

  --help, -h                         Show this text.
  --version, -v                      Show the version.

No Babel config is read. infix.config.js and tsconfig.json are.`;

/** Gives the exit status, or nothing if it will set that itself. */
type Command = (args: string[]) => number | Promise<number | undefined>;

// Loaded on demand: `run` and `--help` need no Babel in this process.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["init", async () => (await import("./init/index.ts")).init],
  ["run", async () => (await import("./run.ts")).run],
  ["compile", async () => (await import("./compile.ts")).compile],
  ["check", async () => (await import("./check.ts")).check],
  ["oxlint", async () => (await import("../lint/oxlint/index.ts")).oxlint],
  ["lsp", async () => (await import("../types/lsp/index.ts")).lsp],
  ["eject", async () => (await import("./eject.ts")).eject],
]);

async function main([name, ...args]: string[]): Promise<number | undefined> {
  const isHelp = (word: string | undefined): boolean => word === "--help" || word === "-h";
  if (isHelp(name) || isHelp(args[0]) || name === "--version" || name === "-v") {
    console.log(name === "--version" || name === "-v" ? manifest.version : HELP);
    return 0;
  }
  const load = COMMANDS.get(name ?? "");
  if (!load)
    throw new Report(name === undefined ? HELP : `There is no command "${name}".\n\n${HELP}`);
  return (await load())(args);
}

/** A bad flag, or a file that cannot be read or written, is no fault in this program. */
function isUsersToFix(error: unknown): boolean {
  const { code = "", syscall } = Object(error) as NodeJS.ErrnoException;
  const isOutside = syscall !== undefined || code.startsWith("ERR_PARSE_ARGS");
  return isOutside || isReport(error) || error instanceof UnsupportedParser;
}

// The reader has seen enough, as with `| head`.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!isUsersToFix(error)) throw error;
  console.error(messageOf(error));
  process.exitCode = 1;
}
