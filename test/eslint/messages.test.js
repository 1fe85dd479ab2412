import assert from "node:assert/strict";
import { join } from "node:path";
import js from "@eslint/js";
import { ESLint, Linter } from "eslint";
import infix from "fp-equal.macro/eslint";
import { makeFolder } from "../support/project.js";
import { FIXTURES, fixtureFiles, summaryOf } from "./support.js";

const linter = new Linter({ cwd: FIXTURES });
const SUB_OPS = `import { infix } from "fp-equal.macro"; infix.enable("square"); infix.enable("twice"); infix.enable("trace");\n`;

function lint(code, rules = {}) {
  const config = [js.configs.recommended, { rules }, infix.configs.recommended];
  return linter.verify(code, config, join(FIXTURES, "file.js"));
}
const faults = (code, rules) => lint(code, rules).map(summaryOf);
const reported = (code) =>
  lint(code).map(({ line, column, endColumn }) =>
    code.split("\n")[line - 1].slice(column - 1, endColumn - 1),
  );

describe("ESLint's messages", () => {
  it("name a pattern's unused name, and nothing else of its match", () => {
    const code = `export const f = (x) => match (x) {
  case ({ const used, const idle }) => used,
  case ([const shared, _]), case ({ a: const shared }) => 0,
  // eslint-disable-next-line no-unused-vars
  case ([...const allowed]) => 1,
};`;
    assert.deepEqual(reported(code), ["idle", "shared"]);
  });

  it("has none for a correct program, also from rules that judge its shape", () => {
    const names = `no-lone-blocks no-unused-expressions no-else-return no-lonely-if no-labels no-var
      no-use-before-define no-shadow no-sequences no-extra-parens no-implicit-coercion semi eol-last
      comma-spacing keyword-spacing no-trailing-spaces no-multi-spaces no-multiple-empty-lines`;
    const rules = Object.fromEntries(names.split(/\s+/).map((name) => [name, "error"]));
    rules.indent = ["error", 2, { SwitchCase: 1 }];
    rules["brace-style"] = ["error", "1tbs", { allowSingleLine: true }];
    rules["max-len"] = ["error", 100];
    assert.deepEqual(faults(fixtureFiles()["correct.js"], rules), []);
  });

  it("reports each undefined operand once, also one that is repeated or dropped", () => {
    const code = `${SUB_OPS}infix("≤", Math.min, { cls: "relation", assoc: "chain" });
      export default [a equ b, c xor d, e ≤ f ≤ g, square(h), twice(i), trace(j)];
      match (k : is) { case (l), case (m) { n(); } case if (o) { p(); } default { q(); } }`;
    assert.deepEqual(reported(code), [..."abcdefghijklmnopq"]);
  });

  it("reports what is really unused, and a named topic outside its statement", () => {
    const code = `import { is as isChecked, elem as among, Num } from "fp-equal.macro";
      match (const topic = 1 isChecked Num : equ) { case (1) { const idle = topic; } }
      topic();`;
    assert.deepEqual(reported(code), ["among", "idle", "topic"]);
  });

  it("reports a statement that begins with an operator or is a match", () => {
    const code = `export function f(a) { return; a equ 1; }
      export function g(a) { return; match (a : equ) { case (1) { g(); } } }`;
    assert.deepEqual(reported(code), ["a equ 1;", "match (a : equ) { case (1) { g(); } }"]);
  });

  it("counts columns as ESLint does, after a byte-order mark, CRLF and emoji", () => {
    const code = `\uFEFFexport const a = "😀" equ b;\r\nexport const c = "😀" ∈\r\n  [d];\r\n`;
    assert.deepEqual(faults(code), ["1:27 no-undef", "2:23 null", "3:4 no-undef"]);
  });

  it("obeys disabling comments on the lines of the source", () => {
    const code = `// eslint-disable-next-line no-undef
      match (off1 : equ) {
        // eslint-disable-next-line no-undef
        case (off2),
        case (on1) { on2(); }
        case (off3) { off4(); } // eslint-disable-line no-undef
      }
      match (
        off5() // eslint-disable-line no-undef
        : is
      ) { default { on3(); } }
      export const a = off6 xor // eslint-disable-line no-undef
        on4 xor
        // eslint-disable-next-line no-undef
        off7;
      /* eslint-disable no-undef */ off8 equ /* eslint-enable no-undef */ on5;`;
    assert.deepEqual(reported(code), ["on1", "on2", "on3", "on4", "on5"]);
    assert.equal(linter.getSuppressedMessages().length, 8);
  });

  it("reports a disabling comment that disables nothing", () => {
    const code = `match (1 : equ) {\n  // eslint-disable-next-line no-undef\n  case (1) { Date(); }\n}`;
    assert.deepEqual(faults(code), ["2:3 null"]);
  });

  it("keeps line breaks from ending a statement", () => {
    const code = `${SUB_OPS}export const f = (a) => { return square(\n  a // why\n) + trace(\n  a,\n); };`;
    assert.deepEqual(faults(code), []);
  });

  it("gives a fault in our syntax as a fatal message", () => {
    const [message, ...others] = lint("\nexport default 1 equ 2 equ 3;");
    assert.deepEqual([summaryOf(message), message.fatal, others], ["2:24 null", true, []]);
    assert.match(message.message, /parenthes/i);
  });

  it("gives a broken infix.config.js as a fatal message", () => {
    const cwd = makeFolder({ "infix.config.js": "export default 5;" });
    const config = [infix.configs.recommended];
    const [message] = new Linter({ cwd }).verify("1 equ 2;", config, join(cwd, "file.js"));
    assert.equal(message.fatal, true);
    assert.match(message.message, /infix\.config\.js must export a function/);
  });

  it("places the refusal of the user's own parser", () => {
    assert.deepEqual(faults("1 equ 2; export default <p />;"), ["1:25 null"]);
  });

  it("leaves a file without our syntax as it is", () => {
    const config = [js.configs.recommended, { rules: { semi: "error" } }];
    const filename = join(FIXTURES, "file.js");
    for (const code of ["\uFEFFlet is = equ(1)\n{}", "let a = ;", "let a: number;"]) {
      const expected = linter.verify(code, config, filename);
      assert.notDeepEqual(expected, []);
      assert.deepEqual(
        linter.verify(code, [...config, infix.configs.recommended], filename),
        expected,
      );
    }
  });

  it("adds no files to those that are linted, and leaves other languages their processors", async () => {
    const processor = { meta: { name: "other" }, preprocess: () => [], postprocess: () => [] };
    const overrideConfig = [{ files: ["**/*.md"], processor }, infix.configs.recommended];
    const eslint = new ESLint({ cwd: FIXTURES, overrideConfigFile: true, overrideConfig });
    assert.equal(await eslint.calculateConfigForFile("src/a.ts"), undefined);
    assert.equal((await eslint.calculateConfigForFile("src/a.md")).processor, processor);
    const config = await eslint.calculateConfigForFile(".hidden/a.test.js");
    assert.equal(config.processor, infix.processors.operators);
  });
});
