// Runs the quick tests on the source, and reports what they and their child processes reached.
// The arguments go to Mocha.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { Report } from "c8";
import { ROOT, SOURCE_FOLDERS, sourceFiles, STRIPPED } from "./sources.js";
import { strippedUrlOf } from "./strip.js";

const OUTPUT = join(ROOT, "coverage");
const RAW = join(OUTPUT, "raw");

/** c8's `all` looks for the files that ran, so it would take each source file for one that did not. */
function addUnloadedFiles(map) {
  for (const file of sourceFiles()) {
    const path = join(ROOT, file);
    const hasOnlyTypes = /\bexport \{ \};$/m.test(readFileSync(strippedUrlOf(file), "utf8"));
    if (path in map.data || hasOnlyTypes) continue;
    const lines = readFileSync(path, "utf8").trimEnd().split("\n");
    const spans = lines.map(({ length }, index) => ({
      start: { line: index + 1, column: 0 },
      end: { line: index + 1, column: length },
    }));
    const statements = { statementMap: { ...spans }, s: { ...lines.map(() => 0) } };
    // With no branch at all, the file would be shown with 100% of them.
    const [loc] = spans;
    const branches = { branchMap: { 0: { type: "branch", loc, locations: [loc] } }, b: { 0: [0] } };
    map.addFileCoverage({ path, ...statements, ...branches, fnMap: {}, f: {} });
  }
}

function totalsOf(map, folder) {
  const { lines, branches } = map
    .files()
    .filter((path) => path.startsWith(join(ROOT, folder, sep)))
    .map((path) => map.fileCoverageFor(path).toSummary())
    .reduce((sum, summary) => sum.merge(summary));
  return { "% Lines": lines.pct, "% Branches": branches.pct };
}

rmSync(OUTPUT, { recursive: true, force: true });
const mocha = ["node_modules/mocha/bin/mocha.js", "--require", "./test/support/on-source.js"];
const { status } = spawnSync(process.execPath, [...mocha, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, NODE_V8_COVERAGE: RAW },
});

const report = Report({
  include: [relative(ROOT, STRIPPED)],
  reporter: ["text", "html", "json"],
  reportsDirectory: OUTPUT,
  tempDirectory: RAW,
  resolve: "",
  omitRelative: true,
  mergeAsync: true,
});
const map = await report.getCoverageMapFromAllCoverageFiles();
addUnloadedFiles(map);
await report.run();
console.table(Object.fromEntries(SOURCE_FOLDERS.map((folder) => [folder, totalsOf(map, folder)])));
rmSync(RAW, { recursive: true });
process.exitCode = status ?? 1;
