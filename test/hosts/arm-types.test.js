import assert from "node:assert/strict";
import { tool } from "../support/environments.js";
import { makeTypedProject, VERSIONS } from "../support/typescript.js";

// The checker sees the arms of a `match` on patterns in a function, which must not show.
// In each row, «a ¦ b» is written once with `?:`, and once as such a `match`.
const ROWS = `
const v: [number, string] = «[1, "a"] ¦ [2, "b"]»;
const v: (n: number) => number = «(n) => n + 1 ¦ (n) => n»;
const v: { k: "a" | "b" } = «{ k: "a" } ¦ { k: "b" }»;
const v: { k: "a" | "b" } = «{ k: "a" } ¦ { k: "a" }»;
const v: { k: string } = «{ k: "a", extra: 1 } ¦ { k: "b" }»;
const v: Set<number> = «new Set() ¦ new Set([1])»;
const v: Promise<"a" | "b"> = «Promise.resolve("a") ¦ Promise.resolve("b")»;
const v: number[] = «[] ¦ []»;
const v = «{ a: 1 } ¦ { b: 2 }»; v.a;
const v = «[] ¦ [1]»; v.push(2);
const v: true = «true ¦ true»;
const v: 1 | 2 = «1 ¦ (1)»;
const v: "a" | "b" = ««"a" ¦ "a"» ¦ fail()»;
const v: "a" | "b" = «"a" satisfies string ¦ fail()»;
const v: 1n = «1n ¦ 1n»;
const v: typeof sym = «sym ¦ sym»;
const v: typeof sym | 0 = «sym ¦ 0»;
let s: string | null = "a"; if (c) s = null; if (s) «s.length ¦ 0»;
if (o.p) «o.p.length ¦ 0»;
let u: number; «u = 1 ¦ u = 2»; u.toFixed();
let u: number; «u ¦ 0»;
let u: string | undefined; «u = "a" ¦ u = "b"»; u.length;
const v = id(«"a" ¦ "b"»); const w: "a" | "b" = v;
const v = [1].map((e): [number, number] => «[e, e] ¦ [0, 0]»);
const v = async (): Promise<{ k: "a" }> => «{ k: "a" } ¦ await Promise.resolve({ k: "a" as const })»;
const v = async (): Promise<[1, 2]> => «[1, 2] ¦ Promise.resolve([1, 2] as [1, 2])»;
const v = async (): Promise<"a" | "b"> => «"a" ¦ (await 0, "b")»;
const v = function* (): Generator<1, { k: "a" }, { k: "a" }> { return «{ k: "a" } ¦ yield 1»; };
const v = function* (): Generator<{ k: "a" }, void, 0> { «yield { k: "a" } ¦ 0»; };
class A { f = «this.g() ¦ 0»; g() { return 1 } }
class A extends Array { g() { return «super.at(0) ¦ 0» } }
class A { readonly r: number; constructor() { «this.r = 1 ¦ this.r = 2» } }
function A() { return «arguments.length ¦ new.target» }
function A(p = «"a" ¦ "b"») { return p } A("z");
const v = { k: «"a" ¦ "b"» } satisfies { k: "a" | "b" }; const w: "a" | "b" = v.k;
const v = { k: «"a" ¦ "b"» } as const; const w: "a" | "b" = v.k;
const [p, q] = «[1, "a"] ¦ [2, "b"]»; p.toFixed(); q.length;
const { p = 1 } = «{ p: 2 } ¦ {}»;
const v: Record<string, (e: string) => number> = «{ a: (e) => e.length } ¦ {}»;
function rec(e: number): number { return «rec(e - 1) ¦ 0» }
const v: void = «undefined ¦ void 0»;
const v: () => "a" = «() => "a" ¦ () => "a"»;
const v: string | undefined = «undefined ¦ undefined»;
const v = «null ¦ null»; const w: null = v;
const v: K.A | K.B = «K.A ¦ K.B»;
const v: -1 | 1 = «-1 ¦ fail()»;
const xs = []; xs.push(1); «xs[0].toFixed() ¦ ""»;
const v = take(«(e) => e.length ¦ () => 0»);
const v: readonly ("a" | "b")[] = «["a"] ¦ ["b", "a"]»;
const v: { a: number } = { ...«{ a: 1 } ¦ { a: 2 }» };
const v = (s: { status: string }): { status: string } => «{ ...s, stauts: "x" } ¦ s»;
function v(s: { status: string }): { status: string } { return «{ ...s, stauts: "x" } ¦ s» }
const v = async <T,>(s: T): Promise<{ s: T, h?: 1 }> => «{ s } ¦ Promise.resolve({ s })»;
const v = async (): Promise<{ h?: 1 }> => «{ g: 1 } ¦ { h: 1 }»;
const v = async (): Promise<Record<string, string>> => «{ g: await "" } ¦ {}»;
const v = (): { [K in "a" | "b"]?: (e: number) => void } & { m?(e: 1): void } | null => «{ a: (e) => e.toFixed() } ¦ null»;
const v = (): (() => void) | { a: 1 } => «{ a: 1 } ¦ () => {}»;
let v: { a: 1 } | null = «{ a: 1 } ¦ { a: 1 }»; v.a;
type R = { ok: true; a: 1 } | { ok: false }; const v: R = «{ ok: true, a: 1 } ¦ { ok: true, a: 1 }»; v.a;
const { a }: { a?: 1 } = «{ a: 1 } ¦ {}»;
class A { *g(): Generator<{ k: "a" }, void, 0> { «yield { k: "a" } ¦ this.g» } }
class A { *g(): Generator<{ k: "a" }, number, 0> { return «yield { k: "a" } ¦ this.g.length» } }
const v = async function* (): AsyncGenerator<{ k: "a" }, 1 | 2, 1> { return «yield { k: "a" } ¦ await (2 as const)»; };
const v = function* () { const r = «(yield 1) as string ¦ ""»; r.length }; const w: Iterable<number> = v();
const v = function* (): Generator<1, void, 0> { «yield 2 ¦ 0»; };
const v = function* (): Generator<undefined, void, number> { «yield ¦ 0».toFixed(); };
const v = function* (): Generator<1, void, number> { «yield ¦ 0»; };
const v = function* <T>(e: T): Iterable<T> { «yield e ¦ 0»; };
const v = function* <T>(e: T): IterableIterator<T> { «yield e ¦ yield* [e]»; };
const v = function* <T>(e: T): Generator<{ k: T }, void, string> { ««yield { k: e } ¦ ""» ¦ ""».length; };
const v = function* (): Generator { const r: string = «yield 1 ¦ ""»; };
const v = function* (): any { «yield 1 ¦ ""».foo; };
const v = async function* (): AsyncIterable<1> { «yield await (1 as const) ¦ yield Promise.resolve(1 as const)»; };
const v = async function* (): AsyncIterable<1> { «yield 2 ¦ 0»; };
const v = async () => ««await "" ¦ ""» ¦ ""».length;
const v = async function* () { ««await "" ¦ ""» ¦ yield 1»; };
if («c ¦ false») c.valueOf();
`
  .trim()
  .split("\n");

const PRELUDE =
  "declare const c: boolean, x: number[], o: { p?: string }, sym: unique symbol; declare function fail(): never; " +
  "declare function id<T>(v: T): T; declare function take(f: (e: string) => number): 0; enum K { A, B, C } export {};";

function fileWith(opening, middle, closing) {
  const written = (row) =>
    row.replaceAll("«", opening).replaceAll(" ¦ ", middle).replaceAll("»", closing);
  return [PRELUDE, ...ROWS.map((row) => `void (() => { ${written(row)} });`)].join("\n");
}

for (const version of Object.keys(VERSIONS)) {
  describe(`the arms of a match on TypeScript ${version}`, () => {
    it("are accepted and refused where the branches of ?: are", () => {
      const files = {
        "plain.ts": fileWith("(x.length ? ", " : ", ")"),
        "is.ts": fileWith("(match (x : is) { case ([1]) => ", ", default => ", " })"),
        "patterns.ts": fileWith("(match (x) { case ([1]) => ", ", default => ", " })"),
      };
      const { stdout } = tool(
        makeTypedProject(files, version, { noUnusedLocals: false }),
        "fp-equal",
        "check",
      );
      const refusedIn = (name) =>
        ROWS.filter((_, index) =>
          new RegExp(`^${name}\\.ts\\(${index + 2},.*: error`, "m").test(stdout),
        );
      const refused = refusedIn("plain");
      assert.ok(refused.length > 5 && refused.length < ROWS.length / 4, stdout);
      assert.deepEqual(refusedIn("is"), refused);
      assert.deepEqual(refusedIn("patterns"), refused);
    });
  });
}
