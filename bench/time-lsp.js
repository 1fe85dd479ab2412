// One editor session on 500 files with operators, or TypeScript 7.1's own server on the same files
// ejected. Prints the wall time to the first diagnostics, or from an edit to its diagnostics.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import url from "node:url";
import getExePath from "../node_modules/typescript-7.1/lib/getExePath.js";
import { LspClient } from "../test/support/lsp-client.js";

const ROOT = path.resolve(import.meta.dirname, "..");
const CLI = path.join(ROOT, "dist/cli.mjs");
const [FILES, EDITS] = [500, 21];
const [measure, contestant] = process.argv.slice(2);
const isOurs = contestant === "fp-equal.macro";

/** Each imports the one at half its number, so the last reaches nine others. */
const moduleOf = (index) => `import { describe${index >> 1} as parent } from "./m${index >> 1}.js";

export interface Order${index} {
  status: "open" | "paid" | "sent";
  tags: string[];
  note?: unknown;
}

export function rank${index}(order: Order${index}) {
  return match (order.status : equ) { case ("open") => 1, case ("paid") => 2, default => 3 };
}

export function describe${index}(order: Order${index}): string {
  if (order.note is String) return order.note;
  if (order.status elem ["paid", "sent"] && "gift" elem order.tags) return "a gift";
  match (order.tags.length : equ) {
    case (0) { return parent(order); }
    default { return order.tags.join(", "); }
  }
}
`;

function writeProject(project) {
  const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
  fs.mkdirSync(path.join(project, "src"));
  fs.mkdirSync(path.join(project, "node_modules"));
  const link = (target, as) =>
    fs.symlinkSync(target, path.join(project, "node_modules", as), "junction");
  link(ROOT, "fp-equal.macro");
  link(path.join(ROOT, "node_modules/typescript-7.1"), "typescript");
  write("package.json", '{ "type": "module" }');
  const compilerOptions = { module: "nodenext", strict: true, types: [], skipLibCheck: true };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("src/m0.ts", "export const describe0 = (order: object): string => String(order);\n");
  for (let index = 1; index <= FILES; index++) write(`src/m${index}.ts`, moduleOf(index));
  const lines = Array.from({ length: FILES }, (_, index) => `export * from "./m${index + 1}.js";`);
  write("src/all.ts", lines.join("\n"));
  if (!isOurs)
    execFileSync(process.execPath, [CLI, "eject", "src", "--write"], {
      cwd: project,
      stdio: "ignore",
    });
}

async function session(project) {
  const name = measure === "all" ? "src/all.ts" : `src/m${FILES}.ts`;
  const command = isOurs
    ? [process.execPath, CLI, "lsp"]
    : [getExePath({ fs, module, path, url }), "--lsp", "--stdio"];
  const start = performance.now();
  const client = new LspClient(project, command);
  // Both log as little as each other.
  await client.start({ initializationOptions: { logVerbosity: 4 } });
  await client.edit(name);
  assert.deepEqual(await client.errors(name), []);
  const first = performance.now() - start;

  // This waits until every file has been shown to TypeScript.
  const symbols = await client.request("workspace/symbol", { query: "rank" });
  assert.ok(symbols.length > 0);
  const text = client.documentOf(name).getText();
  const edits = [];
  const isEditing = measure === "edit" || measure === "operand";
  for (let count = 0; count < (isEditing ? EDITS : 0); count++) {
    const edited =
      measure === "edit"
        ? `${text}export const wrong: string = ${count};\n`
        : `${text.replace('"sent"]', `"sent${count}"]`)}export const wrong: string = 0;\n`;
    const before = performance.now();
    await client.edit(name, edited);
    assert.match(`${await client.errors(name)}`, /^\d+,14 2322$/);
    edits.push(performance.now() - before);
  }
  await client.stop();
  return isEditing ? edits.sort((a, b) => a - b)[EDITS >> 1] : first;
}

const project = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "fp-equal-bench-")));
try {
  writeProject(project);
  // The first session fills the cache.
  await session(project);
  console.log(JSON.stringify({ time: (await session(project)) * 1e6 }));
} finally {
  fs.rmSync(project, { recursive: true, force: true });
}
