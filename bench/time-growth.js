// Compiles one large file, in a process of its own. Prints the CPU time, and the memory that it added.
import { createRequire } from "node:module";
import { cpuTimeOf } from "./cpu-time.js";

const [shape, size] = process.argv.slice(2);
const requireFromRoot = createRequire(new URL("../package.json", import.meta.url));
const { transformSync } = requireFromRoot("@babel/core");
const plugins = [requireFromRoot("fp-equal.macro/plugin")];

const USES = ['item.kind equ "file"', "item.tag elem tags", "item.size ∈ [1, 2]", "item is String"];
const SHAPES = {
  functions: (count) =>
    range(
      count,
      (index) => `export const f${index} = (item, tags) => ${USES[index % USES.length]};`,
    ).join("\n"),
  run: (count) =>
    `import { infix } from "fp-equal.macro"; infix("⊕", f, { cls: "add" }); x = ${range(count, String).join(" ⊕ ")};`,
};

function range(length, make) {
  return Array.from({ length }, (_, index) => make(index));
}

const compile = (code) =>
  transformSync(code, { configFile: false, babelrc: false, compact: false, plugins });
compile(SHAPES[shape](500));
const code = SHAPES[shape](Number(size));
const before = process.resourceUsage().maxRSS;
const time = cpuTimeOf(() => compile(code));
console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS - before }));
