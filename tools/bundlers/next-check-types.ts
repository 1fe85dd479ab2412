import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Report } from "../../plugin/compiler.ts";

const CLI = fileURLToPath(new URL("cli.mjs", import.meta.url));

/** The type step of `next build`. */
export function checkTypes(folder: string, tsconfigPath = "tsconfig.json"): void {
  function run(name: string, args: string[], stdout: "inherit" | "ignore"): void {
    const { status } = spawnSync(process.execPath, args, {
      cwd: folder,
      stdio: ["ignore", stdout, "inherit"],
    });
    if (status !== 0) throw new Report(`\`${name}\` failed. Its errors are above.`);
  }
  // Next writes next-env.d.ts, and a first tsconfig.json, only after this step.
  const next = createRequire(join(folder, "package.json")).resolve("next/dist/bin/next");
  run("next typegen", [next, "typegen"], "ignore");
  const tsconfig = resolve(folder, tsconfigPath);
  if (existsSync(tsconfig)) run("fp-equal check", [CLI, "check", "--project", tsconfig], "inherit");
}
