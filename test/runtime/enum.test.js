import assert from "node:assert/strict";
import { Enum, is, Shape } from "fp-equal.macro/runtime";
import ts from "typescript";

const { Level, Mixed } = new Function(
  `${ts.transpile(`enum Level { Low, High, Top = High, Half = 0.5, Below = -1 }
    enum Mixed { One = 1, Name = "One", Text = "text" }
    namespace Mixed { export function parse() {} }`)}; return { Level, Mixed };`,
)();

describe("Enum", () => {
  const accepted = (constraint, values) => values.filter((value) => is(value, constraint));

  it("accepts the values of an enum, and not its reverse names", () => {
    assert.deepEqual(
      accepted(Enum(Level), [0, 1, 0.5, -1, 2, "Low", "Top", "Below", "0", null]),
      [0, 1, 0.5, -1],
    );
    assert.deepEqual(accepted(Enum(Mixed), [1, "One", "text", "Text", Mixed.parse]), [
      1,
      "One",
      "text",
    ]);
  });

  it("accepts the values of a const object", () => {
    const Sizes = Enum({ small: "s", none: null, large: 2n });
    assert.deepEqual(accepted(Sizes, ["s", null, 2n, "small", undefined, 2]), ["s", null, 2n]);
    assert.equal(String(Sizes), 'Enum("s", null, 2n)');
  });

  it("refuses what is no enum", () => {
    for (const given of [undefined, "a", ["a"], new Set(), { a: {} }, String])
      assert.throws(() => Enum(given), /^TypeError: Enum takes an enum/);
  });

  it("is named in the error for a bare enum", () => {
    assert.throws(() => is(0, Level), /write Enum\(E\)/);
    assert.throws(() => Shape({ level: Level }), /write Enum\(E\)/);
    assert.throws(
      () => is(0, { a: String }),
      (error) => !error.message.includes("Enum"),
    );
  });
});
