import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../../scripts/sources.js";
import { PACKAGE } from "./package.js";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "fp-equal-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const isText = typeof content === "string" || Buffer.isBuffer(content);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isText ? content : JSON.stringify(content, null, 2));
  }
}

/** A new folder outside the checkout with these files. Objects are written as JSON. */
export function makeFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "project-"));
  writeFiles(folder, files);
  return folder;
}

/** A folder in which this checkout is linked as a package, with any of its dependencies in `links`. */
export function makeProject(files, links = []) {
  const folder = makeFolder({ "package.json": { type: "module" }, ...files });
  const targets = [
    ["fp-equal.macro", PACKAGE],
    ...links.map((name) => [name, join(ROOT, "node_modules", name)]),
  ];
  for (const [name, target] of targets) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(target, join(folder, "node_modules", name), "junction");
  }
  return folder;
}

export function spawn(command, args, cwd, env = {}) {
  return spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, NO_COLOR: "1", ...env },
  });
}

/** The standard output of a command that must have succeeded. */
export function outputOf({ status, stdout, stderr, error }) {
  assert.equal(status, 0, `${error ?? ""}${stdout}\n${stderr}`);
  return stdout;
}

export function node(cwd, ...args) {
  return spawn(process.execPath, args, cwd);
}

export function cli(cwd, ...args) {
  return node(cwd, join(PACKAGE, "dist/cli.mjs"), ...args);
}
