import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { EventEmitter } from "node:events";
import { transformSync } from "@babel/core";
import { assertEqual, createEqual, equal, eqv } from "fp-equal.macro/runtime";
import { JSDOM } from "jsdom";
import { Rolldown } from "tsdown";
import ts from "typescript";
import { nest } from "./awkward-values.js";

const { window } = new JSDOM();
const element = (html) => JSDOM.fragment(html).firstChild;
const KEY = Symbol("key");
const secrets = new WeakMap();
const secretsOf = (object) => secrets.get(object) ?? secrets.set(object, {}).get(object);

/** In both directions, below the depth limit, and hashed as a Set's member and as a Map's key. */
function assertAnswer(a, b, expected) {
  const bury = (value) => nest(150, value, (inner) => [inner]);
  const answers = [
    eqv(a, b),
    eqv(b, a),
    eqv(bury(a), bury(b)),
    eqv(new Set([[a], [0, 0]]), new Set([[0, 0], [b]])),
    eqv(new Map().set(a, 1).set([], 2), new Map().set([], 2).set(b, 1)),
  ];
  assert.deepEqual(answers, Array(5).fill(expected));
}

function assertByValue(make) {
  assertAnswer(make(1), make(1), true);
  assertAnswer(make(1), make(2), false);
}

function assertByIdentity(make) {
  const value = make(1);
  assertAnswer(value, value, true);
  assertAnswer(value, make(1), false);
  assert.throws(() => assertEqual([value], [make(1)]), /hidden state.*\[equalTo\]/);
}

const instances = (Class) => (n) => new Class(n);
const withPrivate = (members, heritage = "") =>
  `class Sample ${heritage} { #n; constructor(n) { ${heritage && "super();"} this.#n = n; } ${members} }`;
const NESTED = "class { #y = 1; y() { return this.#y; } }";
const withPublic = (members) => `class Sample { constructor(n) { this.n = n; } ${members} }`;
const evaluate = (source) => instances(new Function(`return ${source}`)());

// prettier-ignore
const SHOWN = {
  "a getter": withPrivate("get n() { return this.#n; }"),
  "toJSON": withPrivate("toJSON() { return { n: this.#n }; }"),
  "toString": withPrivate("toString() { return `<${this.#n}>`; }"),
  "valueOf": withPrivate("valueOf() { return this.#n; }"),
  "Symbol.toPrimitive": withPrivate("[Symbol.toPrimitive]() { return this.#n; }"),
  "an iterator": withPrivate("*[Symbol.iterator]() { yield this.#n; }"),
  "a getter that calls a method": withPrivate("read() { return this.#n; } get n() { return this.read(); }"),
  "a getter beside one that throws": withPrivate("get n() { return this.#n; } get no() { throw new Error(); }"),
  "a getter beside a derived instance": withPrivate("get n() { return this.#n; } get twice() { return new Sample(2 * this.#n); }"),
  "the getter of an Error": withPrivate("get n() { return this.#n; }", "extends Error"),
  "the getter of a Map": withPrivate("get n() { return this.#n; }", "extends Map"),
  "a public field, with a static private one": "class Sample { static #count = 0; constructor(n) { this.n = n; Sample.#count++; } }",
  "a public field, with a class in a static field": withPublic(`static Builder = ${NESTED};`),
  "a public field, with a class in a method": withPublic(`make() { return ${NESTED}; }`),
  "a getter, with a class in a method": withPrivate(`get n() { return this.#n; } make() { return ${NESTED}; }`),
};
// prettier-ignore
const UNSHOWN = {
  "only methods": withPrivate("read() { return this.#n; }"),
  "a public field and a getter of it": withPrivate("id = 1; get label() { return this.id; } read() { return this.#n; }"),
  "a getter of one field in two": withPrivate("#m = 0; get m() { return this.#m; } read() { return this.#n; }"),
  "a getter of the length": withPrivate("get size() { return this.#n.length; }"),
  "only a derived instance": withPrivate("get next() { return new Sample(this.#n + 1); }"),
  "a nested class that has a field of the same name": withPrivate("static Builder = class { #n; get n() { return this.#n; } }; read() { return this.#n; }"),
  "a field after a nested class": `class Sample { static Builder = ${NESTED}; #n; constructor(n) { this.#n = n; } read() { return this.#n; } }`,
  "only the methods of an Error": withPrivate("read() { return this.#n; }", "extends Error"),
};

async function rolldown(source, minify) {
  const entry = {
    name: "entry",
    resolveId: (id) => (id === "a.js" ? id : null),
    load: (id) => (id === "a.js" ? source : null),
  };
  const options = { input: "a.js", plugins: [entry], write: false, logLevel: "silent" };
  const built = await Rolldown.build({
    ...options,
    transform: { target: "es2020" },
    output: { minify },
  });
  return built.output[0].code;
}
const babel = (source, loose) =>
  transformSync(source, {
    configFile: false,
    plugins: [["@babel/plugin-transform-class-properties", { loose }]],
  }).code;
const COMPILERS = {
  "no compiler": (source) => source,
  tsc: (source) => ts.transpile(source, { target: ts.ScriptTarget.ES2020 }),
  Babel: (source) => babel(source, false),
  "Babel and a minifier": (source) => rolldown(babel(source, false), true),
  Rolldown: (source) => rolldown(source, false),
  "Rolldown, minified": (source) => rolldown(source, true),
};

describe("hidden state", () => {
  for (const [compiler, compile] of Object.entries(COMPILERS)) {
    const load = async (source) => {
      const result = {};
      new Function("result", await compile(`${source}; result.Class = Sample;`))(result);
      return instances(result.Class);
    };
    describe(`in private fields, through ${compiler}`, () => {
      for (const [name, source] of Object.entries(SHOWN))
        it(`is compared by ${name}`, async () => assertByValue(await load(source)));
      for (const [name, source] of Object.entries(UNSHOWN))
        it(`is out of reach with ${name}`, async () => assertByIdentity(await load(source)));
    });
  }

  // prettier-ignore
  for (const [name, make] of Object.entries({
    "Headers": (n) => new Headers({ a: n }),
    "jsdom's Headers": (n) => new window.Headers({ a: n }),
    "FormData": (n) => { const data = new FormData(); data.set("a", n); return data; },
    "Requests with no body": (n) => new Request("http://a.test", { headers: { a: n } }),
    "Responses with no body": (n) => new Response(null, { status: 200 + n }),
    "AbortSignals": (n) => AbortSignal.abort(n),
    "Intl formatters": (n) => new Intl.NumberFormat("en", { minimumIntegerDigits: n }),
    "Intl locales": (n) => new Intl.Locale(["en", "de", "fr"][n]),
    "DOM nodes": (n) => element(`<p><b id="${n}">text</b></p>`),
    "lists of DOM nodes": (n) => element(`<p>${n}</p>`).childNodes,
    "a subclass of EventTarget with a getter": instances(class extends EventTarget { constructor(n) { super(); this.n = n; } get twice() { return 2 * this.n; } }),
    "a subclass of Headers": instances(class extends Headers { constructor(n) { super({ a: n }); } }),
    "inherited private fields": evaluate(`class extends (${SHOWN["a getter"]}) {}`),
    "a getter that calls a private method": evaluate(withPrivate("#read() { return this.#n; } get n() { return this.#read(); }")),
    "symbol keys": instances(class { id = 0; constructor(n) { this[KEY] = n; } }),
    "fields that are not enumerable": instances(class { id = 0; constructor(n) { Object.defineProperty(this, "n", { value: n }); } }),
    "a WeakMap": instances(class { constructor(n) { secrets.set(this, n); } get n() { return secrets.get(this); } }),
    "a WeakMap behind a function": instances(class { id = 0; constructor(n) { secretsOf(this).n = n; } get n() { return secretsOf(this).n; } }),
  }))
    it(`is compared in ${name}`, () => assertByValue(make));

  // prettier-ignore
  for (const [name, make] of Object.entries({
    "Blobs": (n) => new Blob([`${n}`]),
    "Files": (n) => new File([`${n}`], "a", { lastModified: 0 }),
    "jsdom's Files": (n) => new window.File([`${n}`], "a", { lastModified: 0 }),
    "bodies": (n) => new Response(`${n}`),
    "streams": () => new ReadableStream(),
    "array iterators": (n) => [n].values(),
    "generators": function* (n) { yield n; },
    "async generators": async function* (n) { yield n; },
    "Babel's loose private fields": instances(new Function(`${babel(UNSHOWN["only methods"], true)}; return Sample`)()),
    "a parent's field with the name of a shown one": evaluate(withPrivate("get n() { return this.#n; }", `extends (${UNSHOWN["only methods"]})`)),
    "an overridden getter": evaluate(`class extends (${SHOWN["a getter"]}) { get n() { return 0; } }`),
    "EventTargets": () => new EventTarget(),
    "a subclass of EventTarget with public fields": instances(class extends EventTarget { constructor(n) { super(); this.n = n; } }),
    "a getter that reads only the field of a nested class": evaluate(withPrivate(`get y() { return new (${NESTED})().y(); }`)),
    "a getter that reads a nested field of the same name": evaluate(withPrivate("get n() { return new (class { #n = 0; n = this.#n; })().n; }")),
    "a field that a nested class puts on the instance": evaluate(`class Sample { constructor(n) { new Sample.Stamp(this, n); }
      static Stamp = class extends (function (target) { return target; }) { #n; constructor(target, n) { super(target); this.#n = n; } }; }`),
    "native handles": (n) => createHash("sha256").update(`${n}`),
    "a WeakMap that only methods read": instances(class { constructor(n) { secrets.set(this, n); } read() { return secrets.get(this); } }),
    "an endless iterable": evaluate(withPrivate("[Symbol.iterator]() { const step = { value: this.#n }; return { next: () => step }; }")),
  }))
    it(`is out of reach in ${name}`, () => assertByIdentity(make));

  // prettier-ignore
  for (const [name, make] of Object.entries({
    "private methods": evaluate("class { constructor(n) { this.n = this.#same(n); } #same(n) { return n; } }"),
    "a comment on a private method": evaluate("class {\n// See #same.\nconstructor(n) { this.n = this.#same(n); } #same(n) { return n; } }"),
    "a nested subclass": evaluate(withPublic(`static Builder = class Builder extends (${NESTED}) { #z; z() { return this.#z; } };`)),
    "a nested class that keeps a WeakMap": evaluate(withPublic("static Builder = class { constructor() { secrets.set(this, 1); } };")),
    "a nested class among stray braces": evaluate(withPublic(`a(x) { return [/[/{]/, "{", \`{\${\`}\`}\`, x / 2 / 3]; /* { */ } static Builder = ${NESTED};`)),
    "a # in a string": instances(class { constructor(n) { this.n = n; this.colour = "#fff"; } }),
    "a getter that varies": instances(class { constructor(n) { this.n = n; } get luck() { return Math.random(); } }),
    "a Map for a parameter": instances(class { constructor(n) { this.n = n; } visit(seen) { seen.set(this, true); } }),
    "a symbol key from outside": ((Class) => (n) => Object.assign(new Class(), { n, [KEY]: Math.random() }))(class {}),
    "EventEmitter for a parent": instances(class extends EventEmitter { constructor(n) { super(); this.n = n; } }),
  }))
    it(`is not suspected in a class with ${name}`, () => assertByValue(make));

  it("takes no class of a user's for a host's, by its tag or by functions that print as native", () => {
    const [Tagged, Proxied] = [0, 1].map(() => new Function(`return ${withPublic("")}`)());
    Object.defineProperty(Tagged.prototype, Symbol.toStringTag, { value: "T", configurable: true });
    Proxied.prototype.constructor = new Proxy(Proxied, {});
    const methods = { log: console.log.bind(console) };
    assertByValue(instances(Tagged));
    assertByValue(instances(Proxied));
    assertByValue((n) => Object.assign(Object.create(methods), { n }));
  });

  it("is found between texts that look like the ends of a nested class", () => {
    const wrappers = [
      (text) => `"${text}"`,
      (text) => `\`\${\`${text}\`}\``,
      (text) => `/* ${text} */`,
      (text) => `// ${text}\n`,
      (text) => `return /${text}/`,
      (text) => `if (0) /${text}/`,
      (text) => `typeof /${text}/`,
      (text) => `a.return / "/ ${text}"`,
    ];
    for (const wrap of wrappers) {
      const members = `a() { ${wrap(" class {")} } #n; b() { ${wrap("}")} }`;
      assertByIdentity(evaluate(`class { ${members} constructor(n) { this.#n = n; } }`));
    }
  });

  it("is not suspected in a class with no state", () => {
    class Dice {
      get roll() {
        return Math.random();
      }
    }
    assertAnswer(new Dice(), new Dice(), true);
  });

  it("is never used up", async () => {
    const [response, iterator, queue] = [new Response("a"), [1].values(), [1]];
    const Cursor = evaluate(withPrivate("[Symbol.iterator]() { return this.#n; }"));
    const Queue = evaluate(
      withPrivate("*[Symbol.iterator]() { while (this.#n[0]) yield this.#n.shift(); }"),
    );
    assertAnswer(response, new Response("a"), false);
    assertAnswer(iterator, [1].values(), false);
    assertAnswer(Cursor(iterator), Cursor([1].values()), false);
    assertAnswer(Queue(queue), Queue([1]), false);
    assert.deepEqual([await response.text(), [...iterator], queue], ["a", [1], [1]]);
  });

  it("may be cyclic, deep or endless", () => {
    const link = evaluate(withPrivate("get n() { return this.#n; }"));
    const ring = (n) => {
      const items = [n];
      items.push(link(items));
      return items[1];
    };
    assertByValue(ring);
    assert.equal(eqv(nest(30_000, 1, link), nest(30_000, 1, link)), true);
    const cell = evaluate(
      withPrivate("get around() { return [new Sample(this.#n - 1), new Sample(this.#n + 1)]; }"),
    );
    assert.equal(eqv(cell(1), cell(1)), false);
  });

  it("lets a large Set be hashed", () => {
    let reads = 0;
    const make = evaluate(withPrivate("get n() { this.#n.count(); return this.#n.id; }"));
    const members = () =>
      Array.from({ length: 500 }, (_, id) => make({ id, count: () => reads++ }));
    assert.equal(eqv(new Set(members()), new Set(members().reverse())), true);
    assert.equal(reads, 1000);
  });

  it("still makes equal throw, and yields to a method or a custom comparison", () => {
    assert.throws(() => equal(new Headers(), new Headers()), /Headers.*equalTo/);
    assertByValue(evaluate(withPrivate("equals(other) { return this.#n === other.#n; }")));
    const bySize = (a, b) => (a instanceof Blob ? a.size === b.size : undefined);
    assert.equal(createEqual({ relaxed: true, compare: bySize })([new Blob()], [new Blob()]), true);
  });

  it("is explained by assertEqual", () => {
    const make = evaluate(SHOWN["a getter"]);
    assert.throws(() => assertEqual([make(1)], [make(2)]), /at \[0\]\.n: got 1, expected 2/);
    assert.throws(() => assertEqual(new Set([new Blob()]), new Set([new Blob()])), /equalTo/);
    assert.throws(() => assertEqual(element("<p>a</p>"), element("<p>b</p>")), /isEqualNode/);
  });
});
