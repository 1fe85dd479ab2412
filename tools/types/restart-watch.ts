import { fork } from "node:child_process";
import { once } from "node:events";
import { writeSync } from "node:fs";
import { optionsFaultIn } from "./check-options.ts";
import { foundLine } from "./watch-status.ts";
import { POLLING_MS, WatchedInputs } from "./watched-inputs.ts";

// tsc 5.9 and 6.0 keep what they know of a file until its text changes, and after an edit of the
// config any file may mean something else. So their watch runs in a child, which is then replaced.

const IS_CHILD = "FP_EQUAL_WATCH_CHILD";
/** None of tsc's own. */
const WANTS_RESTART = 75;

export const isWatchChild = (): boolean => IS_CHILD in process.env && process.connected;

/** Runs this same command in one child after another. Gives the exit status of the last. */
export async function superviseWatch(): Promise<number> {
  const [, command, ...args] = process.argv;
  for (;;) {
    const child = fork(command as string, args, { env: { ...process.env, [IS_CHILD]: "1" } });
    const [status] = await once(child, "exit");
    if (status !== WANTS_RESTART) return status ?? 1;
  }
}

function restartIfChanged(inputs: WatchedInputs): void {
  if (inputs.haveChanged()) process.exit(WANTS_RESTART);
}

/** In the child: ends it once its parent is gone, or anything noted in the result has changed. */
export function inputsOfWatchChild(): WatchedInputs {
  const inputs = new WatchedInputs();
  process.on("disconnect", () => process.exit()).channel?.unref();
  setInterval(() => restartIfChanged(inputs), POLLING_MS).unref();
  return inputs;
}

/** A fault in our options must not end the watch, nor let tsc go on and find no errors. */
export function beforeEachProgram(inputs: WatchedInputs, tsconfig: unknown): void {
  // tsc may be the first to notice an edit of the tsconfig.
  restartIfChanged(inputs);
  inputs.noteOptions(tsconfig);
  const fault = optionsFaultIn(tsconfig);
  if (!fault) return;
  writeSync(process.stdout.fd, `${fault}\n${foundLine(1, false)}`);
  for (const parent = process.ppid; process.ppid === parent; restartIfChanged(inputs)) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLLING_MS);
  }
  process.exit(1);
}
