import { spawn, type ChildProcess, type SendHandle, type Serializable } from "node:child_process";
import { once } from "node:events";
import { realpathSync, statSync } from "node:fs";
import { constants } from "node:os";
import { notASourceFile, Report, SOURCE_FILE } from "../../plugin/compiler.ts";
import { relaySignals } from "./relay-signals.ts";

/** Runs the file in a Node of its own, so that it is the main module and sees only its arguments. */
export async function run(args: string[]): Promise<number> {
  const [first] = args;
  if (!first) throw new Report("Name the file: fp-equal run [NODE FLAG...] FILE [ARGUMENT...]");
  // After a flag, only Node knows which word is the file.
  if (!first.startsWith("-")) checkFile(first);
  // NODE_OPTIONS=--inspect has given this process the port that is meant for the program.
  if (process.features.inspector) (await import("node:inspector")).close();

  const register = new URL("./register.mjs", import.meta.url).href;
  relaySignals((signal) => child.kill(signal));
  const child = spawn(process.execPath, ["--import", register, ...args], {
    stdio: process.connected ? ["inherit", "inherit", "inherit", "ipc"] : "inherit",
  });
  if (process.connected) {
    relayMessages(process, child);
    relayMessages(child, process);
  }
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return status ?? 128 + constants.signals[signal];
}

function checkFile(file: string): void {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Report(`${file} is not a file. Check the path.`);
  }
  if (!SOURCE_FILE.test(realpathSync(file))) throw notASourceFile(file);
}

function relayMessages(from: NodeJS.EventEmitter, to: ChildProcess | NodeJS.Process): void {
  let lastSent: Promise<unknown> = Promise.resolve();
  from.on("message", (message: Serializable, handle: SendHandle) => {
    lastSent = new Promise((done) => (to as ChildProcess).send(message, handle, done));
    // A server that stayed open here would take some of the connections.
    if (handle && "close" in handle) void lastSent.then(() => handle.close());
  });
  from.on("disconnect", () => void lastSent.then(() => to.connected && to.disconnect()));
}
