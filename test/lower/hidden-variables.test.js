import assert from "node:assert/strict";
import { lower } from "fp-equal.macro/compile";
import ts from "typescript";
import { execute } from "../support/babel.js";

/** Runs a program as tsc would, which merges namespaces and leaves sloppy code sloppy. */
function resultOf(code, filename = "a.cjs") {
  const lowered = lower(code, { filename, config: false }).code;
  const compilerOptions = { module: "commonjs", target: "es2022" };
  const plain = filename.endsWith("ts") ? ts.transpile(lowered, compilerOptions) : lowered;
  return execute(plain).result;
}

describe("specialised code", () => {
  it("sees the members of a namespace or an enum from all of its declarations", () => {
    for (const code of [
      'namespace A { export const Number = "n" } namespace A { exports.result = "n" is Number }',
      "namespace A.B { export const String = 1 } namespace A { export namespace B { exports.result = 1 is String } }",
      "namespace A { export const Date = 1 } namespace A.B { exports.result = 1 is Date }",
      "namespace A { export function String(n) { return n > 0 } } namespace A { exports.result = 1 is String }",
      "enum E { String = 5, B = 5 is String ? 1 : 0 } exports.result = E.B === 1;",
      "enum E { String = 5 } enum E { B = 5 is String ? 1 : 0 } exports.result = E.B === 1;",
    ])
      assert.equal(resultOf(code, "a.cts"), true, code);
  });

  it("keeps a namespace's private names to one declaration", () => {
    const code = 'namespace A { const Number = "n" } namespace A { exports.result = 1 is Number }';
    assert.match(lower(code, { filename: "a.cts", config: false }).code, /typeof/);
  });

  it("sees what sloppy code declares and assigns in passing", () => {
    for (const body of [
      "{ function String(n) { return n > 0; } } return 1 is String;",
      'if (a) function Number() { return true; } return "n" is Number;',
      'return !(a elem [(arguments[0] = "b")]);',
      'return !(a elem [(() => (arguments[0] = "b"))()]);',
      `return !(a elem [eval('a = "b"')]);`,
      `"use strict"; let c = "a"; return !(c elem [eval('c = "b"')]);`,
      'eval("var String = 1"); return 1 is String;',
    ])
      assert.equal(resultOf(`function f(a) { ${body} } exports.result = f("a");`), true, body);
  });

  it("leaves a function in its block in strict code", () => {
    const code = '"use strict"; { function String() {} } exports.result = "a" is String;';
    assert.match(lower(code, { filename: "a.cjs", config: false }).code, /typeof/);
  });
});
