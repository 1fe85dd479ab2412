import assert from "node:assert/strict";
import { join } from "node:path";
import { tool } from "../support/environments.js";
import { LspClient } from "../support/lsp-client.js";
import { Editor } from "../support/tsserver.js";
import { bindingsOf, sourceOf } from "../support/patterns.js";
import { randomFrom } from "../fuzz/forms.js";
import { filesIn, makeTypedProject, plantedIn, VERSIONS } from "../support/typescript.js";

const FIXTURE = filesIn("fixtures/narrowing")["patterns.ts"];
const check = (files, version) =>
  tool(makeTypedProject(files, version), "fp-equal", "check").stdout;
const reportsIn = (output, file) =>
  [...output.matchAll(/^(\S+)\((\d+,\d+)\): \w+ TS(\d+)/gm)].flatMap(([, name, place, code]) =>
    name === file ? `${place} ${code}` : [],
  );

/** The fixture with `match (x : is)`, less the parts that bind names. */
const WITH_IS = FIXTURE.replace(/^export const names[^]*?(?=^export const complete)/m, "")
  .replace(/^export function loops[^]*?^}/m, "export type { Tree };")
  .replace(/^type State.*/m, "")
  .replace(/match \((\w+|\[a, b\])\)/g, "match ($1 : is)");

/** A random type: its text, values that stand for all of its own, and a maker of patterns that suit it. */
function typeFrom(random, depth) {
  const { below, pick } = random;
  const value = (each) => ({ kind: "value", value: each });
  const orOther = (make) => () => {
    const choice = below(10);
    if (choice < 2) return { kind: "wildcard" };
    if (choice === 2) return { kind: "or", parts: [make(), make()] };
    return choice === 3 ? { kind: "not", part: make() } : make();
  };
  const type = (text, values, make) => ({ text, values, pattern: orOther(make) });
  const literals = (...values) =>
    type(values.map((each) => JSON.stringify(each)).join(" | "), values, () => value(pick(values)));
  if (depth === 0)
    return pick([
      literals(true, false),
      literals("a", "b", null),
      type("Flag", [true, false], () => value(pick([true, false]))),
      type("Free | null", [null, undefined, 0], () => value(pick([null, undefined]))),
      type("string | 0", ["a", "other", 0], () =>
        pick([value("a"), value(0), { kind: "type", name: "String" }]),
      ),
    ]);
  const [a, b] = [typeFrom(random, depth - 1), typeFrom(random, below(depth))];
  const pairs = a.values.flatMap((x) => b.values.map((y) => [x, y]));
  const object = (fields) => ({ kind: "object", fields });
  const list = (...items) => ({ kind: "list", items });
  const open = (items, after) => ({ kind: "open", items, after });
  const longer = (lists) => lists.flatMap((xs) => b.values.map((y) => [...xs, y]));
  return pick([
    () => type(`[${a.text}, ${b.text}]`, pairs, () => list(a.pattern(), b.pattern())),
    () =>
      type(
        `{ x: ${a.text}; y: ${b.text} }`,
        pairs.map(([x, y]) => ({ x, y })),
        () => object(below(2) ? { x: a.pattern(), y: b.pattern() } : { y: b.pattern() }),
      ),
    () =>
      type(`{ x?: ${a.text} }`, [{}, { x: undefined }, ...a.values.map((x) => ({ x }))], () =>
        object({ x: below(3) ? a.pattern() : value(undefined) }),
      ),
    () =>
      type(`Record<string, ${a.text}>`, [{}, ...a.values.map((x) => ({ x }))], () =>
        object({ x: below(3) ? a.pattern() : value(undefined) }),
      ),
    () =>
      type(
        `{ t: 1; x: ${a.text} } | { t: 2; y: ${b.text} }`,
        [...a.values.map((x) => ({ t: 1, x })), ...b.values.map((y) => ({ t: 2, y }))],
        () => object(below(2) ? { t: value(1), x: a.pattern() } : { t: value(2), y: b.pattern() }),
      ),
    () =>
      type(`(${b.text})[]`, [[], ...longer([[]]), ...longer(longer([[]]))], () =>
        pick([list(), list(b.pattern()), open([b.pattern()], []), open([], [b.pattern()])]),
      ),
  ])();
}

const RANDOM = Array.from({ length: 240 }, (_, seed) => {
  const random = randomFrom(seed);
  const { text, values, pattern } = typeFrom(random, 1 + (seed % 2));
  const arms = Array.from({ length: 2 + random.below(7) }, pattern).filter(
    ({ kind }) => kind !== "wildcard",
  );
  const [parameter, topic] = seed % 5 ? ["", text] : [`, Topic extends ${text}`, "Topic"];
  const ending = seed % 5 ? "case (Not(_)) => 0" : "case (_) if (Math.random()) => x";
  const labels = arms.map((arm) => `case (${sourceOf(arm)}) => 0,`).join(" ");
  return {
    line: `void (<Flag extends boolean, Free${parameter}>(x: ${topic}) => match (x${seed % 3 ? "" : " : is"}) { ${labels} ${ending} });`,
    isComplete: values.every((value) => arms.some((arm) => bindingsOf(arm, value))),
  };
});

for (const version of Object.keys(VERSIONS)) {
  describe(`the types of patterns on TypeScript ${version}`, () => {
    it("are exact for names, and find what is missing or out of place, in both forms", () => {
      const files = { "a.ts": FIXTURE, "b.ts": WITH_IS };
      const output = check(files, version);
      for (const [file, text] of Object.entries(files))
        assert.deepEqual(reportsIn(output, file).sort(), plantedIn(text).sort(), output);
      assert.match(output, /not exhaustive: no case takes `\[true, false\]`/);
    });

    it("show the missing case as a pattern also where `is` tests one field, or none", () => {
      const text = `export const field = (x: { k: "a" } | { k: "b" }) => match (x : is) { case ({ k: "a" }) => 0 };
export const whole = (x: "a" | null) => match (x : is) { case (String) => 0 };
export const called = (f: () => { k: 1 | 2 }) => match (f() : is) { case ({ k: 1 }) => 0 };
export const complete = (f: () => { k: 1 | 2 }) => match (f() : is) { case ({ k: 1 }) => 0, case ({ k: 2 }) => 0 };`;
      assert.deepEqual(check({ "a.ts": text }, version).match(/(?<=TS)\d+|takes `.*?`/g), [
        ...["990004", 'takes `{ k: "b" }`'],
        ...["990004", "takes `null`"],
        ...["990004", "takes `{ k: 2 }`"],
      ]);
    });

    it("are the same in a long match, which looks its members up", () => {
      const each = (write, joint) => Array.from({ length: 60 }, (_, n) => write(n)).join(joint);
      const arms = each((n) => `case ({ k: "k${n}" }) => x.v${n},`, " ");
      const named = each((n) => `case ({ k: "k${n}", const v${n} }) => v${n},`, " ");
      const text = `type Long = ${each((n) => `{ k: "k${n}"; v${n}: 1 }`, " | ")};
export const whole = (x: Long | null) => match (x) { ${arms} case (null) => 0 };
export const other = (x: Long | { k: "z"; z: 1 }) => match (x : is) { ${arms} default => x.z };
export const short = (x: Long | { k: "k1" | "z"; v1: 1 }) => match (x) { ${arms} };
export const loose = (x: Long | { k: string }) => match (x) { ${arms.replaceAll(/x\.v(?!7,)/g, "")} default => 0 };
export const named = (x: Long) => match (x) { ${named} };
export const partly = (x: Long | { k: "k1"; v1: 2 | 3 }) => match (x) { ${named.replace("const v1 ", "v1: 1 or 2 as const v1 ")} };
export const shared = (x: Long | { k: "k1"; v1: 2 }) => match (x) { case ({ k: "k1", v1: 2 }) => 0, ${named.replace("const v1 ", "v1: 1 as const v1 ")} };`;
      const output = check({ "a.ts": text }, version);
      assert.deepEqual(
        output.match(/(?<=^a\.ts\()\d|(?<=TS)\d+|takes `.*?`/gm),
        [
          "4",
          "990004",
          'takes `{ k: "z" }`',
          "5",
          "2339",
          "7",
          "990004",
          'takes `{ k: "k1", v1: 3 }`',
        ],
        output,
      );
    });

    it("call a random match exhaustive just where every value finds an arm", () => {
      const text = `${RANDOM.map(({ line }) => line).join("\n")}\nimport { Not } from "fp-equal.macro";`;
      const errors = [
        ...check({ "a.ts": text }, version).matchAll(/^a\.ts\((\d+),.*error TS(\d+)/gm),
      ];
      assert.deepEqual(
        errors.map(([, line, code]) => `${code} ${RANDOM[line - 1].line}`),
        RANDOM.flatMap(({ line, isComplete }) => (isComplete ? [] : `990004 ${line}`)),
      );
      assert.ok(errors.length > 60 && errors.length < RANDOM.length - 60, `${errors.length}`);
    });
  });
}

describe("a match that is too long for TypeScript", () => {
  it("is refused with the remedy", () => {
    const text = `match (Math.random()) { ${"case (1) {} ".repeat(1001)} }`;
    assert.match(
      check({ "a.ts": text }, "7.1"),
      /^a\.ts\(1,8\): .* Split it into ones of at most 1000/,
    );
  });
});

describe("a bound name in the editor", () => {
  const TEXT = `export const f = (x: { id: number } | [number]) => match (x) {
  case ({ id: const found }) if (found > 0), case ([const found]) => found.toFixed(),
  case ({ const id }) => id,
};`;

  it("has its type and its references, through the plugin", async () => {
    const plugins = [{ name: "fp-equal.macro/typescript" }];
    const editor = new Editor(makeTypedProject({ "a.ts": TEXT }, "6.0", { plugins }));
    try {
      await editor.edit("a.ts", TEXT);
      assert.deepEqual(await editor.errors("a.ts"), []);
      assert.equal(
        (await editor.at("quickinfo", "a.ts", "const i|d }")).displayString,
        "const id: number",
      );
      const { refs } = await editor.at("references", "a.ts", "fo|und.toFixed");
      assert.deepEqual(refs.map(({ start }) => start.offset).sort(), [21, 34, 59, 70]);
      const { locs } = await editor.at("rename", "a.ts", "=> i|d,");
      assert.deepEqual(
        locs[0].locs.map(({ start, prefixText = "" }) => `${start.offset} ${prefixText}`).sort(),
        ["11 id: const ", "26 "],
      );
    } finally {
      editor.close();
    }
  });

  it("is renamed in each label and in the arm, and a shorthand keeps its key, through the language server", async () => {
    const project = makeTypedProject({ "a.ts": TEXT }, "7.1");
    const editor = new LspClient(project, [
      process.execPath,
      join(project, "../node_modules/.bin/fp-equal"),
      "lsp",
    ]);
    await editor.start();
    try {
      await editor.edit("a.ts");
      const renamed = async (snippet) =>
        editor.applied(await editor.at("rename", "a.ts", snippet, { newName: "n" }))["a.ts"];
      assert.equal(await renamed("fo|und.toFixed"), TEXT.replaceAll("found", "n"));
      assert.equal(
        await renamed("=> i|d,"),
        TEXT.replace("const id }) => id", "id: const n }) => n"),
      );
    } finally {
      await editor.stop();
    }
  });
});
