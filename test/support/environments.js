import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { inTurn } from "../../scripts/in-turn.js";
import { nodeOf } from "../../scripts/other-nodes.js";
import { npm, packedPackage } from "./packed.js";
import { spawn, writeFiles } from "./project.js";

const ROOT = resolve(import.meta.dirname, "../..");
/** The other commands of the environment "tools" stay on the oldest Node that we support. */
const NEED_NEWER_NODE = ["rollup", "vitest"];

/**
 * A folder outside the checkout in which one of test/hosts/environments is installed from its lock
 * file. The folder is kept between runs, because installing takes most of a run's time.
 */
export function environment(name) {
  const source = join(ROOT, "test/hosts/environments", name);
  const key = createHash("sha256")
    .update(ROOT)
    .update(readFileSync(join(source, "package-lock.json")));
  const folder = join(realpathSync(tmpdir()), `fp-equal-${name}-${key.digest("hex").slice(0, 12)}`);
  inTurn(folder, () => {
    if (!existsSync(join(folder, "installed"))) {
      cpSync(source, folder, { recursive: true });
      npm(folder, "ci", "--prefer-offline", "--include=dev");
      writeFileSync(join(folder, "installed"), "");
    }
    linkNode(folder);
  });
  return folder;
}

/** Gives an environment the Node that its `engines` asks for, as one of its commands. */
function linkNode(folder) {
  const { engines } = JSON.parse(readFileSync(join(folder, "package.json")));
  if (!engines) return;
  const link = join(folder, "node_modules/.bin/node");
  const node = nodeOf(engines.node.replace(">=", ""));
  if (existsSync(link) && readlinkSync(link) === node) return;
  rmSync(link, { force: true });
  symlinkSync(node, link);
}

function installPackage(folder) {
  const installed = join(folder, "node_modules/fp-equal.macro");
  const digest = createHash("sha256").update(readFileSync(packedPackage())).digest("hex");
  const stamp = join(folder, "package-digest");
  if (existsSync(installed) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  for (const stale of [stamp, installed]) rmSync(stale, { recursive: true, force: true });
  npm(folder, "install", "--no-save", "--prefer-offline", "--include=dev", packedPackage());
  linkNode(folder); // npm removes commands that it did not install.
  writeFileSync(stamp, digest);
}

/** A new project that sees an environment's tools, and our package as packed from the current build. */
export function hostProject(files, name = "tools") {
  const folder = environment(name);
  inTurn(folder, () => installPackage(folder));
  const project = mkdtempSync(join(folder, "project-"));
  process.setMaxListeners(0).on("exit", () => rmSync(project, { recursive: true, force: true }));
  writeFiles(project, { "package.json": { type: "module" }, ...files });
  return project;
}

/** Runs a command of the environment in one of its projects. */
export function tool(project, command, ...args) {
  return spawn(
    join(project, "../node_modules/.bin", command),
    args,
    project,
    variablesFor(project, command),
  );
}

/** As in an npm script, an environment's own Node comes first. No tool may report on its use. */
export function variablesFor(project, command) {
  const newer = NEED_NEWER_NODE.includes(command) ? [dirname(nodeOf(24))] : [];
  return {
    PATH: [join(project, "../node_modules/.bin"), ...newer, process.env.PATH].join(delimiter),
    NUXT_TELEMETRY_DISABLED: "1",
    NUXT_IGNORE_UPDATE_CHECK: "1",
    STORYBOOK_DISABLE_TELEMETRY: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    DO_NOT_TRACK: "1",
  };
}
