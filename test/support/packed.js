import { cpSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { needBuild } from "./package.js";
import { makeFolder, outputOf, spawn } from "./project.js";

const ROOT = resolve(import.meta.dirname, "../..");
let tarball;

export function npm(cwd, ...args) {
  // On Windows, npm is a script for the shell. `npm run` says where its JavaScript is.
  const [command, ...first] =
    process.platform === "win32" ? [process.execPath, process.env.npm_execpath] : ["npm"];
  return outputOf(spawn(command, [...first, ...args], cwd));
}

/** The package as `npm pack` makes it from the current build. */
export function packedPackage() {
  if (!tarball) {
    needBuild();
    const folder = makeFolder();
    const name = npm(ROOT, "pack", "--ignore-scripts", "--silent", "--pack-destination", folder);
    tarball = join(folder, name.trim().split("\n").at(-1));
  }
  return tarball;
}

/** A git repository with the checkout's current files, and nothing built or installed. */
export function freshRepository() {
  const folder = makeFolder();
  const git = (cwd, ...args) => outputOf(spawn("git", args, cwd));
  for (const name of git(
    ROOT,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0")) {
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name));
  }
  git(folder, "init");
  git(folder, "add", ".");
  git(
    folder,
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-m",
    "Snapshot",
  );
  return folder;
}
