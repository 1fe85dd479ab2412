import assert from "node:assert/strict";
import { createRequire } from "node:module";
import fc from "fast-check";
import { compile, execute, plugin, run } from "../support/babel.js";
import { SETUPS } from "../support/setups.js";

const runtime = createRequire(import.meta.url)("fp-equal.macro/runtime");
const NAMES =
  "All Any ArrayOf ArrayRef Callable Defined Exact HashOf Int lazy Length MapOf Maybe Message SetOf Not Num NumEq NumGE NumGT NumLE NumLT NumRange Shape Str StrEq Tuple Where".split(
    " ",
  );
const IMPORT = `import { ${NAMES}, equ, isNumEqu, elem, elemNum, is } from "fp-equal.macro";\n`;

/** Everything that a check does which a program could observe. */
let log = [];
const noting = (name, value) => () => (log.push(name), value);
const revoked = (target) => {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
};
const watched = (target) =>
  new Proxy(target, { get: (_, key) => (log.push(`get ${String(key)}`), target[key]) });

const SCALARS = [
  ...[
    null,
    undefined,
    0,
    -0,
    1,
    -1,
    1.5,
    2,
    7,
    30,
    NaN,
    Infinity,
    2 ** 60,
    0n,
    1n,
    7n,
    true,
    false,
    Symbol("a"),
  ],
  ...[
    "",
    "a",
    "b",
    "k7",
    "0",
    "-0",
    "1",
    "1.0",
    " 1",
    "-1",
    "7",
    "NaN",
    "Infinity",
    "null",
    "true",
  ],
  ...[
    Object("a"),
    Object(1),
    Object(1n),
    new Date(1),
    () => {},
    {},
    [],
    ["a"],
    [1],
    Object.create(null),
  ],
  ...[
    { toString: noting("toString", "a") },
    { valueOf: noting("valueOf", 1) },
    revoked({}),
    revoked([]),
  ],
  {
    get a() {
      throw new Error("getter");
    },
  },
];
const values = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.nat(SCALARS.length - 1),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.record({ a: tie("value"), b: tie("value"), 0: tie("value") }, { requiredKeys: [] }),
  ),
})).value;
/** fast-check looks into what it generates, so it picks scalars by their index. */
function build(outline) {
  if (typeof outline === "number") return SCALARS[outline];
  const entries = Object.entries(outline).map(([key, inner]) => [key, build(inner)]);
  return watched(Object.assign(Array.isArray(outline) ? [] : {}, Object.fromEntries(entries)));
}
const VALUES = [...SCALARS, ...fc.sample(values, { seed: 7, numRuns: 150 }).map(build)];

const literals = (...texts) => fc.constantFrom(...texts);
const text = literals('"a"', '"b"', '"1"', '"1.0"', '""', '"NaN"', '"true"', "`a`");
const number = literals("0", "-0", "1", "-1", "1.5", "7", "1e999");
const constant = fc.oneof(text, number, literals("null", "undefined", "true", "1n"));
const many = (prefix) =>
  Array.from({ length: 40 }, (_, index) => (prefix ? `"${prefix}${index}"` : `${index * 7}`));
const listOf = (element) => fc.array(element, { maxLength: 4 }).map((elements) => `[${elements}]`);
const list = fc.oneof(
  ...[
    text,
    number,
    constant,
    fc.oneof(text, literals("y", "next(y)")),
    fc.oneof(number, literals("y", "next(y)")),
  ].map(listOf),
  literals(
    `[${many("k")}]`,
    `[${many()}, null]`,
    `[${many("k")}, next(y)]`,
    '["a", , "b"]',
    '[..."ab"]',
    "y",
    '[y, "a"].slice()',
    '["a", "k7"].slice()',
  ),
);

const constraint = fc.letrec((tie) => {
  const call = (name, args) => args.map((given) => `${name}(${given})`);
  const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
  const field = fc
    .tuple(literals("a", "b", "0", '"a b"', "length", "toString", '["__proto__"]'), tie("any"))
    .map((pair) => pair.join(": "));
  return {
    any: fc.oneof(
      { maxDepth: 3 },
      literals(
        ..."String Number Boolean BigInt Symbol Function Object Array Defined Callable ArrayRef Str Num Int null undefined 1 -0 'a' Known Tree picky Date /a/".split(
          " ",
        ),
      ),
      fc.oneof(
        ...["NumGT", "NumGE", "NumLE", "NumLT"].map((name) => call(name, number)),
        call("NumRange", fc.tuple(number, number)),
        call("Length", literals("0", "1", "0, 0", "1, 1", "2", "1, 2", "2, 3")),
        call("NumEq", some(number)),
        call("StrEq", some(constant)),
      ),
      ...["Maybe", "Not", "ArrayOf", "HashOf"].map((name) => call(name, tie("any"))),
      ...["Any", "All", "Tuple"].map((name) => call(name, some(tie("any")))),
      some(field).map((fields) => `Exact(Shape({ ${fields} }))`),
      tie("any").map((inner) => `Message(${inner}, "no")`),
      { weight: 3, arbitrary: some(field).map((fields) => `Shape({ ${fields} })`) },
    ),
  };
}).any;

const PRELUDE = `const Known = Shape({ a: Defined }), Tree = ArrayOf(lazy(() => Tree));
  function picky(value) { note("picky"); if (value === 7) throw new RangeError("seven"); return typeof value === "string"; }
  const next = (value) => (note("next"), value);\n`;

function outcomeOf(check, x, y) {
  log = [];
  const restore = runtime.onWarning((warning) => log.push(warning));
  try {
    return [check(x, y), [...log]];
  } catch (error) {
    return [error.message, [...log]];
  } finally {
    restore();
  }
}

/** Compares each specialised function with the same one on the bare runtime, for every value. */
function assertAgree(pairs, parameters = "x, y") {
  const globals = { note: (name) => log.push(name) };
  const program = (index) =>
    `[${pairs.map((pair) => `(${parameters}) => { ${pair[index]} }`).join(",\n")}]`;
  const specialized = run(`${IMPORT}${PRELUDE}export default ${program(0)};`, { globals }).default;
  const plain = execute(`${PRELUDE}module.exports = ${program(1)};`, { ...runtime, ...globals });
  pairs.forEach(([code], index) => {
    VALUES.forEach((x, at) => {
      const y = VALUES[(at * 7 + index) % 34];
      assert.deepEqual(
        outcomeOf(specialized[index], x, y),
        outcomeOf(plain[index], x, y),
        `${code} with ${runtime.show(x)}, ${runtime.show(y)}`,
      );
    });
  });
}

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 20261220, numRuns });
const operand = literals("x", "next(x)");
const FUNCTIONS = {
  equ: "equ",
  "===u": "isNumEqu",
  "!==u": "!isNumEqu",
  elem: "elem",
  "∈": "elemNum",
  "not elem": "!elem",
  is: "is",
  "is not": "!is",
};
const applied = ([left, operator, right]) => [
  `return ${left} ${operator} ${right};`,
  `return ${FUNCTIONS[operator]}(${left}, ${right});`,
];

describe("specialised code does what the runtime does", () => {
  it("against a literal", () => {
    const operator = literals("equ", "===u", "!==u");
    assertAgree(
      sample(
        fc.oneof(
          fc.tuple(operand, operator, constant),
          fc.tuple(constant, operator, operand),
          fc.tuple(operand, operator, literals("y", "next(y)")),
        ),
        120,
      ).map(applied),
    );
  });

  it("over a literal list", () =>
    assertAgree(
      sample(fc.tuple(operand, literals("elem", "∈", "not elem"), list), 150).map(applied),
    ));

  it("for a constraint written in place", () =>
    assertAgree(sample(fc.tuple(operand, literals("is", "is not"), constraint), 200).map(applied)));

  it("for a pattern", () => {
    const asPattern = (text) => {
      const closers = [];
      return text.replace(/(?:Shape|Tuple)?\(|\)/g, (token) => {
        if (token === ")") return closers.pop();
        const [open, close] = { "Shape(": ["", ""], "Tuple(": ["[", "]"] }[token] ?? "()";
        closers.push(close);
        return open;
      });
    };
    const wrapped = fc
      .oneof(constraint, literals("y"))
      .chain((inner) =>
        literals(
          `Shape({ a: ${inner} })`,
          `Tuple(${inner})`,
          `Shape({ b: Defined, a: Maybe(${inner}) })`,
        ),
      );
    const patterns = fc.oneof(
      constraint.filter((text) => /Shape|Tuple/.test(text)),
      wrapped,
    );
    assertAgree(
      sample(fc.tuple(operand, patterns), 300).map(([left, text]) => [
        `return ${left} is ${asPattern(text)};`,
        `return is(${left}, ${text});`,
      ]),
    );
  });

  it("for a constraint in a constant, which prints as before", () => {
    const code = (expression, test) =>
      `const C = ${expression}; return [${test}, C?.check ? \`\${C}\` : ""];`;
    assertAgree(
      sample(constraint, 200).map((expression) => [
        code(expression, "x is C"),
        code(expression, "is(x, C)"),
      ]),
    );
  });

  it("for the lengths of texts with wide characters, and for hidden keys", () => {
    const texts = ["", "a", "😀", "a😀", "😀😀", "\ud83d", "\ude00\ud83d", "😀😀😀", "abcd"];
    const bounds = ["0, 0", "1, 1", "2", "2, 2", "1, 3"];
    const hidden = [Object.defineProperty({ a: 1 }, "b", {}), { a: 1, [Symbol()]: 2 }];
    const code = `${IMPORT}export const exact = (x) => x is Exact({ a: Number });
      export const lengths = [${bounds.map((each) => `(x) => x is { a: Length(${each}) }`)}];`;
    assert.doesNotMatch(compile(code), /\b(?:Exact|Length|is)\(/);
    const { exact, lengths } = run(code);
    assert.deepEqual(hidden.map(exact), [true, false]);
    bounds.forEach((each, index) => {
      const [min, max = Infinity] = each.split(", ").map(Number);
      const expected = texts.map((text) => [...text].length >= min && [...text].length <= max);
      assert.deepEqual(
        texts.map((a) => lengths[index]({ a })),
        expected,
      );
      assert.deepEqual(texts.map(runtime.Length(min, max).check), expected);
    });
  });

  it("for Exact, Length, Message, SetOf and MapOf in both forms of match", () => {
    const labels = [
      "Exact({ a: y })",
      "{ a: Length(1, 1) }",
      "{ a: Exact(Known) }",
      'Message([Number], "no") or Exact({ b: _ })',
      "SetOf({ a: _ })",
      "MapOf(String, [_, ...])",
      "All(String, Length(2))",
    ];
    const arms = labels.map((label, index) => `case (${label}) => ${index},`).join(" ");
    const { plain, withIs } = run(`${IMPORT}const Known = Shape({ a: Defined });
      export const plain = (x, y) => match (x) { ${arms} default => -1 };
      export const withIs = (x, y) => match (x : is) { ${arms} default => -1 };`);
    const fitting = [
      { a: 7 },
      { a: "😀" },
      { a: { a: 1 } },
      { b: 1 },
      new Set([{ a: 1 }]),
      new Map([["a", [1]]]),
      "ab",
    ];
    const others = [
      { a: 7, c: 1 },
      { a: "ab" },
      { a: { a: 1, c: 1 } },
      ["a"],
      new Set([{}]),
      new Map([["a", []]]),
      "😀",
    ];
    for (const choose of [plain, withIs]) {
      assert.deepEqual(
        fitting.map((x) => choose(x, 7)),
        [...labels.keys()],
      );
      assert.deepEqual(
        others.map((x) => choose(x, 7)),
        labels.map(() => -1),
      );
    }
  });

  it("where the file shadows the globals", () => {
    const cases = [
      ["x", "is", "Shape({ a: String, b: Maybe(Array) })"],
      ["x", "is", "Exact(Shape({ a: Maybe(Length(1)) }))"],
      ["x", "is", "undefined"],
      ["x", "equ", "undefined"],
      ["x", "elem", `[${many("k")}]`],
      ["x", "is", "Any(ArrayOf(Defined), Tuple(Number))"],
    ];
    assertAgree(
      cases.map(applied),
      "x, undefined, String = Number, Array = picky, Set = 0, Map = 0, Object = 0",
    );
  });

  it("in a match", () => {
    const labelsFor = (operator) =>
      /elem|∈/.test(operator) ? [text, number, constant].map(listOf) : [text, number, constant];
    const statement = literals("equ", "===u", "elem", "∈", "is", "===").chain((operator) => {
      const isList = /elem|∈/.test(operator);
      const long = [many("k"), many()].map((labels) =>
        fc.constant(labels.map((label) => (isList ? `[${label}]` : label))),
      );
      const labels = fc.oneof(
        ...labelsFor(operator).map((label) => fc.array(label, { minLength: 5, maxLength: 9 })),
        ...long,
      );
      return fc.tuple(fc.constant(operator), labels, literals("", "y"));
    });
    const pairs = sample(statement, 120).map(([operator, constants, last]) => {
      const labels = last
        ? [
            ...constants,
            /elem|∈/.test(operator) ? "[next(y)]" : operator === "is" ? "picky" : "next(y)",
          ]
        : constants;
      const arm = (index) => `{ note(${index}); if (y === "a") break; if (y === 1) continue; }`;
      const test = (label) =>
        operator === "===" ? `topic === ${label}` : `${FUNCTIONS[operator]}(topic, ${label})`;
      const loop = (body) => `for (const round of [1, 2]) { ${body} note("after"); }`;
      return [
        loop(
          `match (next(x) : ${operator}) { ${labels.map((label, index) => `case (${label}) ${arm(index)}`).join(" ")} default ${arm(-1)} }`,
        ),
        loop(
          `const topic = next(x); ${labels.map((label, index) => `if (${test(label)}) ${arm(index)} else `).join("")} ${arm(-1)}`,
        ),
      ];
    });
    assertAgree(pairs);
  });
});

describe("specialised code", () => {
  /** Runs a program with a runtime that counts the calls which reach it. */
  function callsToRuntime(code, plugins) {
    let calls = 0;
    const counted = (name) => [name, (...args) => (calls++, runtime[name](...args))];
    const counting = {
      ...runtime,
      ...Object.fromEntries(["equ", "isNumEqu", "elem", "elemNum", "is"].map(counted)),
    };
    const result = run(IMPORT + code, {
      plugins,
      globals: { require: () => counting },
      filename: import.meta.filename,
    }).default;
    return [result, calls];
  }

  for (const [setup, plugins] of Object.entries(SETUPS)) {
    it(`makes no call for the common types, under ${setup}`, () => {
      const code = `const [s, n] = ["k7", 7]; const User = Shape({ s: String });
        export default [equ(s, "k7"), isNumEqu(n, 7), elem(s, ["a", s]), elem(s, [${many("k")}]), elemNum(n, [1, 7]), is({ s }, User), is(n, NumGT(0))];`;
      assert.deepEqual(callsToRuntime(code, plugins), [Array(7).fill(true), 0]);
    });
  }

  it("dispatches a match with no scan", () => {
    const code = `export default ["k39", "none"].map((x) => { match (x : equ) { ${many("k")
      .map((label) => `case (${label}) { return ${label}; }`)
      .join(" ")} } })`;
    assert.deepEqual(callsToRuntime(code, [plugin]), [["k39", undefined], 0]);
    assert.match(compile(code), /switch \(\(_arms\(\) \|\| _arms\(new Map/);
  });

  it("gives an exported constraint the check that its importers use", () => {
    const { User } = run(
      `${IMPORT}export const User = Shape({ name: String, tags: ArrayOf(Str) });`,
    );
    assert.match(String(User.check), /\.name\b[^]*\.tags\b/);
    assert.deepEqual(
      [
        { name: "a", tags: [1] },
        { name: "a", tags: [null] },
      ].map((value) => runtime.is(value, User)),
      [true, false],
    );
    assert.throws(() => runtime.assertIs({ name: "a", tags: [null] }, User), {
      message: "tags[0]: expected Str, got null",
    });
  });

  it("follows a variable inside a constraint written in place", () => {
    const code = `${IMPORT}let Item = String; const test = (x) => x is ArrayOf(Item);
      const before = test([1]); Item = Number; export default [before, test([1])];`;
    assert.deepEqual(run(code).default, [false, true]);
  });

  it("reads a constraint's constant after the operand", async () => {
    const code = `${IMPORT}const main = async () => (await { id: 1 }) is User;
      export default main();
      const User = Shape({ id: Int });`;
    assert.equal(await run(code).default, true);
  });

  it("keeps a recursive constraint safe on cycles", () => {
    const code = `${IMPORT}const Node = Shape({ next: Maybe(lazy(() => Node)) }), ring = {}; ring.next = ring; export default ring is Node;`;
    assert.equal(run(code).default, true);
  });

  it("takes an enum named like a global for what it is", () => {
    assert.match(
      compile("enum String {}\nx is String", { syntax: ["typescript"] }),
      /_is\(x, String\)/,
    );
  });

  it("takes a function form named like a constraint for what it is", () => {
    const config = ({ registerInfix }) =>
      registerInfix("both", {
        cls: "add",
        wrapperFuncName: "All",
        call: { from: "node:path/posix", name: "join" },
      });
    const code =
      'import { All } from "fp-equal.macro"; export const path = All("a", "b"), same = "a/b" is All("a", "b");';
    assert.deepEqual({ ...run(code, { config }) }, { path: "a/b", same: true });
  });

  it("has no eval", () =>
    assert.doesNotMatch(compile(`${IMPORT}const C = Shape({ a: Num }); x is C`), /eval|Function/));
});
