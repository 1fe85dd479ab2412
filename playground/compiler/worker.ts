// The page starts this twice, to compile and to check types, so that neither holds up the other or typing.
import { messageOf } from "../../plugin/compiler.ts";
import { compile } from "./compile.ts";
import { hover, problems, suggestionDetails, suggestions } from "./types.ts";

const TASKS = { compile, problems, hover, suggestions, suggestionDetails };

export type Tasks = typeof TASKS;

export interface Question {
  id: number;
  task: keyof Tasks;
  args: unknown[];
}

export type Answer = { id: number } & ({ result: unknown } | { failure: string });

addEventListener("message", async ({ data: { id, task, args } }: MessageEvent<Question>) => {
  try {
    const result: unknown = await Reflect.apply(TASKS[task], undefined, args);
    postMessage({ id, result } satisfies Answer);
  } catch (error) {
    postMessage({ id, failure: messageOf(error) } satisfies Answer);
  }
});
