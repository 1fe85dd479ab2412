// Installs and builds whatever is missing or stale, so that a fresh clone needs no other command.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCE_FOLDERS = ["macro", "plugin", "runtime", "tools"];

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: "inherit" });

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts");
}

const sources = SOURCE_FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
const lastEdit = Math.max(...[...sources, "package.json", "tsdown.config.js"].map(changedAt));
if (changedAt("dist/plugin.mjs") < lastEdit) run("npm run build");
