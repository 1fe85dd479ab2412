// A Windows Node with the packed package: the one that runs the tests, or else one under Wine.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, win32 } from "node:path";
import { ROOT } from "../../scripts/sources.js";
import { npm, packedPackage } from "../support/packed.js";
import { makeFolder, writeFiles } from "../support/project.js";
import { setUpWine } from "./wine.js";

const TOOLS = join(ROOT, "test/hosts/environments/tools");
const key = createHash("sha256")
  .update(ROOT)
  .update(fs.readFileSync(join(TOOLS, "package-lock.json")));
const home = join(fs.realpathSync(tmpdir()), `fp-equal-windows-${key.digest("hex").slice(0, 12)}`);
const wine = process.platform === "win32" ? undefined : setUpWine(home);
const installation = join(wine?.drives.C ?? home, "Büro tools");
const logs = makeFolder();

/** A folder on another drive than the projects, if there is one. */
export const OTHER_DRIVE = wine?.drives.D ?? process.env.OTHER_DRIVE;

export function install() {
  const flags = ["--prefer-offline", "--include=dev"];
  if (wine) flags.push("--os=win32", "--cpu=x64", "--ignore-scripts");
  if (!fs.existsSync(join(installation, "installed"))) {
    fs.cpSync(TOOLS, installation, { recursive: true });
    npm(installation, "ci", ...flags);
    fs.writeFileSync(join(installation, "installed"), "");
  }
  fs.rmSync(installed("fp-equal.macro"), { recursive: true, force: true });
  npm(installation, "install", "--no-save", ...flags, packedPackage());
}

export function installed(name) {
  return join(installation, "node_modules", name);
}

/** A new project, whose files have Windows' line ends. */
export function windowsProject(files, parent = installation) {
  const project = fs.mkdtempSync(join(parent, "my project-"));
  process.setMaxListeners(0).on("exit", () => fs.rmSync(project, { recursive: true, force: true }));
  for (const [name, content] of Object.entries({ "package.json": { type: "module" }, ...files })) {
    const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
    writeFiles(project, { [name]: text.replaceAll("\n", "\r\n") });
  }
  return project;
}

/** The path as the Windows Node names it. */
export function onWindows(path) {
  if (!wine) return path;
  const [letter, root] = Object.entries(wine.drives).find(([, folder]) =>
    path.startsWith(folder),
  ) ?? ["Z", "/"];
  return win32.join(`${letter}:\\`, relative(root, path));
}

/** Runs the Windows Node, with no shell to expand an argument. It writes to files, since under Wine it cannot use a Unix pipe. */
export function node(cwd, ...args) {
  const files = ["stdout", "stderr"].map((name) => join(logs, name));
  const streams = files.map((file) => fs.openSync(file, "w"));
  const [command, ...first] = wine ? ["wine", wine.node] : [process.execPath];
  const { status, error } = spawnSync(command, [...first, ...args], {
    cwd,
    stdio: ["ignore", ...streams],
    timeout: 300_000,
    env: { ...process.env, NO_COLOR: "1", DO_NOT_TRACK: "1", ...wine?.variables },
  });
  for (const stream of streams) fs.closeSync(stream);
  const [stdout, stderr] = files.map((file) => fs.readFileSync(file, "utf8"));
  return { status, error, stdout, stderr };
}

/** The script behind one of a package's commands. */
export function commandOf(name, command = name) {
  const manifest = installed(`${name}/package.json`);
  const { bin } = JSON.parse(fs.readFileSync(manifest, "utf8"));
  return onWindows(join(dirname(manifest), bin[command] ?? bin));
}

export function cli(cwd, ...args) {
  return node(cwd, commandOf("fp-equal.macro", "fp-equal"), ...args);
}
