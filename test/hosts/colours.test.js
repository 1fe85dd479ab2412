import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { corpus } from "../support/corpus.js";
import { hostProject } from "../support/environments.js";
import { blocksOf } from "../support/manual.js";
import { node, outputOf } from "../support/project.js";

const LANGUAGES = ["ts", "tsx", "js", "jsx"];
const OURS = /^keyword\..*\.(?:infix|match)$|wildcard$/;

/** What gets a colour of ours stands between « and ». */
const MARKED = [
  'const ok = a «equ» "b" && x «not elem» list || y «is not» String, same = p «eqv» q;',
  'if (f(x) «elem» [1, 2] && type «equ» "a" && a.get «is» { k: 1 } && b[0] «is» null) {}',
  "a «===u» 1, a «!==u» -b, x «∈» xs, x «not ∉» xs, a«⋅»b, total «⊕=» 3;",
  "const n = a «dot» b «dot» c «mod» 2, m = f(a) «cross» g(b), k = [1] «joined» [2];",
  "if (a) b «dot» c;",
  "«match»(k:«equ»){«case»(1){for (i of 0«..<»n);}}",
  "const long = first «orElse»\n  second;",
  "xs.reduce((«⊕»)); xs.sort((«<=>»)); (1 «..<» 3) «|>» String;",
  "const text = `${x «is» String ? `${y «elem» z}` : ''} x is not here`; // a equ b",
  'import «infix» { «⋅», «|>», «..<», «orElse» (logicalOr, lazy) as «⁇» } from "./a.js";',
  'export «infix» {\n  // Both.\n  «⊕» as «⊞»,\n  «mod»,\n} from "./a.js";',
  'export «infix»("⋅", dot, { cls: "mul" });',
  'const k = «match» (x) { «case» ({ const k }) => k, «case» ("a" «or» "b") => 1, «default» => 2 };',
  "«match» ([a, b]) {\n  «case» ([«_», { k: [1] «or» [2] } as const c]) «if» (c «is» D) => throw c,\n};",
  'function f() {\n  «match» (const r = a ? b : c : «not equ») {\n    «case» ("y"), «case» (")") {\n      if (r) return r «is» A;\n    }\n    «default» {}\n  }\n}',
  "class A {\n  match(x) {\n    «match» (x : «===») {\n      «case» (1) {}\n    }\n  }\n}",
  "const v =\n  «match» (x) {\n    «case» (1) => «match» (y) { «default» => 0 },\n  };",
  "const v = match (\n  first(a, b) : «is»\n) {\n  «case» (A) => 1,\n  «default» => 2,\n};",
  "match ([\n  a,\n  b,\n]) {\n  «case» ([«_», ...const rest]) {}\n}",
];
const MARKED_JSX = [
  "const v = <p a={x «is» A} is elem b>x is not {«match» (x) {\n  «case» (1) => <b>it's {y «elem» z} or so</b>,\n  «default» => <>don't</>,\n}}</p>;",
];

const PLAIN = `
const is = 1, elem = is + equ, match = text.match(re), or = _;
for (const elem of list) if (elem) is (elem); else elem [0] = 1;
for await (elem of list) elem ["a"]
if (a(b)) run (x)
while (a) elem ++
import elem from "a"; import infix from "b"; import infix, { is as equ } from "c";
export { is as elem }; export default async function is (a) {}
a ===u; a ===u && b; a === u ; a ===u in b;
match(a ? b : c); match (a); x = match (
  a, { b: 1 }, (c) => d, /e/
)(f).g;
if (match(x)) { y } else if (a.match(x)) { y }
function match (x) { return x } function* match (y) {}
class A extends match (B) {
  match (x, { y }) { return 1 }
  static async match(
    x = 1,
  ) {}
  static is (x) {}
  get elem () {}
  @bound is (x) {}
  @Input() elem
  @Input() name
}
const o = { match (x) { a }, is (y) {}, async *match (z) {}, get is () {} }, p = {match(x){a}};
switch (a) { case (1): default: is (a) }
label: is
const a·b = "x ∈ y", re = /a is b ∈ c/; /* a equ b */
`;
const PLAIN_TYPES = `
function f(x: unknown): x is string {} function g(x): asserts x is A {}
type F = (x: unknown) => x is A; type K<in out T, const U> = keyof T extends infer R extends A ? 1 : 2;
interface I { match(
  a: string,
): void; is(x): this is A; readonly elem: 1 }
declare module elem {} declare namespace is {} declare global {}
abstract class B<T> extends C<T> implements D { private readonly elem
  constructor(private is: A, public override elem?: B) {}
  abstract match(
    a: A,
  ): void;
}
const h = (x): x is A => x as unknown as elem satisfies B; let s: unique symbol;
import type is from "a"; import { type elem } from "b"; export type { is }; export as namespace is;
`;

describe("the grammars, in Shiki", () => {
  let project, stock, ours;
  before(async () => {
    const example = blocksOf("docs/vscode.md").find(({ name }) => name === "highlight.js");
    project = hostProject(
      {
        "highlight.js": example.code,
        "both.js": `export * from "shiki"; export { default } from "fp-equal.macro/grammars";`,
      },
      "editors",
    );
    const shiki = await import(pathToFileURL(join(project, "both.js")));
    const create = (langs) => shiki.createHighlighter({ langs, themes: ["dark-plus"] });
    [stock, ours] = [await create(LANGUAGES), await create([...LANGUAGES, ...shiki.default])];
  });

  /** Each character, with its scopes. */
  function scopesOf(highlighter, lang, code) {
    let state = null;
    return code.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = highlighter.getLanguage(lang).tokenizeLine(line, state, 0);
      state = ruleStack;
      const characters = tokens.flatMap(({ startIndex, endIndex, scopes }) =>
        Array.from(line.slice(startIndex, endIndex), (text) => ({ text, scopes })),
      );
      return [...characters, { text: "\n", scopes: [] }];
    });
  }

  const scopeOf = (lang, code, part) =>
    scopesOf(ours, lang, code)[code.indexOf(part)].scopes.at(-1);

  for (const lang of LANGUAGES) {
    it(`colour our syntax in ${lang}, and the next statement as ever`, () => {
      const next = "let z = 'end';";
      for (const marked of [...MARKED, ...(lang === "ts" ? [] : MARKED_JSX)]) {
        const found = scopesOf(ours, lang, `${marked.replace(/[«»]/g, "")}\n${next}`);
        const rest = found.splice(-next.length - 1);
        const shown = found.map(({ text, scopes }) =>
          OURS.test(scopes.at(-1)) ? `«${text}»` : text,
        );
        assert.equal(shown.join("").replaceAll("»«", ""), `${marked}\n`);
        assert.deepEqual(rest, scopesOf(stock, lang, next), marked);
      }
    });
  }

  it("colour a RegExp after an operator, the parts of a pattern, and JSX in an arm", () => {
    const code = `const v = s is /it's/ && match (x) {
      case ({ kind: "a", const name }) => <b>it's bold</b>,
      default => fallback,
    };`;
    const parts = ["it's/", "kind", 'a",', "const name", "name", "b>it", "s bold", "fallback"];
    assert.deepEqual(
      parts.map((part) => scopeOf("tsx", code, part)),
      [
        "string.regexp.tsx",
        "meta.object-literal.key",
        "string.quoted.double.tsx",
        "storage.type",
        "variable.other.constant",
        "entity.name.tag.tsx",
        "meta.jsx.children.tsx",
        "variable.other.readwrite.tsx",
      ],
    );
  });

  function assertUnchanged(lang, code, name) {
    const [before, after] = [stock, ours].map((highlighter) =>
      highlighter
        .codeToTokensBase(code, { lang, theme: "dark-plus", tokenizeTimeLimit: 0 })
        .map((line) => line.map(({ content, color }) => `${color} ${content}`).join("|")),
    );
    assert.deepEqual(after, before, name);
  }

  it("leave plain code that looks like ours as it was", () => {
    for (const lang of LANGUAGES)
      assertUnchanged(lang, lang.startsWith("ts") ? PLAIN + PLAIN_TYPES : PLAIN);
  });

  it("leave the code of real packages as it was", () => {
    const files = corpus().filter((path, index) => index % 6 === 0 && !path.endsWith(".min.js"));
    assert.ok(files.length > 50);
    for (const path of files)
      assertUnchanged(path.endsWith("ts") ? "ts" : "js", readFileSync(path, "utf8"), path);
  });

  it("work as the manual shows", () => {
    assert.match(outputOf(node(project, "highlight.js")), /<span style="color:#569CD6"> ?elem</);
  });
});
