// One type check of a project from zod-project.js, as a user would run it. Prints the wall time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "..");
const [plain, converted, cache, contestant] = process.argv.slice(2);
const [cwd, ...args] =
  contestant === "tsc"
    ? [plain, join(ROOT, "node_modules/typescript/bin/tsc")]
    : [converted, join(ROOT, "dist/cli.mjs"), "check"];
if (cache === "cold") rmSync(join(cwd, "node_modules/.cache"), { recursive: true, force: true });

const start = performance.now();
const { status, stdout, stderr } = spawnSync(
  process.execPath,
  [...args, "--project", "tsconfig.check.json"],
  { cwd, encoding: "utf8" },
);
const time = (performance.now() - start) * 1e6;
assert.equal(status, 0, stdout + stderr);
console.log(JSON.stringify({ time }));
