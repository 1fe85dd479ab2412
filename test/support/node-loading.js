import assert from "node:assert/strict";
import { makeProject, spawn } from "./project.js";

const ONCE = {
  "state.ts":
    'import { one } from "./one.js"; console.log("ran"); export let n: number = one; export const bump = () => n++;',
  "one.ts": 'import "node:os"; export const one = Number(1 equ "1");',
  "user.cjs": 'require("./state.ts").bump();',
};
const ALIASES = {
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./lib/*"], shadowed: ["./lib/a.ts"] } } },
  "node_modules/shadowed/index.js": "exports.a = 'installed';",
  "lib/a.ts": "export const a: boolean = 1 equ 1;",
  "main.ts": `import { a } from "@/a"; import { a as b } from "#a"; import { a as c } from "shadowed";
    console.log(a, b, c);`,
};
const aliasing = (type) => ({
  ...ALIASES,
  "package.json": { type, imports: { "#a": "./lib/a.js" } },
});
const INTEROP = {
  "package.json": {},
  "b.ts": `import d from "./c.cjs"; import * as n from "./n.cjs";
    console.log("ran"); export const v = [d, n.x];`,
  "c.cjs": "exports.__esModule = true; exports.default = 2;",
  "n.cjs": "Object.assign(module.exports, { x: 1 });",
};
const JSX = "/** @jsx h */ const h = (_, props) => props.ok;";

const stale = (type) => ({
  "package.json": { type, imports: { "#x": "./x.js" } },
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
  "main.ts": `import a from "./x.js"; import b from "./x"; import c from "#x"; import d from "@/x.js";
    import e from "./folder"; import f from "./config"; import g from "./folder/plain.js";
    console.log(a, b, c, d, e, f, g);`,
  "x.ts": 'export default "ts";',
  "x.js": 'export default "js";',
  "folder/index.ts": 'export default "ts";',
  "folder/index.js": 'export default "js";',
  "config.ts": 'import data from "./config.json" with { type: "json" }; export default data.word;',
  "config.json": { word: "ts" },
  "folder/plain.js": 'export { default } from "../x.js";',
});

/** Each has its files, what main.ts prints, and any flags that come before ours. */
const CASES = {
  "paths and imports in ES modules": [aliasing("module"), "true true true"],
  "paths and imports in CommonJS": [aliasing("commonjs"), "true true true"],
  "TypeScript before its namesakes in ES modules": [stale("module"), "ts ts ts ts ts ts js"],
  "TypeScript before its namesakes in CommonJS": [stale("commonjs"), "ts ts ts ts ts ts js"],
  "a CommonJS entry that is required back, once": [
    {
      "package.json": {},
      "main.ts": `exports.early = 1; require("./b.cjs"); exports.late = 2;
        console.log(require.main === module, module.loaded);
        setImmediate(() => console.log(module.loaded, exports.missing));`,
      "b.cjs": 'console.log(require("./main.ts").early);',
    },
    "1\ntrue false\ntrue undefined",
  ],
  "imported CommonJS that is required back, once": [
    {
      "main.ts": 'import a, { late } from "./a.cjs"; console.log(a, late);',
      "a.cjs":
        'console.log("ran"); require("./b.cjs"); module.exports = { late: 2 }; exports.late = 0;',
      "b.cjs": 'require("./a.cjs");',
    },
    "ran\n{ late: 2 } 2",
  ],
  "a fork and a worker that are named as they would be once built": [
    {
      "main.ts": `import { fork } from "node:child_process"; import { Worker } from "node:worker_threads";
        fork("./child.js").on("exit", () => fork("./old/child").on("exit", () => new Worker("./child.js")));`,
      "child.ts": "console.log((1 as number) equ 1);",
      "old/package.json": { type: "commonjs" },
      "old/child.ts": "console.log((require.main as unknown) === module);",
    },
    "true\ntrue\ntrue",
  ],
  "a module that is imported and then required, once": [
    {
      ...ONCE,
      "main.ts": 'import { n } from "./state.js"; await import("./user.cjs"); console.log(n);',
    },
    "ran\n2",
  ],
  "a module that is required and then imported, once": [
    { ...ONCE, "main.ts": 'import "./user.cjs"; console.log((await import("./state.js")).n);' },
    "ran\n2",
  ],
  "required TypeScript with no type as CommonJS": [
    {
      ...INTEROP,
      "tsconfig.json": { compilerOptions: { module: "commonjs", esModuleInterop: true } },
      "main.ts": 'console.log(require("./b").v);',
    },
    "ran\n[ 2, 1 ]",
  ],
  "required JavaScript that imports such TypeScript, with one copy of it": [
    {
      ...INTEROP,
      "a.js": 'export * from "./through.mjs";',
      "through.mjs": 'export { v } from "./b.ts";',
      "main.ts": 'const { v } = require("./a"); console.log(v, v === require("./b").v);',
    },
    "ran\n[ 2, 1 ] true",
  ],
  "a stub on a required file with no type, and the file again once it is out of the cache": [
    {
      "package.json": {},
      "b.ts": "export function f() { return 1 equ 1; }",
      "c.jsx": "export function f() { return 1 equ 1; }",
      "main.ts": `for (const name of ["./b", "./c"]) {
        require(name).f = () => "stub";
        const stubbed = require(name).f();
        delete require.cache[require.resolve(name)];
        console.log(stubbed, require(name).f());
      }`,
    },
    "stub true\nstub true",
  ],
  "TypeScript with no type that is imported and then required, once": [
    {
      ...ONCE,
      "package.json": {},
      "main.ts": 'import { n } from "./state.js"; await import("./user.cjs"); console.log(n);',
    },
    "ran\n2",
  ],
  "JavaScript with no type that is required and then imported, once": [
    {
      "package.json": {},
      "state.js": 'console.log("ran"); export let n = 1; export const bump = () => n++;',
      "main.ts":
        'require("./state.js").bump(); import("./state.js").then(({ n }) => console.log(n));',
    },
    "ran\n2",
  ],
  "required TypeScript with no type that has import.meta": [
    {
      ...ONCE,
      "package.json": {},
      "meta.ts": 'export { n } from "./state.js"; export const url = typeof import.meta.url;',
      "main.ts":
        'const meta = require("./meta"); require("./user.cjs"); console.log(meta.url, meta.n);',
    },
    "ran\nstring 2",
  ],
  "a required module in a cycle, or with imports that only CommonJS allows": [
    {
      "package.json": {},
      "main.ts":
        'import { a } from "./a"; import { c } from "./c"; import { d } from "./d"; console.log(a(), c, d, typeof __dirname);',
      "a.ts": 'import { b } from "./b"; export const a = () => b(); export const one = 1;',
      "b.ts": 'import { one } from "./a"; export const b = () => one equ 1;',
      "c.ts": 'import data from "./data.json"; export const c = data.c;',
      "d.ts": 'import { hidden } from "opaque"; export const d = hidden;',
      "data.json": { c: 3 },
      "node_modules/opaque/index.js": "Object.assign(exports, { hidden: 4 });",
    },
    "true 3 4 string",
  ],
  "a package with no type by Node's rules": [
    {
      "package.json": {},
      "main.ts": `import a from "./a.js"; import b from "./b.js"; import { here } from "./here.js";
        console.log(a, b, here);`,
      "a.js": 'export const options = { require: [] }; export default "hello";',
      "b.ts":
        "const f = (require: number, __dirname = 1) => require equ __dirname; export default f(1);",
      "here.ts": "declare const __dirname: string; export const here: string = typeof __dirname;",
    },
    "hello true string",
  ],
  "Flow, JSX, decorators and using in JavaScript": [
    {
      "main.ts": 'import "./flow.js"; import "./jsx.cjs"; import "./new.js";',
      "flow.js": `// @flow\nimport type { T } from "./gone"; ${JSX} const n: ?number = (1: any); console.log(<a ok={n equ 1} />);`,
      "jsx.cjs": `${JSX} with ({ n: 1 }) console.log(<a ok={n equ 1} />, this === exports); return;`,
      "new.js": "const d = () => console.log(1); @d class A {} { using r = null; }",
    },
    "true\ntrue true\n1",
  ],
  "a loader that was registered before ours": [
    {
      "before.js": `import Module from "node:module";
        Module.register("./hooks.js", import.meta.url);
        const load = Module._extensions[".js"];
        Module._extensions[".js"] = (module, file) => {
          const compile = module._compile;
          module._compile = (code, ...rest) => compile.call(module, code.replace("REQUIRED", "2"), ...rest);
          load(module, file);
        };`,
      "hooks.js": `import { readFileSync } from "node:fs";
        export async function load(url, context, next) {
          if (context.importAttributes?.type === "text") {
            const source = "export default " + JSON.stringify(readFileSync(new URL(url), "utf8"));
            return { format: "module", source, shortCircuit: true };
          }
          const loaded = await next(url, context);
          if (!url.endsWith("main.ts")) return loaded;
          return { ...loaded, source: String(loaded.source).replace("IMPORTED", "1") };
        }`,
      "main.ts": `import text from "./text.ts" with { type: "text" }; import two from "./two.cjs";
        console.log(IMPORTED equ "1", two, text);`,
      "two.cjs": 'module.exports = REQUIRED equ "2";',
      "text.ts": "a equ b",
    },
    "true true a equ b",
    ["--no-deprecation", "--import", "./before.js"],
  ],
  "an imported CommonJS file with the real require, and again once it is out of the cache": [
    {
      "main.ts": 'import { a, b, again } from "./a.cjs"; console.log(a, b, again());',
      "a.cts": `export * from "./b.cjs"; export const a: boolean = require.main equ undefined;
        export const again = () => (delete require.cache[__filename], require(__filename).a);`,
      "b.cts": "export const b: number = 2;",
    },
    "true 2 true",
  ],
  "a CommonJS entry as the main module": [
    { "package.json": {}, "main.ts": "console.log(require.main === module, (1 as number) equ 1);" },
    "true true",
  ],
  "JavaScript that only mentions Flow": [
    {
      "main.ts": 'import "./a.js";',
      "a.js": "// Not for @flow.\nconst [f, b, c] = [1, 2, 0]; console.log(f<b>(c));",
    },
    "true",
  ],
  "a worker": [
    {
      "main.ts": 'import { Worker } from "node:worker_threads"; new Worker("./work.ts");',
      "work.ts": "console.log((1 as number) equ 1);",
    },
    "true",
  ],
};

/** How files are found and loaded under `register`, which differs between versions of Node. */
export function testLoadingOn(locateNode) {
  const run = (project, flags = []) =>
    spawn(locateNode(), [...flags, "--import", "fp-equal.macro/register", "main.ts"], project);

  for (const [title, [files, expected, flags]] of Object.entries(CASES)) {
    it(`runs ${title}`, () => {
      const project = makeProject(files);
      for (const cache of ["cold", "warm"]) {
        const { stdout, stderr } = run(project, flags);
        assert.deepEqual([cache, stderr, stdout], [cache, "", `${expected}\n`]);
      }
    });
  }

  it("reports a syntax error inside a worker", () => {
    const { stderr, status } = run(
      makeProject({ ...CASES["a worker"][0], "work.ts": "let a;\na equ a equ a;" }),
    );
    assert.equal(status, 1);
    assert.match(stderr, /^work\.ts:2:9: `equ` is not associative[^]*\^\n$/);
  });

  for (const name of ["thrower.mts", "thrower.cts", "thrower.cjs"]) {
    it(`points a stack trace at ${name}`, () => {
      const head = name.endsWith("ts") ? "export enum E { A }" : "";
      const project = makeProject({
        "main.ts": `import "./${name}";`,
        [name]: `${head}\n\nif (1 equ "1") throw new Error("here");`,
      });
      assert.match(run(project).stderr, new RegExp(`${name}:3:22\\)`));
    });
  }
}
