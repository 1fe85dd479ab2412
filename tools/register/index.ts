// node --import fp-equal.macro/register app.ts

import { writeSync } from "node:fs";
import { register } from "node:module";
import { isReport } from "../../plugin/compiler.ts";
import { hookRequire } from "./require-hook.ts";

process.setSourceMapsEnabled(true);
register("./import-hooks.mjs", import.meta.url);
hookRequire();

process.on("uncaughtExceptionMonitor", (error) => {
  if (!isReport(error) || process.listenerCount("uncaughtException") > 0) return;
  writeSync(process.stderr.fd, `${error.message}\n`);
  process.exit(1);
});
