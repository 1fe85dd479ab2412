import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { lower } from "fp-equal.macro/compile";
import { ROOT } from "../support/babel.js";
import { lower as lowerForHost } from "../support/compiler.js";
import { PACKAGE } from "../support/package.js";
import { makeFolder, makeProject, outputOf, spawn, writeFiles } from "../support/project.js";

const CACHE = "node_modules/.cache/fp-equal.macro";
const LOWER = `import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { lower } from "fp-equal.macro/compile";
const filename = process.env.FILE ?? "a.js";
let result;
try { result = { ...lower(readFileSync(filename, "utf8"), { filename }) }; }
catch ({ message }) { result = { message }; }
const loaded = Object.keys(createRequire(import.meta.url).cache);
console.log(JSON.stringify({ ...result, isParsed: loaded.some((path) => /@babel.parser.lib/.test(path)) }));`;

const projectWith = (files) => makeProject({ "lower.mjs": LOWER, "a.js": "a equ b;", ...files });
const lowerIn = (project, env, ...args) =>
  JSON.parse(outputOf(spawn(process.execPath, ["lower.mjs", ...args], project, env)));
const entriesOf = (project) =>
  fs
    .readdirSync(join(project, CACHE), { recursive: true })
    .map((name) => join(project, CACHE, name))
    .filter((path) => fs.statSync(path).isFile());

/** A config whose operator `tag` lowers to the value of `expression`. */
const tagging = (expression, { before = "", fields = "" } = {}) => ({
  "a.js": "a tag b;",
  "infix.config.cjs": `${before}
    module.exports = ({ registerInfix }) => registerInfix("tag", {
      cls: "add", ${fields} newOp: ({ template }) => template.expression.ast(JSON.stringify(String(${expression}))),
    });`,
});

describe("the cache on disk", () => {
  it("gives another process the same result, without Babel", () => {
    const project = projectWith({ ...tagging(1), "types.ts": "let f: (x) => x is string;" });
    for (const FILE of ["a.js", "types.ts"]) {
      const first = lowerIn(project, { FILE });
      assert.deepEqual(lowerIn(project, { FILE }), { ...first, isParsed: false });
    }
    assert.deepEqual(lowerIn(project).dependencies, [join(project, "infix.config.cjs")]);
    assert.deepEqual(lowerIn(project).map.sourcesContent, ["a tag b;"]);
  });

  it("follows the text, the path and the config", () => {
    const project = projectWith({
      "b.cjs": "a equ b;",
      "infix.config.cjs": tagging(1)["infix.config.cjs"],
    });
    assert.match(lowerIn(project).code, /^import /);
    assert.match(lowerIn(project, { FILE: "b.cjs" }).code, /require\(/);
    for (const value of [1, 2]) {
      writeFiles(project, tagging(value));
      assert.match(lowerIn(project).code, new RegExp(`"${value}"`));
    }
  });

  it("follows the package's type", () => {
    const project = projectWith();
    assert.match(lowerIn(project).code, /^import /);
    writeFiles(project, { "package.json": { type: "commonjs" } });
    assert.match(lowerIn(project).code, /require\(/);
  });

  it("keeps apart the results for each kind of host, and for coverage", () => {
    const project = makeProject({ "package.json": {} });
    const codeFor = (host) =>
      lowerForHost('a equ "b";', { filename: join(project, "a.js"), ...host }).code;
    assert.match(codeFor({ formatRule: "vite" }), /^import .* === "b"/);
    assert.match(codeFor({ formatRule: "node" }), /require\(.* === "b"/);
    assert.doesNotMatch(codeFor({ formatRule: "node", isForCoverage: true }), /===/);
    assert.equal(entriesOf(project).length, 3);
  });

  for (const [what, files] of Object.entries({
    "a newOp": tagging("process.env.MODE"),
    "a config's top level": tagging("MODE", { before: "const { MODE } = process.env;" }),
    "a copy of it": tagging("copy.MODE", { before: "const copy = { ...process.env };" }),
  })) {
    it(`follows the environment as read by ${what}`, () => {
      const project = projectWith(files);
      for (const MODE of [undefined, "one", "two"])
        assert.match(lowerIn(project, { MODE }).code, new RegExp(`"${MODE}"`));
      assert.equal(lowerIn(project, { MODE: "two" }).isParsed, false);
    });
  }

  it("follows a permit, ignores variables that nothing reads, and stores no value of one", () => {
    const project = projectWith(tagging(1, { fields: "permit: () => !!process.env.KEY," }));
    assert.match(lowerIn(project, { KEY: "secret" }).code, /"1"/);
    assert.equal(lowerIn(project, { KEY: "secret", OTHER: "1" }).isParsed, false);
    assert.match(lowerIn(project).message, /is off in this file/);
    for (const path of entriesOf(project))
      assert.doesNotMatch(fs.readFileSync(path, "utf8"), /secret/);
  });

  it("follows the command line, and a file that a newOp reads", () => {
    const read = `require("fs").readFileSync("word.txt") + process.argv[2]`;
    const project = projectWith({ ...tagging(read), "word.txt": "a" });
    assert.match(lowerIn(project, {}, "1").code, /"a1"/);
    assert.match(lowerIn(project, {}, "2").code, /"a2"/);
    assert.ok(lowerIn(project, {}, "2").dependencies.includes(join(project, "word.txt")));
    writeFiles(project, { "word.txt": "b" });
    assert.match(lowerIn(project, {}, "2").code, /"b2"/);
  });

  it("does not depend on a command line that only Babel reads", () => {
    const project = projectWith(tagging(1));
    assert.equal(lowerIn(project, {}, "build").isParsed, true);
    assert.equal(lowerIn(project, { FORCE_COLOR: "0" }, "serve").isParsed, false);
  });

  it("stores nothing for a config that is a function", () => {
    const project = makeProject();
    let value;
    const config = ({ registerInfix }) =>
      registerInfix("tag", { cls: "add", newOp: ({ t }) => t.stringLiteral(value) });
    for (value of ["one", "two"])
      assert.ok(lower("a tag b", { filename: join(project, "a.js"), config }).code.includes(value));
    assert.ok(!fs.existsSync(join(project, CACHE)));
  });

  it("follows this package's build and Babel's version", () => {
    const project = makeFolder({ "lower.mjs": LOWER, "a.js": "a equ b;" });
    const own = join(project, "node_modules/fp-equal.macro");
    const parser = join(own, "node_modules/@babel/parser");
    for (const name of ["dist", "package.json"])
      fs.cpSync(join(PACKAGE, name), join(own, name), { recursive: true });
    fs.cpSync(join(ROOT, "node_modules/@babel/parser"), parser, { recursive: true });
    for (const name of fs.readdirSync(join(ROOT, "node_modules")).filter((name) => name[0] !== "."))
      fs.symlinkSync(
        join(ROOT, "node_modules", name),
        join(project, "node_modules", name),
        "junction",
      );
    const manifest = JSON.parse(fs.readFileSync(join(parser, "package.json")));
    for (const change of [
      () => {},
      () => fs.appendFileSync(join(own, "dist/compile.mjs"), "\n"),
      () => writeFiles(parser, { "package.json": { ...manifest, version: "7.99.0" } }),
    ]) {
      change();
      assert.deepEqual([lowerIn(project).isParsed, lowerIn(project).isParsed], [true, false]);
    }
  });

  it("replaces a damaged entry", () => {
    const project = projectWith();
    const expected = lowerIn(project);
    const [path] = entriesOf(project);
    const text = fs.readFileSync(path, "utf8");
    for (const damaged of ["", text.slice(0, -9), text.replaceAll("_equ", "_eqv")]) {
      fs.writeFileSync(path, damaged);
      assert.deepEqual(lowerIn(project), expected);
    }
    assert.equal(lowerIn(project).isParsed, false);
  });

  it("does without a disk that it cannot write to", () => {
    // Permissions do not stop root, but a file in the folder's place does.
    const [blocked, readOnly] = [projectWith({ "node_modules/.cache": "" }), projectWith()];
    fs.chmodSync(join(readOnly, "node_modules"), 0o555);
    try {
      for (const project of [blocked, readOnly])
        assert.match(lowerIn(project).code, /_equ\(a, b\)/);
    } finally {
      fs.chmodSync(join(readOnly, "node_modules"), 0o755);
    }
  });

  it("is shared by parallel processes", async () => {
    const project = makeProject({
      "many.mjs": `import { lower } from "fp-equal.macro/compile";
        for (let n = 0; n < 300; n++) console.log(lower("a equ b" + (n % 100), { filename: "a.js" }).code);`,
    });
    const run = (env) =>
      promisify(execFile)(process.execPath, ["many.mjs"], {
        cwd: project,
        env: { ...process.env, ...env },
      });
    const [expected, ...others] = await Promise.all([
      run({ FP_EQUAL_CACHE: "0" }),
      run(),
      run(),
      run(),
    ]);
    for (const other of others) assert.deepEqual(other, expected);
    assert.equal(entriesOf(project).length, 100);
  });

  it("drops the oldest entries of a full shelf, by size and by number", () => {
    for (const [count, bytes, kept] of [
      [6, 2 ** 20, 3],
      [300, 1, 255],
    ]) {
      const project = projectWith();
      lowerIn(project);
      const [path] = entriesOf(project);
      fs.rmSync(path);
      const older = Array.from({ length: count }, (_, age) => `${path}-${age}`);
      older.forEach((file, age) => {
        fs.writeFileSync(file, Buffer.alloc(bytes));
        fs.utimesSync(file, 1e6 - age, 1e6 - age);
      });
      lowerIn(project);
      assert.deepEqual(entriesOf(project).sort(), [path, ...older.slice(0, kept)].sort());
    }
  });

  it("is neither read nor written under FP_EQUAL_CACHE=0", () => {
    const project = projectWith();
    lowerIn(project, { FP_EQUAL_CACHE: "0" });
    assert.ok(!fs.existsSync(join(project, CACHE)));
    lowerIn(project);
    assert.equal(lowerIn(project, { FP_EQUAL_CACHE: "0" }).isParsed, true);
  });
});
