// One type check of a project from zod-project.js, as a user would run it. Prints the CPU time of the whole process.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "..");
const REPORT = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.cpuUsage())));`;
const [plain, converted, cache, contestant] = process.argv.slice(2);
const [cwd, ...args] =
  contestant === "tsc"
    ? [plain, join(ROOT, "node_modules/typescript/bin/tsc")]
    : [converted, join(ROOT, "dist/cli.mjs"), "check"];
if (cache === "cold") rmSync(join(cwd, "node_modules/.cache"), { recursive: true, force: true });

const { status, stdout, stderr, output } = spawnSync(
  process.execPath,
  ["--import", REPORT, ...args, "--project", "tsconfig.check.json"],
  { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"] },
);
assert.equal(status, 0, stdout + stderr);
const { user, system } = JSON.parse(output[3]);
console.log(JSON.stringify({ time: (user + system) * 1000 }));
