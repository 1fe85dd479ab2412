// Runs one tool's command on one large file, as a user would, checks its output, and prints the time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "..");
const CLI = join(ROOT, "dist/cli.mjs");
const [name, lines] = process.argv.slice(2);

/**
 * Twelve lines, with a `match`, three operators, one type error and four lint messages. The fix for
 * the last of those is not safe in the source, and has to be found out.
 */
const block = (
  index,
  type,
) => `export function f${index}(kind${type("string")}, tags${type("string[]")}) {
  // The note takes two lines.
  let note = \`kind
    \${kind}\`;
  const unused = tags is Array;
  match (kind : equ) {
    case ("file") { return note.size; }
    case if (tags.length == 0) { return kind elem tags; }
    default { return kind equ "link" ? false : true; }
  }
}

`;
const blocks = Number(lines) / 12;
const sourceWith = (type) =>
  Array.from({ length: blocks }, (_, index) => block(index, type)).join("");

const FILES = {
  "package.json": '{ "type": "module" }',
  "large.js": sourceWith(() => ""),
  "large.ts": sourceWith((type) => `: ${type}`),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", strict: true, types: [], skipLibCheck: true },
    files: ["large.ts"],
  }),
  "eslint.config.js": `import operators from "fp-equal.macro/eslint";
    const rules = { "prefer-const": "error", "no-unused-vars": "error", eqeqeq: "error", "no-unneeded-ternary": "error" };
    export default [operators.configs.recommended, { rules }];`,
};

/** Each tool's output must have `mark` once in a block, or as many `times` as it says. */
const TOOLS = {
  "check-6.0": { args: [CLI, "check"], mark: "error TS2339" },
  "check-7.1": { args: [CLI, "check"], mark: "error TS2339", typescript: "typescript-7.1" },
  eslint: {
    args: [join(ROOT, "node_modules/eslint/bin/eslint.js"), "--format=json", "large.js"],
    mark: '"ruleId":',
    times: 4,
  },
  prettier: {
    args: [
      join(ROOT, "node_modules/prettier/bin/prettier.cjs"),
      "--plugin=fp-equal.macro/prettier",
      "large.js",
    ],
    mark: "default {\n",
  },
  eject: { args: [CLI, "eject", "large.js"], mark: "elem(kind, tags)" },
};

const { args, mark, times = 1, typescript = "typescript" } = TOOLS[name];
const project = mkdtempSync(join(tmpdir(), "fp-equal-bench-"));
try {
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(project, file), text);
  mkdirSync(join(project, "node_modules"));
  const link = (target, as) => symlinkSync(target, join(project, "node_modules", as), "junction");
  link(ROOT, "fp-equal.macro");
  link(join(ROOT, "node_modules", typescript), "typescript");

  const start = performance.now();
  const options = { cwd: project, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { stdout, stderr } = spawnSync(process.execPath, args, options);
  const time = (performance.now() - start) * 1e6;
  assert.equal(stdout.split(mark).length - 1, blocks * times, stderr + stdout.slice(0, 2000));
  console.log(JSON.stringify({ time }));
} finally {
  rmSync(project, { recursive: true, force: true });
}
