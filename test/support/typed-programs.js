// Programs that tsc compiles too, once each `a equ b` is spelt `a == b`. Each starts at src/main.ts.

const LOG = "const log = (...all: unknown[]) => console.log(...all, 1 equ 1);\n";
const FIELDS = `${LOG}
  class Base { constructor() { (this as any).name = "base"; } }
  class Named extends Base { name!: string; }
  log(new Named().name);`;
const OVER_PARAMETER = `${FIELDS}
  class Twice { n = this.k * 2; constructor(public k: number) {} }
  log(new Twice(2).n);`;
const JSX_RUNTIME = {
  "node_modules/tiny/package.json": { exports: { "./jsx-runtime": "./jsx.js" } },
  "node_modules/tiny/jsx.js": "exports.jsx = (tag, props) => ['tiny', tag, props];",
};
const ES_MODULE_PACKAGE = {
  "node_modules/built/index.js": 'exports.__esModule = true; exports.default = "the default";',
};

/** Makes two classes with this member in each kind of place that runs more than once. */
const factoriesOf = (member) => `${LOG}
  const init = (n: number) => () => () => n;
  const show = (classes: any[]) => log(classes.map((one) => ({ ...new one() })));
  show([1, 2].map((n) => class { ${member} }));
  show([1, 2].map(function (n) { class Declared { ${member} } return Declared; }));
  show([1, 2].map((n, _, __, made = class { ${member} }) => made));
  const looped: any[] = [];
  for (const n of [1, 2]) looped.push(class { ${member} });
  show(looped);
  function* asked() { return class extends (yield) { [yield] = 1 }; }
  const steps: any = asked(); steps.next(); steps.next(Object); show([steps.next("key").value]);`;
const KEYED = factoriesOf('["_" + n] = n; [n]() {}');
const CLASSIC_JSX = "const React = { createElement: () => 'React' }, h = () => 'h';";

export const TYPED_PROGRAMS = {
  "fields below ES2022": { options: { target: "es2020" }, main: OVER_PARAMETER },
  "assigned fields": { options: { useDefineForClassFields: false }, main: OVER_PARAMETER },
  "defined fields": { main: FIELDS },
  "experimental decorators": {
    options: { experimentalDecorators: true, emitDecoratorMetadata: true, target: "es2021" },
    files: { "src/kinds.ts": "export interface Shape {} export class Service {}" },
    main: `import { Shape, Service } from "./kinds.js"; ${LOG}
      (Reflect as any).metadata = (key: string, value: any) => () => log(key, [value].flat().map((v) => v?.name));
      const parameter = (_: unknown, key: unknown, index: number) => log(key, index);
      const doubled = (owner: object, key: string) => {
        let held: number;
        Object.defineProperty(owner, key, { get: () => held * 2, set: (value) => (held = value) });
      };
      class A {
        @doubled n: number = 2;
        accessor kept = 3;
        static { log("static"); }
        #m() { return this.n; }
        m(@parameter a?: Shape, b?: Service) { return this.#m() + this.kept; }
      }
      log(new A().m());`,
  },
  "standard decorators and using": {
    main: `${LOG}
      const named = (_: unknown, { kind, name }: any) => log(kind, name);
      export @named class A { @named accessor x = 1; @named static m() {} @named f = 2 }
      { using held = { [Symbol.dispose]: () => log("disposed") }; log(new A().x); }`,
  },
  "computed keys in class factories": { main: KEYED },
  "computed keys in class factories below ES2022": {
    options: { target: "es2020" },
    main: `${KEYED}
      const late: any[] = []; for (var key of ["a", "b"]) late.push(class { [key] = 1 }); show(late);
      declare const brand: unique symbol; class Branded { declare [brand]: 1; ["a" + 1] = 1 } show([Branded]);`,
  },
  "decorators in class factories": { main: factoriesOf('["_" + n] = n; @init(n) x = 0') },
  "the names of decorated classes": {
    main: `${LOG}
      const d = (_: unknown, { name }: any) => log(name);
      const B = @d class { static own = () => B }, Cast = (@d class {}) as any, Member = class { @d m() {} };
      let Assigned; Assigned = @d class {};
      const { Fallback = @d class {} } = {} as any, held = { Key: @d class {} };
      log([B.own(), Cast, Member, Assigned, Fallback, held.Key].map(({ name }) => name));`,
  },
  "decorated classes in a script": {
    manifest: { type: "commonjs" },
    options: { module: "commonjs" },
    main: `${LOG}
      const d = (base: any, _: unknown): any => class extends base { static mark = base.name; };
      interface A { n: number }
      @d class A { static mark: string; static own = () => A.mark; }
      function make() { @d abstract class A { abstract m(): void; static inner = 1 } return A; }
      const made: any[] = [];
      for (const n of [1, 2]) { @d class B { static n = n } made.push(() => B.n); }
      switch (1) { case 1: @d class C {} log((C as any).mark); }
      log(A.mark, A.own(), make().inner, made.map((read) => read()));`,
  },
  "a decorator's call before a computed key": {
    main: `${LOG}
      const key = "k", init = (n: number) => (_: unknown, __: unknown) => (value: number) => value + n;
      class A { @init(2) [key] = 1 }
      log(new A().k, 1 equ 1);`,
  },
  "decorated classes and namespaces": {
    main: `${LOG}
      const d = (_: unknown, { name }: any) => log(name);
      @d export abstract class A { abstract m(): void; static s = 1; }
      export namespace A { @d export class Inner {} }
      log(A.s, A.Inner.name, new (class extends A { m() {} })() instanceof A);`,
  },
  "using in the head of a for": {
    main: `${LOG}
      const open = (name: string) => ({ [Symbol.dispose]: () => log("closed", name) });
      let i = 0;
      for (using a = null; false; ) {}
      for (using a = open("a"), b = open("b"); i < 2; i++) log(i);
      for (await using c = open("c"); ; ) break;`,
  },
  "JSX pragmas, and text that only mentions one": {
    options: { jsx: "react" },
    files: {
      "src/prose.tsx": `// No @jsx comment is needed
        ${CLASSIC_JSX} export default [<a />, "/** @jsx h */"];`,
      "src/pragma.tsx": `/**\n * A view.\n * @jsx h\n */ type T = 1; ${CLASSIC_JSX} export default <a />;`,
    },
    main: 'import a from "./prose.js"; import b from "./pragma.js"; console.log(a, b);',
  },
  "import * without esModuleInterop": {
    manifest: { type: "commonjs" },
    options: { module: "commonjs", esModuleInterop: false },
    files: {
      "node_modules/callable/index.js": "module.exports = () => 'called';",
      "src/own.ts": "export default 1 equ 1;",
    },
    main: `import * as f from "callable"; import * as own from "./own";
      console.log(f(), own.default, (own as any).__esModule);`,
  },
  "a tsconfig reached by references": {
    project: "tsconfig.app.json",
    options: { jsx: "react-jsx", jsxImportSource: "tiny" },
    files: {
      ...JSX_RUNTIME,
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "src/view.tsx": 'export const view = <use xlink:href="#a" ok={1 equ 1} />;',
    },
    main: 'import { view } from "./view.js"; console.log(view);',
  },
  "namespaces and enums": {
    main: `${LOG}
      namespace N { export let count = 1; export const add = () => ++count; }
      namespace N { export const twice = () => add() + count; }
      enum E { A } enum E { B = 2 } namespace E { export const c = E.B; }
      log(N.twice(), N.count, E);`,
  },
  "types that are exported again": {
    files: {
      "node_modules/typed/package.json": { type: "module", main: "a.js", types: "types/a.d.ts" },
      "node_modules/typed/a.js": "export const tool = 1;",
      "node_modules/typed/types/a.d.ts": "export interface Tool {} export declare const tool: 1;",
      "src/ambient.d.ts": "export interface Ambient {}",
      "src/deep.ts": "export type Deep = 1; export namespace Only { export type T = 1 }",
      "src/kinds.ts": `export * from "./deep.js"; export interface Shape {} export default interface Main {}
        export type Both = 1; export const Both = 1 equ 1; export let live = 1; export const bump = () => live++;`,
      "src/barrel.ts": `import Main, { Deep, bump } from "./kinds.js";
        export { Shape, Both, Only as Renamed, live } from "./kinds.js"
        export { Ambient } from "./ambient.js"
        export { Tool, tool } from "typed";
        export { Deep, bump }; export default Main;`,
    },
    main: 'import * as all from "./barrel.js"; all.bump(); console.log(Object.keys(all).sort(), all.live);',
  },
  "import = require in an ES module": {
    files: { "src/old.cts": "export = { ok: 1 equ 1 };" },
    main: 'import old = require("./old.cjs"); console.log(old, typeof require);',
  },
  "named imports from a .cts": {
    files: {
      "src/a.cts": `export * from "./b.cjs"; export const a: boolean = 1 equ 1;
        export const real = typeof require.cache + typeof __dirname;`,
      "src/b.cts": "export const b: number = 2;",
    },
    main: 'import { a, b, real } from "./a.cjs"; console.log(a, b, real);',
  },
  "a package of type commonjs": {
    manifest: { type: "commonjs" },
    files: { ...ES_MODULE_PACKAGE, "src/spied.ts": "export function f() { return 1 equ 1; }" },
    main: `import built from "built"; import spied = require("./spied");
      (spied as any).f = () => "replaced";
      console.log(built, spied.f(), require.main === module);
      import("./spied.js").then((loaded) => console.log(typeof loaded.f));`,
  },
  "exports that a CommonJS cycle reads before they are set": {
    manifest: { type: "commonjs" },
    files: {
      "src/a.ts": `import "./lone"; export const early = 1 equ 1; export class K {} export enum E { A }
        export function hoisted() {} export default 3; export { late } from "./late";`,
      "src/lone.ts": 'import "./b"; export const lone = 1;',
      "src/late.ts": "export const late = 2;",
      "src/b.ts": `import three, { early, K, E, hoisted, late } from "./a"; import { lone } from "./lone";
        export const read = () => console.log(three, early, K, E, hoisted, late, lone); read();`,
    },
    main: 'import "./a"; import { read } from "./b"; read();',
  },
  "the package's imports": {
    manifest: { type: "module", imports: { "#built/*": "./out/*.js" } },
    files: { "src/a.ts": "export const a: boolean = 1 equ 1;" },
    main: 'import { a } from "#built/a"; console.log(a);',
  },
};

export function filesOf({ main, files, options, manifest, project = "tsconfig.json" }) {
  const compilerOptions = {
    ...{ module: "nodenext", target: "es2022", rootDir: "src", outDir: "out", types: [] },
    ...{ lib: ["es5"], ...options },
  };
  return {
    "package.json": manifest ?? { type: "module" },
    [project]: { compilerOptions, include: ["src"] },
    "src/main.ts": main,
    ...files,
  };
}
