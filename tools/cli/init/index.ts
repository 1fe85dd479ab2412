import { spawnSync } from "node:child_process";
import { realpathSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { detect } from "package-manager-detector/detect";
import { Report } from "../../../plugin/compiler.ts";
import { writeFiles } from "../../shared/write-files.ts";
import { advise } from "./advice.ts";
import { setUpBun } from "./bun.ts";
import { stepsInEditor } from "./editor.ts";
import { setUpHosts } from "./hosts.ts";
import { setUpOxlint } from "./oxlint.ts";
import { Plan } from "./plan.ts";
import { setUpTypeScript } from "./typescript.ts";

/** Sets up the tools of the project in the current folder. */
export async function init(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: { "dry-run": { type: "boolean" } } });
  const isDry = values["dry-run"] === true;
  const plan = new Plan();
  setUpHosts(plan);
  setUpBun(plan);
  setUpTypeScript(plan);
  setUpOxlint(plan);
  advise(plan);

  if (!isDry) save(plan);
  for (const [name, { before, after, summaries }] of plan.changes) {
    for (const summary of summaries) console.log(`${name}: ${summary}`);
    if (isDry) console.log(diffOf(name, before, after));
  }
  if (plan.changes.size === 0) console.log("No file needs a change that init can make.");
  for (const note of plan.notes) console.log(`\n${note}`);
  if (plan.needsInstall && !isDry) await install();
  console.log(`\n${stepsInEditor(plan)}`);
  if (isDry) console.log("\nThis was a dry run: nothing was written or installed.");
  return 0;
}

/** A config that is a link stays one. */
function save({ changes }: Plan): void {
  const files = [...changes].map(([name, { before, after: text }]) =>
    before === undefined
      ? { path: name, text, mode: 0o644 }
      : { path: realpathSync(name), text, mode: statSync(name).mode },
  );
  writeFiles(files, { flush: true });
}

function diffOf(name: string, before: string | undefined, after: string): string {
  const from = before === undefined ? "/dev/null" : name;
  return createTwoFilesPatch(from, name, before ?? "", after, undefined, undefined, {
    context: 2,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

async function install(): Promise<void> {
  const command = `${(await detect())?.name ?? "npm"} install`;
  console.log(`\nRunning ${command}, for the newer TypeScript.`);
  // On Windows, package managers are scripts for the shell.
  if (spawnSync(command, { shell: true, stdio: "inherit" }).status !== 0) {
    throw new Report(`The configs are set up, but ${command} failed. Run it before you build.`);
  }
}
