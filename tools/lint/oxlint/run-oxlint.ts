import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { Report } from "../../../plugin/compiler.ts";

export interface Run {
  status: number;
  stdout: string;
  stderr: string;
}

/** The first that is tested, and has all the flags that we pass. */
const OLDEST_MINOR = 97;

/** Runs the project's own Oxlint. */
export async function runOxlint(args: string[], cwd: string = process.cwd()): Promise<Run> {
  const child = spawn(process.execPath, [commandFile(), ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status: status ?? 1, stdout, stderr };
}

function commandFile(): string {
  const requireFromProject = createRequire(resolve("package.json"));
  const remedy = "npm install --save-dev oxlint@latest";
  let manifest: string;
  try {
    manifest = requireFromProject.resolve("oxlint/package.json");
  } catch {
    throw new Report(`fp-equal oxlint uses the project's own Oxlint. Install it: ${remedy}`);
  }
  const { version, bin } = requireFromProject(manifest);
  const [major, minor] = version.split(".").map(Number);
  if (major < 1 || (major === 1 && minor < OLDEST_MINOR)) {
    throw new Report(
      `fp-equal oxlint needs Oxlint 1.${OLDEST_MINOR} or later, and this is ${version}. Raise it: ${remedy}`,
    );
  }
  return join(dirname(manifest), bin.oxlint);
}
