import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync, statSync } from "node:fs";
import { constants } from "node:os";
import { resolve } from "node:path";
import { notASourceFile, Report, SOURCE_FILE } from "../../plugin/compiler.ts";

/** Runs the file in a Node of its own, so that it is the main module and sees only its arguments. */
export async function run([file, ...args]: string[]): Promise<number> {
  if (!file || file.startsWith("-"))
    throw new Report("Name the file first: fp-equal run FILE [ARGUMENT...]");
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Report(`${file} is not a file. Check the path.`);
  }
  if (!SOURCE_FILE.test(realpathSync(file))) throw notASourceFile(file);
  const register = new URL("./register.mjs", import.meta.url).href;
  const child = spawn(process.execPath, ["--import", register, resolve(file), ...args], {
    stdio: "inherit",
  });
  // A terminal sends its interrupt to the child as well.
  process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return status ?? 128 + constants.signals[signal];
}
