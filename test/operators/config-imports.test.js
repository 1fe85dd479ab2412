import assert from "node:assert/strict";
import { makeProject, node, outputOf } from "../support/project.js";

const installed = (name, manifest, files) => ({
  [`node_modules/${name}/package.json`]: { name, ...manifest },
  ...Object.fromEntries(
    Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  ),
});
const BRANCHES = {
  "i.mjs": 'export default "import";',
  "r.cjs": 'module.exports = "require";',
  "o.mjs": 'export default "other";',
};
const DUAL = { import: "./i.mjs", require: "./r.cjs" };
const COMPILED = `Object.defineProperty(exports, "__esModule", { value: true });
  exports.default = () => "inner"; exports.named = 1;`;

const FILES = {
  ...installed("dual", { exports: { ".": DUAL, "./sub/*": DUAL } }, BRANCHES),
  ...installed("sync", { exports: { "module-sync": "./o.mjs", ...DUAL } }, BRANCHES),
  ...installed("custom", { exports: { mine: "./o.mjs", ...DUAL } }, BRANCHES),
  ...installed("required", { exports: { require: "./r.cjs" } }, BRANCHES),
  ...installed("waiting", { exports: DUAL }, { ...BRANCHES, "i.mjs": "await 0;" }),
  ...installed("compiled", {}, { "index.js": COMPILED }),
  ...installed("plain", {}, { "index.js": "exports.named = 2;", "sub.js": "module.exports = 3;" }),
  ...BRANCHES,
  "compiled.cjs": COMPILED,
  "null.cjs": "module.exports = null;",
  "requires.cjs": 'module.exports = [require("dual"), require("#dual"), require("./folder/")];',
  "data.json": { __esModule: true, default: 1 },
  "a b.mjs": "export let count = 0; export const bump = () => count++;",
  "star.mjs":
    'export * from "plain"; export * as all from "./i.mjs"; export { default } from "dual";',
  "ping.mjs":
    'import { early } from "./pong.mjs"; export function ping() { return 1; } export { early };',
  "pong.mjs": 'import { ping } from "./ping.mjs"; export const early = ping();',
  "folder/package.json": { main: "../r.cjs" },
  "folder.json": [],
  "mixed.js": 'import a from "plain"; module.exports = a.named;',
  "by-node.mjs": 'import { value } from "./infix.config.js"; console.log(JSON.stringify(value));',
  "by-us.mjs": `import { lower } from "fp-equal.macro/compile";
    console.log(eval(lower("a op b", { filename: "a.js" }).code));`,
};

/** A project whose config runs `code`, and lowers `op` to the JSON of its variable `value`. */
const projectWith = (code, type) =>
  makeProject({
    ...FILES,
    "package.json": {
      name: "self",
      type,
      exports: DUAL,
      imports: { "#dual": DUAL, "#package": "dual" },
    },
    "infix.config.js": `${code}
      export { value };
      export default ({ registerInfix }) =>
        registerInfix("op", { cls: "add", newOp: ({ t }) => t.stringLiteral(JSON.stringify(value)) });`,
  });
const valueIn = (project, ...args) => JSON.parse(outputOf(node(project, ...args)));

describe("a config imports as Node does", () => {
  for (const [what, code, ...flags] of [
    [
      "conditions",
      `import a from "dual"; import b from "dual/sub/x"; import c from "sync"; import d from "custom";
       import e from "self"; const value = [a, b, c, d, e, import.meta.resolve("dual")];`,
    ],
    ["a condition of its own", 'import value from "custom";', "--conditions=mine"],
    ["#imports", 'import a from "#dual"; import b from "#package"; const value = [a, b];'],
    [
      "CommonJS",
      `import a, { named } from "compiled"; import b from "./compiled.cjs"; import * as c from "plain";
       import d from "./null.cjs"; import fs, { existsSync } from "node:fs";
       const value = [a, named, b, c.default, c.named, d, fs.existsSync("."), existsSync(".")];`,
    ],
    ["JSON", 'import value from "./data.json" with { type: "json" };'],
    [
      "`require` beside `import`",
      `import { createRequire } from "node:module"; import a from "dual"; import b from "./requires.cjs";
       const require = createRequire(import.meta.url), value = [a, b, require("dual")];`,
    ],
    [
      "re-exports, cycles, hoisting, live bindings and URLs",
      `bump(); const value = [count, early, star.named, star.all.default, star.default, typeof this];
       import { bump, count } from "./a%20b.mjs"; import { early } from "./ping.mjs";
       import * as star from "./star.mjs"; import("./i.mjs");`,
    ],
  ]) {
    for (const type of ["module", undefined]) {
      it(`${what}, in a package of type ${type}`, () => {
        const project = projectWith(code, type);
        assert.deepEqual(
          valueIn(project, ...flags, "by-us.mjs"),
          valueIn(project, ...flags, "by-node.mjs"),
        );
      });
    }
  }
});

describe("a config that Node would refuse", () => {
  for (const [what, code, expected] of [
    [
      "paths with no extension",
      'import a from "plain/sub"; import b from "./folder/"; import c from "./data"; const value = [a, b, c.default];',
      [3, "require", 1],
    ],
    [
      "`require` and `__dirname`",
      'const value = [require("dual"), __dirname === import.meta.dirname];',
      ["require", true],
    ],
    [
      "an import assertion",
      'import { __esModule as value } from "./data.json" assert { type: "json" };',
      true,
    ],
    ["`import` beside `module.exports`", 'import value from "./mixed.js";', 2],
    ["a package for `require` alone", 'import value from "required";', "require"],
    ["an `import` branch that awaits", 'import value from "waiting";', "require"],
    ["a call of a compiled default", 'import f from "compiled"; const value = f();', "inner"],
  ]) {
    it(`loads with ${what}`, () =>
      assert.deepEqual(valueIn(projectWith(code, "module"), "by-us.mjs"), expected));
  }
});
