import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { variablesFor } from "./environments.js";

/** Waits for something that another process does in its own time. */
export async function until(holds, describe = () => "it never happened") {
  for (let tries = 0; tries < 600; tries++) {
    if (await holds()) return;
    await pause(100);
  }
  assert.fail(describe());
}

/** Keeps a command of the environment running while `use` works, and gives it the output so far. */
export async function whileRunning(project, [command, ...args], use, variables = {}) {
  const file =
    command === "node" ? process.execPath : join(project, "../node_modules/.bin", command);
  const env = { ...process.env, NO_COLOR: "1", ...variablesFor(project, command), ...variables };
  const child = spawn(file, args, { cwd: project, env });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => (output += chunk));
  try {
    await use(() => output);
  } finally {
    child.kill();
  }
}
