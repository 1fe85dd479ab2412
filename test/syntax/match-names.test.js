import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assertRefused, evaluate, run } from "../support/babel.js";
import { cli, makeProject, node, outputOf } from "../support/project.js";

const named = (arms, kind = "const", topic = "next()") =>
  `match (${kind} n = ${topic} : ===) { ${arms} }`;
const PRELUDE =
  "let count = 0; const out = [], next = () => ++count, keep = (f) => out.push(f) < 3;";

/** Each evaluates `#` three times, and keeps what it gives. */
const LOOPS = [
  "for (const g of [1, 2, 3]) keep(#);",
  "for (const g of [1, 2, 3]) { keep(#); }",
  "for (const g of [1, 2, 3]) for (const f of [#]) keep(f);",
  "outer: for (const g of [1, 2, 3]) if (g) keep(#); else continue outer;",
  "do keep(#)\nwhile (count < 3);",
  "for (const g of [1, 2, 3]) match (keep(#) : ===) {}",
];
const HEADS = [
  "while (keep(#));",
  "for (; count < 3; keep(#));",
  "for (const { f = # } of [{}, {}, {}]) keep(f);",
];
const CAPTURES = [
  named("default => () => n"),
  named("default => ((C) => () => new C().v)(class { v = n })"),
  named("default => ({ get() { return { n }.n; } }).get"),
  named("default => (n *= 2, () => n / 2)", "let"),
  named("default => (() => eval('() => n'))()"),
  named("default => () => n", "const", "await next()"),
  named("case (0) => await 0, default => () => n"),
  named("case (1) => () => n, default => match (const m = n : ===) { default => () => m }"),
];
const PAUSED = [
  named("default => (await 0, () => n)"),
  named("default => (await (n *= 2), () => n / 2)", "let"),
];
const programs = [
  ...[...LOOPS, ...HEADS].flatMap((loop) => CAPTURES.map((match) => loop.replace("#", match))),
  ...LOOPS.flatMap((loop) => PAUSED.map((match) => loop.replace("#", match))),
].map((loop) => `async () => { ${PRELUDE} ${loop} return out.map((f) => f()).join(); }`);

describe("a topic's name", () => {
  it("is a new variable at each evaluation", async () => {
    for (const program of programs) assert.equal(await evaluate(program)(), "1,2,3", program);
  });

  it("stays so in ejected code", () => {
    const code = `for (const f of [\n${programs.join(",\n")}]) console.log(await f());`;
    const project = makeProject({ "a.js": code });
    outputOf(cli(project, "eject", "a.js", "--write"));
    assert.doesNotMatch(readFileSync(join(project, "a.js"), "utf8"), /match/);
    assert.equal(outputOf(node(project, "a.js")), "1,2,3\n".repeat(programs.length));
  });

  it("is kept by a lazy operand", () => {
    const code = `import { infix } from "fp-equal.macro"; infix("later", (_, f) => f, { lazy: true });
      ${PRELUDE} while (keep(${named("default => 0 later n")})); export default out.map((f) => f());`;
    assert.deepEqual(run(code).default, [1, 2, 3]);
  });

  it("is refused where the rounds of a loop would have to share it", () =>
    assertRefused(
      `async () => { while (${named("default => (await 0, () => ▶n)")}); }`,
      /keeps `n`.*into its body/,
    ));

  it("cannot be read before it has a value, or assigned if it is constant", () => {
    for (const arm of ["=> role", "{}"])
      assertRefused(
        `(role) => { match (const role = ▶role ?? "guest" : ===) { default ${arm} } }`,
        /`role` is already the topic's name.*another name/,
      );
    assertRefused(`f(${named("default => () => (▶n = 1)")})`, /name it with `let`/);
    assert.equal(evaluate("match (const f = () => f : is) { case (Function) => f() === f }"), true);
  });

  it("hides nothing outside its match", () => {
    const list = JSON.stringify([..."abcdefghijklmnopqrstuvwxy"]);
    const code = `const x = "c"; export default [match (const Set = 5 : is) { default => Set }, x elem ${list}];`;
    assert.deepEqual(run(code).default, [5, true]);
  });
});

describe("a match after new", () => {
  it("gives the class, where a function named match keeps its arguments", () => {
    const made = `[1 equ 1, new match (1 : ===) { case (1) => Map }, new match (1 : ===) { case (1) => Set }([2]),
      ((match) => [new match(1, 2), new match(), new match(...[3]).length])(Array)]`;
    assert.deepEqual(evaluate(made), [true, new Map(), new Set([2]), [[1, 2], [], 3]]);
  });
});
