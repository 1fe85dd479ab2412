// One compiler on one set of sources, in a process of its own. Prints the CPU time of a pass, in all threads, and peak memory.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpuTimeOf } from "./cpu-time.js";

const [work, contestant] = process.argv.slice(2);
const requireFromRoot = createRequire(new URL("../package.json", import.meta.url));

function realFiles() {
  const names = [
    "lodash/lodash.js",
    "lodash/core.js",
    "zod/v4/core/schemas.js",
    "valibot/dist/index.mjs",
  ];
  const sources = names.map((name) =>
    readFileSync(new URL(`node_modules/${name}`, import.meta.url), "utf8"),
  );
  assert.ok(sources.every((code) => /(?:\/\/|\*).* is /.test(code)));
  return sources;
}

/** 1,000 small functions. Half of the operators have a literal operand. */
function functions(spell, names = "") {
  const uses = [
    ["equ", "item.name", "wanted"],
    ["equ", "item.kind", '"file"'],
    ["elem", "item.tag", "wanted"],
    ["elem", "wanted", '["a", "b", "c"]'],
  ];
  const body = (index) => `export function pick${index}(items, wanted) {
  const found = [];
  for (const item of items) {
    if (${spell(...uses[index % uses.length])}) found.push(item.id + ${index});
  }
  return found;
}\n`;
  return [names + Array.from({ length: 1000 }, (_, index) => body(index)).join("")];
}

function babel(ours) {
  const plugins = [
    ...ours,
    ...(work === "typescript" ? [requireFromRoot("@babel/plugin-transform-modules-commonjs")] : []),
  ];
  const presets = work === "typescript" ? [requireFromRoot("@babel/preset-typescript")] : [];
  const { transformSync } = requireFromRoot("@babel/core");
  const options = {
    filename: work === "typescript" ? "input.ts" : "input.js",
    presets,
    configFile: false,
    babelrc: false,
    sourceType: "unambiguous",
    compact: false,
    plugins,
  };
  return (code) => transformSync(code, options).code;
}

const NAMES = 'import { equ, elem } from "./functions.js";\n';
const asOperator = (name, left, right) => `${left} ${name} ${right}`;

const CONTESTANTS = {
  "fp-equal.macro": () => [
    babel([requireFromRoot("fp-equal.macro/plugin")]),
    () => functions(asOperator),
  ],
  "Babel alone": () => [
    babel([]),
    () => functions((name, left, right) => `${name}(${left}, ${right})`, NAMES),
  ],
  async Civet() {
    const { compile } = await import("@danielx/civet");
    const sources = () => functions(asOperator, NAMES.replace("import", "import operator"));
    return [(code) => compile(code, { js: true, sync: true }), sources];
  },
};

const [compile, withOperators] = await CONTESTANTS[contestant]();
const sources = work === "plain" ? realFiles() : withOperators();
// A build compiles each file once. Over more passes, the peak only tells when the collector ran.
let memory;
const times = Array.from({ length: contestant === "Civet" ? 3 : 9 }, () => {
  const time = cpuTimeOf(() => {
    for (const code of sources)
      assert.match(compile(code), work === "plain" ? /function/ : /\(item\.tag, wanted\)/);
  });
  memory ??= process.resourceUsage().maxRSS;
  return time;
}).sort((a, b) => a - b);
console.log(JSON.stringify({ time: times[times.length >> 1], memory }));
