// Starts a small TypeScript program under one loader, with its cache warm. Prints the CPU time.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const STARTS = 5;
const [node, contestant] = process.argv.slice(2);

const program = (head, spell) => `${head}
interface Order { id: number; status: string }
const orders: Order[] = [{ id: 1, status: "paid" }, { id: 2, status: "lost" }];
const open = orders.filter(({ status }) => ${spell("elem", "status", '["paid", "packed"]')});
const isFirst: boolean = ${spell("equ", "open[0].id", '"1"')};
process.on("exit", () => console.log(JSON.stringify({ isFirst, ...process.cpuUsage() })));
`;
const [loader, code] = {
  "fp-equal.macro": [
    "fp-equal.macro/register",
    program("", (name, left, right) => `${left} ${name} ${right}`),
  ],
  tsx: [
    "tsx",
    program(
      'import { elem, equ } from "fp-equal.macro/runtime";',
      (name, left, right) => `${name}(${left}, ${right})`,
    ),
  ],
}[contestant];

const project = mkdtempSync(join(tmpdir(), "fp-equal-bench-"));
try {
  const compilerOptions = { module: "nodenext", strict: true };
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(project, "main.ts"), code);
  mkdirSync(join(project, "node_modules"));
  for (const [name, path] of [
    ["fp-equal.macro", ".."],
    ["tsx", "node_modules/tsx"],
  ])
    symlinkSync(
      resolve(import.meta.dirname, path),
      join(project, "node_modules", name),
      "junction",
    );

  const start = () => {
    const output = execFileSync(node, ["--import", loader, "main.ts"], { cwd: project });
    const { isFirst, user, system } = JSON.parse(output);
    assert.equal(isFirst, true);
    return (user + system) * 1e3;
  };
  start();
  const times = Array.from({ length: STARTS }, start).sort((a, b) => a - b);
  console.log(JSON.stringify({ time: times[STARTS >> 1] }));
} finally {
  rmSync(project, { recursive: true, force: true });
}
