// npm run freeze: keeps what this version exports, and programs as it compiles them, for later versions to be tested against.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { exportsOf } from "../test/support/exports.js";
import { ROOT } from "./sources.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = `fixtures/released/${version}`;
if (existsSync(folder)) {
  console.error(`${folder} exists, and must stay as it is. Set a new version in package.json.`);
  process.exit(1);
}
execFileSync(
  process.execPath,
  ["dist/cli.mjs", "compile", "fixtures/programs", "--out-dir", `${folder}/compiled`],
  { stdio: "inherit" },
);
writeFileSync(`${folder}/exports.json`, `${JSON.stringify(await exportsOf(ROOT), null, 2)}\n`);
