// Installs and builds whatever is missing or stale, so that a fresh clone needs no other command.
// The arguments name further folders that have packages of their own.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { SOURCE_FOLDERS } from "./sources.js";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command, cwd) => execSync(command, { cwd, stdio: "inherit" });

for (const folder of [".", ...process.argv.slice(2)]) {
  const installedAt = changedAt(join(folder, "node_modules/.package-lock.json"));
  if (installedAt < changedAt(join(folder, "package-lock.json")))
    run("npm ci --include=dev --ignore-scripts", folder);
}

const sources = [...SOURCE_FOLDERS, "scripts/installed"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
const lastEdit = Math.max(...[...sources, "package.json", "tsdown.config.js"].map(changedAt));
if (changedAt("dist/fp-equal.vsix") < lastEdit) run("npm run build");
