import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { generate } from "@babel/generator";
import { parse as parseStock } from "@babel/parser";
import * as types from "@babel/types";
import { lower } from "fp-equal.macro/compile";
import plugin from "fp-equal.macro/plugin";
import { ROOT } from "../../scripts/sources.js";
import { PACKAGE } from "./package.js";

export { plugin, ROOT };

/** BABEL_FOLDER names a folder with another Babel installed, to run the same tests on it. */
export const loadFromBabel = createRequire(join(process.env.BABEL_FOLDER ?? ROOT, "package.json"));
export const babel = loadFromBabel("@babel/core");

const requireFromRoot = createRequire(join(ROOT, "package.json"));

/** babel-plugin-macros looks in node_modules, where a checkout is not. It would load `main`. */
const main = join(PACKAGE, requireFromRoot("./package.json").main);
export const macros = [requireFromRoot("babel-plugin-macros"), { resolvePath: () => main }];

const ISOLATED = { configFile: false, babelrc: false, browserslistConfigFile: false };

/** Options for Babel with our plugin. `syntax` lists parser plugins, and `config` is our option. */
export function optionsFor({ syntax = [], config = false, parserOpts, ...options } = {}) {
  return {
    ...ISOLATED,
    filename: join(ROOT, "test/input.js"),
    parserOpts: { plugins: syntax, ...parserOpts },
    plugins: [[plugin, { config }]],
    ...options,
  };
}

export function compile(code, options) {
  return babel.transformSync(code, optionsFor(options)).code;
}

export function parse(code, options) {
  return babel.parseSync(code, optionsFor(options));
}

/** Runs CommonJS code, and gives its exports. */
export function execute(code, globals = {}) {
  const module = { exports: {} };
  const scope = { module, exports: module.exports, require: requireFromRoot, ...globals };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  return module.exports;
}

/** Babel gets a tree and other hosts get text. Both must be the same program, and the text keeps its lines. */
export function assertSameAsText(code, { config = false, ...options } = {}) {
  const extension = /\b(?:import|export|await)\b/.test(code) ? "mjs" : "cjs";
  const filename = options.filename ?? join(ROOT, `test/input.${extension}`);
  const text = lower(code, { filename, config })?.code ?? code;
  const syntax = /\.ts$/.test(filename)
    ? ["typescript"]
    : /\.tsx$/.test(filename)
      ? ["typescript", "jsx"]
      : ["jsx"];
  const printed = (program) => {
    const tree = parseStock(program, {
      sourceType: "unambiguous",
      plugins: syntax,
      allowUndeclaredExports: true,
      attachComment: false,
    });
    // Text gets a semicolon wherever two statements might join.
    types.traverseFast(tree, (node) => {
      if (Array.isArray(node.body))
        node.body = node.body.filter(({ type }) => type !== "EmptyStatement");
    });
    return generate(tree, { minified: true, comments: false }).code;
  };
  const { ast, code: output } = babel.transformSync(
    code,
    optionsFor({ filename, config, syntax, compact: true, ast: true }),
  );
  // Babel 7.24 prints `(a & b) as T` without its parentheses, in plain code too.
  const expected = printed(babel.version.startsWith("7.24.") ? generate(ast).code : output);
  assert.equal(printed(text), expected);
  assert.equal(text.split("\n").length, code.split("\n").length, text);
}

/** Compiles and runs a program, in either module format, and gives its exports. */
export function run(code, { globals, plugins, presets = [], ...options } = {}) {
  const toCommonJs = { plugins: [loadFromBabel("@babel/plugin-transform-modules-commonjs")] };
  // Printing the longest runs again would overflow the stack of the generator.
  if (!plugins && !options.syntax && code.length < 50_000) assertSameAsText(code, options);
  const settings = { ...options, ...(plugins && { plugins }), presets: [toCommonJs, ...presets] };
  return execute(compile(code, settings), globals);
}

export function evaluate(expression, options) {
  return run(`export default (${expression});`, options).default;
}

/** Asserts the error for code in which `▶` marks the position to be reported. */
export function assertRefused(marked, pattern, options) {
  const before = marked.slice(0, marked.indexOf("▶")).split("\n");
  const position = `(${before.length}:${before.at(-1).length})`;
  assert.throws(
    () => compile(marked.replace("▶", ""), options),
    (error) => {
      const message = stripVTControlCharacters(error.message);
      assert.match(message, pattern);
      assert.ok(message.includes(position), `expected ${position} in: ${message}`);
      assert.match(message, /input\.\w+: /);
      assert.match(message, /^> +\d+ \|/m);
      return true;
    },
  );
}
