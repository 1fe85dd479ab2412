import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { Linter } from "eslint";
import fc from "fast-check";
import infixForEslint from "fp-equal.macro/eslint";
import { compile, parse, plugin, ROOT } from "../support/babel.js";
import { corpus, optionsOf } from "../support/corpus.js";
import { DECLARATIONS, expressions, print } from "../support/expressions.js";
import { PROGRAMS, programNames } from "../support/programs.js";
import { assertSameTree } from "../support/same-tree.js";

// Each fuzzer makes one case from a seed, and throws if the case shows a fault.

const WORDS = ["is", "elem", "equ", "not", "match", "u", "infix", "mod"];
const TOKEN = /[\p{ID_Continue}$]+|\s+|[=!]==u?|./gsu;
const DEBRIS = [
  ...WORDS,
  ..."∈ ∉ ≡ ===u !==u <=> xor ⋅ case default if const infix ( ) { } [ ] : , ; . ? => < > / ` ${ \\ # @ = - ... await yield as type".split(
    " ",
  ),
  ...[
    "\n",
    "/*",
    "//",
    "'",
    "is not",
    "match (",
    " : equ) {",
    "import infix {",
    "export infix",
    "(⊕)",
    "|>",
    "..<",
    "(add, lazy)",
    "\uD83D",
  ],
];
/** Far more than any case needs: it only turns a hang into a failure. */
const HANG_MS = 60_000;

function randomFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 64 });
  const below = (limit) => numbers.pop() % limit;
  return { below, pick: (items) => items[below(items.length)] };
}

const withoutHanging = (act) => runInNewContext("act()", { act }, { timeout: HANG_MS });

let plainFiles;

/** Gives variables and properties of real code the operators' names. Nothing may change. */
export function renamed(seed) {
  const { pick } = randomFrom(seed);
  const filename = pick((plainFiles ??= corpus().filter((name) => !name.endsWith(".min.js"))));
  const options = optionsOf(filename);
  const stock = (code) => compile(code, { ...options, plugins: [] });
  let code = readFileSync(filename, "utf8");
  let expected;
  try {
    const { tokens } = parse(code, {
      ...options,
      plugins: [],
      parserOpts: { ...options.parserOpts, tokens: true },
    });
    const names = tokens.filter(({ type }) => type.label === "name" || type.label === "jsxName");
    const renames = new Map(WORDS.map((word) => [pick(names).value, word]));
    for (const { value, start, end } of names.toReversed()) {
      if (renames.has(value)) code = code.slice(0, start) + renames.get(value) + code.slice(end);
    }
    // Without its semicolons, a line that starts with such a name tests the rule on line breaks.
    if (seed % 2) code = code.replace(/;$/gm, "");
    expected = stock(code);
  } catch {
    return "skipped";
  }
  withoutHanging(() => {
    assert.ok(compile(code, options) === expected, `the outputs differ for ${filename}`);
    assertSameTree(code, options);
  });
  return "same";
}

const SOURCES = [
  ...programNames.map((name) => join(PROGRAMS, name)),
  ...["flows.ts", "vector.ts", "barrel.ts"].map((name) => join(ROOT, "fixtures/imports", name)),
  ...["flows.ts", "view.tsx"].map((name) => join(ROOT, "fixtures/check", name)),
].map((filename) => ({ filename, code: readFileSync(filename, "utf8") }));

/** Damages a program that uses our syntax. It must compile, or fail with a position. */
export function damaged(seed) {
  const { below, pick } = randomFrom(seed);
  const random = () =>
    fc
      .sample(expressions({ typescript: true }), { seed, numRuns: 5 })
      .map(print)
      .join(";\n");
  const { filename, code: original } = below(4)
    ? pick(SOURCES)
    : { filename: join(PROGRAMS, "random.ts"), code: random() };
  const tokens = original.match(TOKEN);
  for (let count = 1 + below(3); count > 0; count--) {
    const at = below(tokens.length);
    pick([
      () => tokens.splice(at, 1 + below(3)),
      () => tokens.splice(at, below(2), ` ${pick(DEBRIS)} `),
      () => tokens.splice(at, 0, pick(DEBRIS)),
      () => tokens.splice(at, 1, pick(tokens)),
    ])();
  }
  const code =
    (filename.endsWith("random.ts") ? DECLARATIONS : "") +
    tokens.slice(0, below(8) ? undefined : below(tokens.length)).join("");
  const syntax = [
    ...(/\.tsx?$/.test(filename) ? ["typescript"] : []),
    ...(filename.endsWith(".ts") ? [] : ["jsx"]),
  ];

  return withoutHanging(() => {
    const outcome = compileOrRefuse(code, { filename, syntax, plugins: [plugin] });
    if (outcome === "compiled" && filename.endsWith(".ts")) assertCheckerCanRead(code, filename);
    // ESLint reads the rendering that the type checker and eject share.
    if (!/\.tsx?$/.test(filename)) {
      const messages = new Linter({ cwd: ROOT }).verify(
        code,
        [infixForEslint.configs.recommended],
        { filename },
      );
      for (const { message, line } of messages)
        assert.ok(line >= 1 && !/Cannot read|not a function|not iterable/.test(message), message);
    }
    return outcome;
  });
}

/** TypeScript's complaints about text that only narrows have no place in the source, and would be lost. */
function assertCheckerCanRead(code, filename) {
  const { operators } = infixForEslint.processors;
  const [rendering] = operators.preprocess(code, filename);
  operators.postprocess([[]], filename);
  const options = {
    filename,
    syntax: ["typescript"],
    plugins: [],
    parserOpts: { allowUndeclaredExports: true },
  };
  if (rendering) parse(rendering, options);
}

function compileOrRefuse(code, options) {
  let output;
  try {
    output = compile(code, options);
  } catch (error) {
    if (error instanceof SyntaxError && error.loc?.line >= 1 && error.loc.column >= 0)
      return "refused";
    // Babel itself accepts `(a: T = 1)` in plain TypeScript, and then cannot print it.
    if (error.message.includes('unknown node of type "TSTypeCastExpression"')) return "skipped";
    // Babel's own check, which marks the place in a code frame.
    if (/Duplicate declaration "\w+"\n[^]*^> +\d+ \|/m.test(error.message)) return "refused";
    throw error;
  }
  parse(output, { ...options, plugins: [], parserOpts: { allowUndeclaredExports: true } });
  return "compiled";
}
