import assert from "node:assert/strict";
import { createRequire } from "node:module";
import fc from "fast-check";
import { assertIs, elemNum, failuresOf, is, Shape } from "fp-equal.macro/runtime";
import { compile, run } from "../support/babel.js";

const IMPORT = 'import infix { |>, ..<, ..=, <=>, mod } from "fp-equal.macro/std";\n';
const valueOf = (expression) => run(`${IMPORT}export default (${expression});`).default;
const [below, through, compare, mod] = valueOf("[(..<), (..=), (<=>), (a, b) => a mod b]");
const SEEDED = { seed: 1, numRuns: 300 };

/** The same program with the operators from a barrel, which the compiler does not know. */
function bothWays(body) {
  const std = createRequire(import.meta.url)("fp-equal.macro/std");
  const require = (name) => (name === "barrel" ? std : createRequire(import.meta.url)(name));
  const code = `${IMPORT}export default async () => { const log = []; ${body}; return log; };`;
  return Promise.all(
    [code, code.replace("fp-equal.macro/std", "barrel")].map((each) =>
      run(each, { globals: { require } })
        .default()
        .catch((error) => error.name),
    ),
  );
}

describe("|>", () => {
  it("binds looser than || and ??, and tighter than ?: and =", () => {
    const code = `${IMPORT}const twice = (n) => 2 * n; let a; a = 0 || 2 |> twice;
      export default [a, null ?? 3 |> twice, 0 |> twice ? "yes" : "no", true ? 1 : 2 |> twice, 1 + 1 |> twice |> twice];`;
    assert.deepEqual(run(code).default, [4, 6, "no", 1, 8]);
  });

  it("becomes calls, which do what the operator's function does", async () => {
    assert.match(compile(`${IMPORT}const f = Math.abs, g = String; x |> f |> g;`), /g\(f\(x\)\)/);
    for (const [body, expected] of [
      [
        "const see = (x) => (log.push(typeof x), x); see(1) |> see(String) |> see(Number)",
        ["number", "function", "function"],
      ],
      ["let f = () => log.push(1); (f = () => log.push(2)) |> f", [2]],
      [
        "const o = { m() { log.push(this); } }; 1 |> o.m |> o?.m |> (o.m)",
        [undefined, undefined, undefined],
      ],
      ["await 1 |> await ((n) => log.push(n))", [1]],
      ['const local = 1; log.push("typeof local" |> eval)', ["undefined"]],
      ["let n = -1; n |>= Math.abs; log.push(n)", [1]],
      ["1 |> 2", "TypeError"],
    ])
      assert.deepEqual(await bothWays(body), [expected, expected], body);
  });
});

describe("a range", () => {
  it("binds between comparisons and +, and needs no spaces", () => {
    const ranges =
      "[0..<1+2, 1..=2<<1, 0n..<2n, 1_0..<11, 0.5..<2, 3..<3, 3..=1].map((each) => [...each])";
    assert.deepEqual(valueOf(ranges), [
      [0, 1, 2],
      [1, 2, 3, 4],
      [0n, 1n],
      [10],
      [0.5, 1.5],
      [],
      [],
    ]);
    assert.deepEqual(valueOf("[2 ∈ 0 ..< 3, 3 ∈ 0 ..< 3, 3 is 0 ..= 3]"), [true, false, true]);
  });

  it("is lazy, can be iterated again, and answers ∈ without that", () => {
    const endless = below(1, Infinity);
    const [[first], [again, second]] = [endless, endless];
    assert.deepEqual([first, again, second], [1, 1, 2]);
    const found = [2 ** 50, "7", 7n, "1" + "0".repeat(30), 1.5, 0, null].map((x) =>
      elemNum(x, endless),
    );
    assert.deepEqual(found, [true, true, true, true, false, false, false]);
    assert.equal(elemNum(2 ** 40 + 0.5, below(0.5, Infinity)), true);
    assert.equal(elemNum(10n ** 30n - 1n, below(0n, 10n ** 30n)), true);
  });

  it("has the members that counting gives", () => {
    const start = fc.oneof(
      fc.integer({ min: -70, max: 70 }),
      fc.double({ min: -70, max: 70, noNaN: true }),
    );
    const property = fc.property(
      start,
      fc.nat(300),
      fc.constantFrom(below, through),
      (from, length, make) => {
        const range = make(from, from + length);
        const elements = [...range];
        const near = elements.flatMap((x, index) => [x, from + index, x + 0.5, x * (1 + 2 ** -52)]);
        for (const x of [...near, from - 1, from + length])
          assert.equal(elemNum(x, range), elements.includes(x), `${x}`);
      },
    );
    fc.assert(property, SEEDED);
  });

  it("is the whole interval as a constraint or a label", () => {
    assert.deepEqual(
      [0, 2.5, 3, -0.1, "1", 1n, NaN].filter((x) => is(x, below(0, 3))),
      [0, 2.5],
    );
    assert.equal(valueOf('match (2.5 : is) { case (0 ..< 2) => "a", case (2 ..= 3) => "b" }'), "b");
    assert.equal(valueOf("({ age: 17.5 }) is { age: 0 ..< 18 }"), true);
    assert.throws(() => assertIs(5, through(1, 3)), /expected 1 \.\.= 3, got 5/);
    assert.deepEqual(failuresOf({ n: 2n }, Shape({ n: below(0n, 2n) })), [
      { path: ["n"], message: "expected 0n ..< 2n, got 2n" },
    ]);
  });

  it("becomes comparisons after `is` and `∈`, which answer as the range does", async () => {
    assert.match(compile(`${IMPORT}(x => x is 0 ..< 3);`), /"number" && \w+ >= 0 && \w+ < 3/);
    const body = `const all = [0, -0, 1, 2.5, 3, -1, 2 ** 31, -(2 ** 60), Infinity, 1n, 3n, "1", null];
      const attempt = (f) => { try { log.push(f()); } catch (error) { log.push(error.name); } };
      const see = (x) => (log.push(x), x);
      see(1) ∈ see(2) ..< see(3), see(4) is see(5) ..= see(6);
      let n = 1; log.push(n is (n = 0) ..< (n = 2), n ∈ n ..= ++n);
      for (const x of all) {
        log.push(x is -1 ..< 3, x is not 0 ..= 3, x ∈ -1 ..= 3, x ∉ 0.5 ..< 3, x is 0n ..< 3n);
        for (const a of all) for (const b of [...all, NaN]) {
          for (const f of [() => x ∈ a ..< b, () => x ∈ a ..= b, () => x is a ..< b, () => x is a ..= b]) attempt(f);
          attempt(() => match (x : is) { case (a ..< 1), case (2 ..= b) => 1, default => 2 });
        }
      }`;
    const [direct, throughBarrel] = await bothWays(body);
    assert.deepEqual(direct.slice(0, 8), [1, 2, 3, 4, 5, 6, true, true]);
    assert.deepEqual(direct, throughBarrel);
  });

  it("becomes a counting loop, which does what iterating does", async () => {
    assert.match(compile(`${IMPORT}for (const i of 0..<n) f(i);`), /i < _end; i\+\+/);
    for (const [body, expected] of [
      ["let n = 3; for (const i of 0 ..< n) log.push(i), n--", [0, 1, 2]],
      [
        "const fs = []; for (const i of 1n ..= 2n) fs.push(() => i); log.push(...fs.map((f) => f()))",
        [1n, 2n],
      ],
      ["for (let i of 0 ..< 3) log.push(i++)", [0, 1, 2]],
      [
        "a: for (const i of 0 ..< 2) for (const j of (0 ..< 9)) { if (j) continue a; log.push(await i); }",
        [0, 1],
      ],
      [
        "for (const i of (log.push('a'), 0) ..< ('b' in {} || log.push('b'))) { const i = 5; log.push(i); }",
        ["a", "b", 5, 5],
      ],
      ["for (var i of 0 ..< 2); log.push(i)", [1]],
      ["for (const i of 0 ..< 1) i = 1", "TypeError"],
      ["for (const i of 0 ..< '3');", "TypeError"],
      ["for (const i of 0 ..< 3n);", "TypeError"],
      ["for (const i of -Infinity ..< 0);", "RangeError"],
    ])
      assert.deepEqual(await bothWays(body), [expected, expected], body);
  });
});

describe("<=>", () => {
  it("orders two of a kind, and refuses a mixed pair", () => {
    for (const [low, high] of [
      [-1, 0.5],
      [1n, 2n],
      ["10", "9"],
      [new Date(0), new Date(1)],
      [-Infinity, Infinity],
    ])
      assert.deepEqual(
        [compare(low, high), compare(high, low), compare(high, structuredClone(high))],
        [-1, 1, 0],
      );
    assert.deepEqual([compare(NaN, 1), compare(new Date(NaN), new Date(0))], [NaN, NaN]);
    for (const pair of [
      [1, "1"],
      [1, 1n],
      [new Date(0), 0],
      [null, null],
      [true, false],
      [[1], [2]],
    ])
      assert.throws(() => compare(...pair), /TypeError: <=> takes two numbers/);
  });
});

describe("mod", () => {
  it("has the divisor's sign", () => {
    assert.deepEqual(
      valueOf("[7 mod 3, -7 mod 3, 7 mod -3, -6 mod 3, -0.5 mod 2, -7n mod 3n, 1 + 5 mod 3 * 2]"),
      [1, 2, -2, 0, 1.5, 2n, 5],
    );
    assert.deepEqual([mod(1, 0), mod(NaN, 1)], [NaN, NaN]);
    assert.deepEqual([mod(-1e-20, 3), mod(1e-20, -3), mod(-1, Infinity)], [0, 0, Infinity]);
    assert.throws(
      () => mod("7", 3),
      /TypeError: mod takes two numbers or two bigints, and got string and number/,
    );
  });
});
