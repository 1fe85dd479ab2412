// A signal to the process group, such as Ctrl-C, reaches the program by itself. One to this process alone
// must be passed on. Node does not say which it was, so an idle `cat` in the group is the witness.

import { spawn } from "node:child_process";
import { once } from "node:events";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"] as const;

export function relaySignals(send: (signal: NodeJS.Signals) => void): void {
  // On Windows only the console sends signals, and to all of its processes.
  if (process.platform === "win32") {
    for (const signal of ["SIGINT", "SIGBREAK"]) process.on(signal, () => {});
    return;
  }
  let dismissWitness = startWitness();
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      const verdict = dismissWitness();
      dismissWitness = startWitness();
      void verdict.then((seen) => seen === signal || send(signal));
    });
  }
}

/** Gives a function that ends the witness, and tells which signal had ended it already. */
function startWitness(): () => Promise<unknown> {
  const witness = spawn("cat", { stdio: ["pipe", "ignore", "ignore"] });
  // With no `cat`, every signal is passed on.
  const ended = once(witness, "exit").then(
    ([, signal]) => signal,
    () => undefined,
  );
  witness.unref();
  return () => (witness.stdin.destroy(), ended);
}
