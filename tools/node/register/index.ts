// node --import fp-equal.macro/register app.ts

import { writeSync } from "node:fs";
import Module from "node:module";
import { isMainThread } from "node:worker_threads";
import { isReport } from "../../../plugin/compiler.ts";
import { hooksInThread } from "./hooks.ts";
import { HAS_HOOKS_IN_THREAD } from "./node-version.ts";
import { hookRequire } from "./require-hook.ts";

process.setSourceMapsEnabled(true);
if (HAS_HOOKS_IN_THREAD)
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks(hooksInThread);
else Module.register("./import-hooks.mjs", import.meta.url);
hookRequire();

// A worker's error goes to its parent, which may handle it.
if (isMainThread) {
  process.on("uncaughtExceptionMonitor", (error) => {
    if (!isReport(error) || process.listenerCount("uncaughtException") > 0) return;
    writeSync(process.stderr.fd, `${error.message}\n`);
    process.exit(1);
  });
}
