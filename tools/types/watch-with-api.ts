import { setTimeout as pause } from "node:timers/promises";
import { isReport, messageOf, type CheckedSource } from "../../plugin/compiler.ts";
import { virtualCodeOf, type RenderedCode } from "./language-plugin.ts";
import { foundLine, statusLine } from "./watch-status.ts";
import { POLLING_MS, WatchedInputs } from "./watched-inputs.ts";

const CLEAR_SCREEN = "\x1B[2J\x1B[3J\x1B[H";

/** One check of a watch. */
export class Round {
  readonly inputs: WatchedInputs = new WatchedInputs();
  private readonly renderings = new Map<string, RenderedCode>();
  private readonly earlier: Map<string, RenderedCode> | undefined;

  constructor(previous?: Round) {
    this.earlier = previous?.renderings;
  }

  /** Rendering takes longer than TypeScript 7 takes to check, so only what has changed is rendered. */
  render(source: CheckedSource): RenderedCode {
    const { filename, options, code } = source;
    const key = [filename, this.inputs.noteConfigOf(filename), JSON.stringify(options), code].join(
      "\0",
    );
    const virtual =
      this.renderings.get(key) ?? this.earlier?.get(key) ?? virtualCodeOf(source, true);
    this.renderings.set(key, virtual);
    return virtual;
  }
}

/**
 * Checks again whenever anything that the last check read has changed.
 *
 * @param check Prints the errors, and gives their number.
 */
export async function watchWithApi(
  check: (round: Round) => number,
  { isPretty, keepsOutput }: { isPretty: boolean; keepsOutput: boolean },
): Promise<never> {
  let opening = "Starting compilation in watch mode...";
  for (let round = new Round(); ; round = new Round(round)) {
    if (process.stdout.isTTY && !keepsOutput) process.stdout.write(CLEAR_SCREEN);
    process.stdout.write(statusLine(opening, isPretty));
    let count = 1;
    try {
      count = check(round);
    } catch (error) {
      // A file may also vanish while it is being read.
      if (!isReport(error) && !Object(error).syscall) throw error;
      console.log(messageOf(error));
    }
    process.stdout.write(foundLine(count, isPretty));
    do await pause(POLLING_MS);
    while (!round.inputs.haveChanged());
    opening = "File change detected. Starting incremental compilation...";
  }
}
