import type { Compiled, Program } from "../compiler/compile.ts";

/** Gives the function that asks for a compilation. Only the latest request is answered. */
export function startCompiler(answer: (compiled: Compiled) => void): (program: Program) => void {
  let worker: Worker | undefined;
  let isBusy = false;
  let waiting: Program | undefined;

  function fail(): void {
    worker?.terminate();
    [worker, isBusy, waiting] = [undefined, false, undefined];
    const message = "The compiler did not load. Serve this folder over HTTP, and press Run.";
    answer({ fault: { message } });
  }
  function receive({ data }: MessageEvent<Compiled>): void {
    const next = waiting;
    [isBusy, waiting] = [false, undefined];
    if (next) request(next);
    else answer(data);
  }
  function request(program: Program): void {
    if (isBusy) return void (waiting = program);
    try {
      worker ??= Object.assign(new Worker("compiler.js"), { onmessage: receive, onerror: fail });
    } catch {
      return fail();
    }
    isBusy = true;
    worker.postMessage(program);
  }
  return request;
}
