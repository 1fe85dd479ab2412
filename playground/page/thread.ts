import type { Answer, Question, Tasks } from "../compiler/worker.ts";

type Result<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

/** A worker of the compiler. It starts at the first question, and afresh after a failure. */
export class Thread {
  #worker: Worker | undefined;
  #lastId = 0;
  readonly #unanswered = new Map<number, (answer: Answer) => void>();

  ask<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Result<Task>> {
    return new Promise((resolve, reject) => {
      this.#worker ??= this.#start();
      const id = ++this.#lastId;
      this.#unanswered.set(id, (answer) => {
        this.#unanswered.delete(id);
        if ("result" in answer) resolve(answer.result as Result<Task>);
        else reject(new Error(answer.failure));
      });
      this.#worker.postMessage({ id, task, args } satisfies Question);
    });
  }

  #start(): Worker {
    const worker = new Worker("compiler.js");
    const fail = (failure: string): void => {
      worker.terminate();
      this.#worker = undefined;
      for (const [id, settle] of this.#unanswered) settle({ id, failure });
    };
    worker.onerror = () => fail("compiler.js did not load.");
    worker.onmessage = ({ data }: MessageEvent<Answer>) =>
      "failure" in data ? fail(data.failure) : this.#unanswered.get(data.id)?.(data);
    return worker;
  }
}

/** Makes a slow job skip the calls that pile up while it works. It is then done once more. */
export function coalesced(job: () => Promise<void>): () => Promise<void> {
  let isBusy = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    try {
      while (isWanted) {
        isWanted = false;
        await job();
      }
    } finally {
      isBusy = false;
    }
  };
}
