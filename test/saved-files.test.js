import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import prettierPlugin from "fp-equal.macro/prettier";
import { format } from "prettier";
import { assertRefused, babel, execute, optionsFor } from "./support/babel.js";
import { cli, makeProject, outputOf } from "./support/project.js";
import { makeTypedProject } from "./support/typescript.js";

const PROGRAM = `const größe = 1, 名前 = ["😀", "1"];
match (größe : elem) {
  case (名前) { console.log("😀" not equ größe && größe ∈ 名前 && größe ===u "1.0"); }
}
export {};
`;
/** `▶` marks the column to be reported, which is counted in UTF-16 code units. */
const SYNTAX_FAULT = 'export const é = "😀" equ 1 ▶equ 2;\n';
const TYPE_FAULT = 'export const é = "😀" equ 1 && 1 ∈ ▶2;\n';

const FORMS = {
  "as it is": (text) => text,
  "with a byte-order mark": (text) => `\uFEFF${text}`,
  "with CRLF": (text) => `// Windows\n${text}`.replaceAll("\n", "\r\n"),
  "with tabs": (text) => text.replace(/ (?=▶?(?:equ|∈|===u|case))/g, "\t"),
  "with no-break spaces": (text) => text.replace(/ (▶?(?:not equ|equ|∈|===u)) /g, "\u00A0$1\u00A0"),
};
const FOLDER = "my café";

function placeIn(marked) {
  const lines = marked.replace("\uFEFF", "").split("▶")[0].split("\n");
  return [lines.length, lines.at(-1).length + 1];
}

describe("files as people save them", () => {
  const names = Object.keys(FORMS);
  const filesOf = (text) =>
    Object.fromEntries(
      names.map((name) => [`${FOLDER}/${name}.ts`, FORMS[name](text).replace("▶", "")]),
    );
  const throughBabel = (project, name) =>
    babel.transformFileSync(
      join(project, FOLDER, `${name}.ts`),
      optionsFor({ filename: undefined }),
    );
  const throughPrettier = (project, name) => {
    const filepath = join(project, FOLDER, `${name}.ts`);
    return format(readFileSync(filepath, "utf8"), { filepath, plugins: [prettierPlugin] });
  };
  const loggedBy = (code) => {
    const logged = [];
    const commonJs = code
      .replace("export {};", "")
      .replace(
        /import (\{[^}]*\}) from (".*");/,
        (_, list, from) => `const ${list.replaceAll(" as ", ": ")} = require(${from});`,
      );
    execute(commonJs, { console: { log: (value) => logged.push(value) } });
    return logged;
  };

  it("give the same result through Babel, compile, Prettier, check and eject", async () => {
    const project = makeTypedProject(filesOf(PROGRAM), "6.0", {}, makeProject);
    assert.equal(outputOf(cli(project, "check")), "");
    outputOf(cli(project, "compile", FOLDER, "--out-dir", "out"));
    const formatted = await throughPrettier(project, names[0]);
    for (const name of names) {
      assert.deepEqual(loggedBy(throughBabel(project, name).code), [true], name);
      assert.deepEqual(
        loggedBy(readFileSync(join(project, "out", `${name}.js`), "utf8")),
        [true],
        name,
      );
      assert.equal(
        (await throughPrettier(project, name)).replace(/^\uFEFF|^\/\/ Windows\n/, ""),
        formatted,
        name,
      );
    }
    assert.equal(outputOf(cli(project, "run", `${FOLDER}/with a byte-order mark.ts`)), "true\n");

    outputOf(cli(project, "eject", FOLDER, "--write"));
    const ejected = (name) => readFileSync(join(project, FOLDER, `${name}.ts`), "utf8");
    for (const name of names) assert.deepEqual(loggedBy(ejected(name)), [true], name);
    assert.equal(ejected("with a byte-order mark"), `\uFEFF${ejected("as it is")}`);
    assert.doesNotMatch(ejected("with CRLF"), /(?<!\r)\n/);
  });

  it("get a fault in our syntax at the right column", async () => {
    const project = makeTypedProject(filesOf(SYNTAX_FAULT), "6.0", {}, makeProject);
    const [compiled, ejected, checked] = [["compile", FOLDER], ["eject", FOLDER], ["check"]].map(
      (args) => cli(project, ...args).output.join(""),
    );
    for (const name of names) {
      const [line, column] = placeIn(FORMS[name](SYNTAX_FAULT));
      for (const output of [compiled, ejected])
        assert.ok(output.includes(`${FOLDER}/${name}.ts:${line}:${column}: `), output);
      assert.ok(checked.includes(`${FOLDER}/${name}.ts(${line},${column}): `), checked);
      // Babel counts columns from 0.
      assert.throws(() => throughBabel(project, name), new RegExp(`\\(${line}:${column - 1}\\)`));
      await assert.rejects(throughPrettier(project, name), new RegExp(`\\(${line}:${column}\\)`));
    }
  });

  for (const version of ["6.0", "7.1"]) {
    it(`get a type error at the right column from TypeScript ${version}`, () => {
      const { stdout } = cli(
        makeTypedProject(filesOf(TYPE_FAULT), version, {}, makeProject),
        "check",
      );
      for (const name of names)
        assert.ok(
          stdout.includes(`${name}.ts(${placeIn(FORMS[name](TYPE_FAULT))}): error TS2345`),
          stdout,
        );
    });
  }

  for (const [encoding, bytes, message] of [
    [
      "UTF-16LE",
      Buffer.from(`\uFEFF${PROGRAM}`, "utf16le"),
      /This file is UTF-16\. Save the file as UTF-8/,
    ],
    ["UTF-16BE", Buffer.from(`\uFEFF${PROGRAM}`, "utf16le").swap16(), /This file is UTF-16/],
    ["Latin-1", Buffer.from('let a;\na equ "café";\n', "latin1"), /This byte is not UTF-8/],
  ]) {
    it(`in ${encoding} are refused by name, and not rewritten`, async () => {
      const project = makeProject({ [`${FOLDER}/a.ts`]: bytes });
      for (const args of [
        ["compile", FOLDER],
        ["eject", FOLDER, "--write"],
      ]) {
        const { stderr } = cli(project, ...args);
        assert.match(stderr, message);
        assert.match(stderr, encoding === "Latin-1" ? /a\.ts:2:11: / : /a\.ts:1:1: /);
      }
      assert.throws(() => throughBabel(project, "a"), message);
      await assert.rejects(throughPrettier(project, "a"), message);
      assert.deepEqual(readFileSync(join(project, FOLDER, "a.ts")), bytes);
    });
  }
});

describe("a look-alike of an operator", () => {
  for (const [code, message] of [
    ["x ▶∊ list", /`∊` \(U\+220A\) is not an operator. Did you mean `∈` \(U\+2208\)/],
    ["if (x ▶ϵ list) {}", /Did you mean `∈`/],
    ["x ▶є [1]", /Did you mean `∈`/],
    ["a ▶===U b", /Did you mean `===u`/],
    ["a ▶!==U 1", /Did you mean `!==u`/],
    ["a ▶EQU b", /Did you mean `equ`/],
    ["a ▶≣ b", /Did you mean `≡`/],
    ["x ▶not ∊ list", /Did you mean `∈`/],
    ['import { infix } from "fp-equal.macro"; infix("⋅", f); a ▶· b', /Did you mean `⋅`/],
  ]) {
    it(`is named in ${code}`, () => assertRefused(code, message));
  }
});
