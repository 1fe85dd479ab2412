// npm run bench [-- PATTERN]: runs the cases whose group or name matches, and prints a table.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { nodeOf } from "../scripts/other-nodes.js";
import { sizeOf } from "./sizes.js";
import { writeZodProject } from "./zod-project.js";

const OURS = "fp-equal.macro";
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const REGISTER = ["--import", new URL("../dist/register.mjs", import.meta.url).href];
const GROWTH = [
  ["operators in one file", "functions", [2000, 20_000]],
  ["operands in one run", "run", [1000, 10_000]],
];
const TOOLS = [
  ["`check` on TypeScript 6.0", "check-6.0"],
  ["`check` on TypeScript 7.1", "check-7.1"],
  ["ESLint", "eslint"],
  ["Prettier", "prettier"],
  ["`eject`", "eject"],
];
/** Each is a target for our CPU time, as a multiple of the same build's without us. A miss fails nothing. */
const BUDGETS = { babelPlain: 1.05, vitePlain: 1.4, viteCold: 7, viteWarm: 1.7 };
/** The same for the cases of a file, as a multiple of the time of the code by hand. */
const CALL_BUDGETS = { "trees.js": 1.2, "patterns.js": 1.2, "classes.js": 1.3, "standard.js": 1.3 };
const LSP = [
  ["first diagnostics", "first"],
  ["first diagnostics of a file that imports them all", "all"],
  ["an edit", "edit"],
  ["an edit of an operand", "operand"],
];
const wanted = new RegExp(process.argv[2] ?? "");
const only = new RegExp(process.env.CONTESTANTS ?? "");

// It makes each Node read a file of certificates as it starts, which pads both sides of a ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ratio = (value) => `${value.toFixed(2)}×`;

function duration(nanoseconds) {
  const [size, unit] = [
    [1e6, "ms"],
    [1e3, "µs"],
    [0, "ns"],
  ].find(([least]) => nanoseconds >= least);
  return `${Number((nanoseconds / (size || 1)).toPrecision(3))} ${unit}`;
}

function measure(args) {
  return JSON.parse(execFileSync(process.execPath, args, { cwd: import.meta.dirname }));
}

/** Takes the contestants in turns, so that a slow spell of the machine falls on all of them. */
function race(title, contestants, args, budget) {
  const samples = new Map(
    contestants.filter((name) => name === OURS || only.test(name)).map((name) => [name, []]),
  );
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, results] of samples) {
      results.push(measure([...args, name]));
    }
  }
  const medians = (key) =>
    new Map(
      [...samples].map(([name, results]) => [name, median(results.map((result) => result[key]))]),
    );
  const times = medians("time");
  const others = [...times].filter(([name]) => name !== OURS);
  const cells = others.map(
    ([name, time]) => `${name} ${duration(time)} (${ratio(times.get(OURS) / time)})`,
  );
  console.log(
    `| ${title} | ${duration(times.get(OURS))} | ${cells.join("; ")} | ${budget ? ratio(budget) : ""} |`,
  );
  return medians("memory");
}

console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, medians of ${ROUNDS} processes.`,
);
console.log(
  `In parentheses: our time divided by theirs.\n\n| Work | ${OURS} | Beside | Budget |\n| --- | --- | --- | --- |`,
);

await import(REGISTER[1]);
for (const file of [
  "equal.js",
  "equal-by.js",
  "is.js",
  "classes.js",
  "patterns.js",
  "trees.js",
  "operators.js",
  "standard.js",
]) {
  const cases = Object.entries((await import(`./cases/${file}`)).default).filter(([name]) =>
    wanted.test(`${file} ${name}`),
  );
  for (const [name, { contestants }] of cases) {
    const title = file === "equal.js" ? `\`equal\`, ${name}` : name;
    race(
      title,
      Object.keys(contestants),
      [...REGISTER, "time-calls.js", file, name],
      CALL_BUDGETS[file],
    );
  }
}

if (wanted.test("build plain")) {
  const memories = race(
    "Babel, real files with no operator",
    [OURS, "Babel alone"],
    ["time-build.js", "plain"],
    BUDGETS.babelPlain,
  );
  const [ours, alone] = [...memories.values()].map((kilobytes) => Math.round(kilobytes / 1024));
  console.log(
    `| The same, peak memory | ${ours} MB | Babel alone ${alone} MB (${ratio(ours / alone)}) |`,
  );
}
if (wanted.test("build operators")) {
  race(
    "Babel, an operator in each of 1,000 functions",
    [OURS, "Babel alone", "Civet"],
    ["time-build.js", "operators"],
  );
}
if (wanted.test("build typescript")) {
  race(
    "The same, with the TypeScript and CommonJS transforms",
    [OURS, "Babel alone"],
    ["time-build.js", "typescript"],
  );
}
if (wanted.test("zod vite") || wanted.test("zod tsc")) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "fp-equal-bench-")));
  const [plain, converted] = ["plain", "converted"].map((name) => join(scratch, name));
  try {
    writeZodProject(plain, false);
    const sites = writeZodProject(converted, true).toLocaleString("en");
    for (const [title, project, cache, budget] of [
      ["zod's source, no operator, no cache", plain, "cold", BUDGETS.vitePlain],
      [`converted (${sites} sites), no cache`, converted, "cold", BUDGETS.viteCold],
      ["converted, cache warm", converted, "warm", BUDGETS.viteWarm],
    ].filter(() => wanted.test("zod vite")))
      race(
        `\`vite build\`, ${title}, CPU time`,
        [OURS, "no plugin"],
        ["time-vite.js", plain, project, cache],
        budget,
      );
    for (const cache of wanted.test("zod tsc") ? ["cold", "warm"] : [])
      race(
        `\`check\` on zod, converted, cache ${cache}, CPU time`,
        [OURS, "tsc"],
        ["time-check.js", plain, converted, cache],
      );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
for (const [title, measured] of wanted.test("lsp") ? LSP : [])
  race(`\`lsp\`, 500 files, ${title}`, [OURS, "TypeScript's server"], ["time-lsp.js", measured]);
for (const node of wanted.test("start") ? [process.execPath, nodeOf(24)] : []) {
  const version = execFileSync(node, ["-p", "process.versions.node"], { encoding: "utf8" }).trim();
  race(
    `\`register\` on a small file, warm, CPU time on Node ${version}`,
    [OURS, "tsx"],
    ["time-start.js", node],
  );
}
for (const [title, shape, sizes] of wanted.test("growth") ? GROWTH : []) {
  const [small, large] = sizes.map((size) => {
    const results = Array.from({ length: ROUNDS }, () => measure(["time-growth.js", shape, size]));
    const [time, memory] = ["time", "memory"].map((key) =>
      median(results.map((result) => result[key])),
    );
    return `${duration(time)}, ${Math.round(memory / 1024)} MB more`;
  });
  const [fewer, more] = sizes.map((size) => size.toLocaleString("en"));
  console.log(`| Babel, ${more} ${title} | ${large} | ${fewer} of them: ${small} |`);
}
for (const [title, tool] of TOOLS.filter(([, tool]) => wanted.test(`growth ${tool}`))) {
  const [small, large] = [2400, 24_000].map((lines) =>
    median(Array.from({ length: ROUNDS }, () => measure(["time-tools.js", tool, lines]).time)),
  );
  console.log(
    `| ${title}, 24,000 lines | ${duration(large)} | 2,400 lines: ${duration(small)} (${ratio(large / small)}) |`,
  );
}
if (wanted.test("size")) {
  for (const [title, code] of [
    ["`equ`", 'export { equ } from "fp-equal.macro";'],
    ["`x is MyClass`", "class MyClass {} export default (x) => x is MyClass;"],
    ["`x is Array`", "export default (x) => x is Array;"],
    ["`x is Date`", "export default (x) => x is Date;"],
    [
      "`x is` an import",
      'import { Worker } from "node:worker_threads"; export default (x) => x is Worker;',
    ],
    [
      "A `match` of two arms and no `default`",
      'export default (x) => match (x) { case ({ kind: "a" }) => 1, case ({ kind: "b" }) => 2 };',
    ],
    [
      "The same with `equ`",
      'export default (x) => match (x : equ) { case ("a") => 1, case ("b") => 2 };',
    ],
    [
      "The same with `is`",
      'export default (x) => match (x : is) { case ({ kind: "a" }) => 1, case ({ kind: "b" }) => 2 };',
    ],
    ["`equal`", 'export { equal } from "fp-equal.macro";'],
    ["`equalBy`", 'export { equalBy } from "fp-equal.macro";'],
    ["`toJSONSchema`", 'export { toJSONSchema } from "fp-equal.macro";'],
    ["The whole runtime", 'export * from "fp-equal.macro";'],
  ]) {
    console.log(
      `| ${title}, minified and gzipped | ${sizeOf(code).toLocaleString("en")} bytes | |`,
    );
  }
}
