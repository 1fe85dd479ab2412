// The worker in which one program runs.
import * as runtime from "fp-equal.macro/runtime";
import * as std from "../../dist/std.mjs";
import * as macro from "../../macro/index.ts";
import { captureConsole } from "./console.ts";
import { MOST_CHARACTERS, SCRIPT_NAME, type Message } from "./messages.ts";
import { watchTimers } from "./timers.ts";

const MODULES = new Map<string, object>([
  ["fp-equal.macro", { ...macro, __esModule: true }],
  ["fp-equal.macro/runtime", { ...runtime, __esModule: true }],
  ["fp-equal.macro/std", { ...std, __esModule: true }],
]);

function load(name: string): object {
  const module = MODULES.get(name);
  if (module) return module;
  throw new Error(
    `The playground cannot import "${name}". It has only "fp-equal.macro" and "fp-equal.macro/std".`,
  );
}

async function run(script: string, port: MessagePort): Promise<void> {
  const send: (message: Message) => void = port.postMessage.bind(port);
  let hasThrown = false;
  function report(error: unknown): void {
    if (hasThrown) return;
    hasThrown = true;
    const isError = error instanceof Error;
    const text = isError ? `${error.name}: ${error.message}` : `Uncaught ${runtime.show(error)}`;
    const stack = isError ? String(error.stack) : "";
    send({ kind: "threw", text: text.slice(0, MOST_CHARACTERS), stack });
  }
  addEventListener("error", (event) => (event.preventDefault(), report(event.error)));
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), report(event.reason)));
  captureConsole(send);
  const timersDone = watchTimers();
  // Messages sent this way would get past the limit on output.
  Object.assign(self, { postMessage: undefined });
  // The program's own frame may lie far below a throw in the runtime.
  Error.stackTraceLimit = 100;

  send({ kind: "started" });
  try {
    // The script's first line is "use strict", so no place that matters moves.
    const wrapped = `(async function (require, exports) {${script}\n})\n//# sourceURL=${SCRIPT_NAME}`;
    await (0, eval)(wrapped)(load, {});
    await timersDone();
    send({ kind: "finished" });
  } catch (error) {
    report(error);
  }
}

addEventListener("message", ({ data, ports }) => run(data, ports[0] as MessagePort), {
  once: true,
});
