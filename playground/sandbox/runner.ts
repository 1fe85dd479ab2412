// The worker in which one program runs.
import { captureConsole } from "./console.ts";
import { format } from "./format.ts";
import { HOOKS, MOST_CHARACTERS, SCRIPT_NAME, type Hooks, type Message } from "./messages.ts";
import { load } from "./modules.ts";
import { watchTimers } from "./timers.ts";

async function run(script: string, port: MessagePort): Promise<void> {
  const send: (message: Message) => void = port.postMessage.bind(port);
  let hasThrown = false;
  const stacks = new Map<unknown, string>();

  function thrown<Value>(value: Value): Value {
    if (value instanceof Error) return value;
    // A program may throw without end.
    if (stacks.size > 1000) stacks.clear();
    stacks.set(value, String(new Error().stack));
    return value;
  }
  function report(error: unknown, frame = ""): void {
    if (hasThrown) return;
    hasThrown = true;
    const isError = error instanceof Error;
    const text = isError ? `${error.name}: ${error.message}` : format(["Uncaught %O", error]);
    const stack = `${isError ? error.stack : stacks.get(error)}\n${frame}`;
    send({ kind: "threw", text: text.slice(0, MOST_CHARACTERS), stack });
  }
  addEventListener("error", (event) => {
    event.preventDefault();
    // Only the event has the place of a syntax error that the engine finds, as in `/(/`.
    const isOwn = event.filename.startsWith("data:") || event.filename === SCRIPT_NAME;
    report(event.error, isOwn ? `${SCRIPT_NAME}:${event.lineno}:${event.colno}` : "");
  });
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), report(event.reason)));
  const { reject } = Promise;
  Promise.reject = function (reason) {
    return reject.call(this, thrown(reason)) as Promise<never>;
  };

  captureConsole(send);
  const timersDone = watchTimers();
  const hooks: Hooks = { load, loadLater: async (specifier) => load(specifier), thrown };
  // Messages sent with `postMessage` would get past the limit on output. Stored links may use `require` and `exports`.
  Object.assign(self, { [HOOKS]: hooks, postMessage: undefined, require: load, exports: {} });
  // The program's own frame may lie far below a throw in the runtime.
  Error.stackTraceLimit = 100;

  send({ kind: "started" });
  try {
    const text = `${script}\n//# sourceURL=${SCRIPT_NAME}`;
    await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`);
    await timersDone();
    send({ kind: "finished" });
  } catch (error) {
    reportError(error);
  }
}

addEventListener("message", ({ data, ports }) => run(data, ports[0] as MessagePort), {
  once: true,
});
