import assert from "node:assert/strict";
import {
  assertRefused,
  babel,
  compile,
  evaluate,
  loadFromBabel,
  optionsFor,
  parse,
  run,
} from "../support/babel.js";

const call = { from: "ops", name: "f" };
const registering = (name, fields) => ({
  config: ({ registerInfix }) => registerInfix(name, { cls: "add", call, ...fields }),
});

describe("registration", () => {
  for (const [name, fields, reason] of [
    ["typeof", {}, /reserved word/],
    ["as", {}, /reserved word/],
    ["not", {}, /reserved word/],
    ["??", {}, /JavaScript token/],
    ["=>", {}, /JavaScript token/],
    ["+-", {}, /valid code can already spell it/],
    ["<-", {}, /valid code can already spell it/],
    ["*~", {}, /valid code can already spell it/],
    ["~~", {}, /valid code can already spell it/],
    ["//=", {}, /opens a comment/],
    ["|/*", {}, /opens a comment/],
    ["<!--", {}, /opens a comment/],
    ["·", {}, /can be part of an identifier/],
    ["<[", {}, /delimits/],
    ["===i", {}, /either an identifier or a run of symbols/],
    ["", {}, /either an identifier or a run of symbols/],
    ["equ", {}, /already registered, at the built-in operators/],
    ["op", { clas: "add" }, /unknown field "clas"/],
    ["op", { cls: "sum" }, /cls must be one of .*, not "sum"/],
    ["op", { cls: undefined }, /cls is required/],
    ["op", { assoc: "up" }, /assoc must be one of/],
    ["op", { call: undefined }, /exactly one of call, newOp and negates/],
    ["op", { newOp() {} }, /exactly one of/],
    ["op", { call: "./ops.js" }, /call must be \{ from/],
    ["op", { tighterThan: "nope" }, /tighterThan names "nope"/],
    ["op", { tighterThan: "*", looserThan: "+" }, /no level is both/],
    ["op", { lazy: true, assoc: "chain" }, /cannot be lazy/],
    ["op", { wrapperFuncName: "equ" }, /already belongs to "equ"/],
    ["op", { wrapperFuncName: "a b" }, /not an identifier/],
    ["op", { trailingNot: true }, /trailingNot needs/],
  ]) {
    it(`refuses "${name}" with ${JSON.stringify(fields)}`, () => {
      assert.throws(
        () => compile("", registering(name, fields)),
        ({ message }) =>
          reason.test(message) &&
          message.includes(`cannot register "${name}"`) &&
          /registration\.test\.js:\d+/.test(message),
      );
    });
  }

  it("accepts no short run of symbols that valid code can spell after an operand", () => {
    const symbols = [..."!#%&*+-./:<=>?@\\^|~"];
    const runs = symbols.flatMap((a) => [
      a,
      ...symbols.flatMap((b) => [a + b, ...symbols.map((c) => a + b + c)]),
    ]);
    const accepted = [];
    compile("", {
      config({ registerInfix }) {
        for (const name of runs) {
          try {
            registerInfix(name, { cls: "add", call });
            accepted.push(name);
          } catch (error) {
            assert.equal(error.name, "ConfigError");
          }
        }
      },
    });
    for (const name of ["<=>", "|>", "..", "->", "<>", "^^", "%%", ":=", "<|", "<*>"])
      assert.ok(accepted.includes(name), name);

    const stock = loadFromBabel("@babel/parser");
    const contexts = (run) => [
      `a${run}b`,
      `a\n${run}b`,
      `a${run}`,
      `a${run}5`,
      `a${run}b/`,
      `a${run}b/>`,
      `a${run}b:c`,
      `c?a${run}b`,
      `(a${run}b)=>c`,
    ];
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    const spelled = accepted.flatMap(contexts).filter((code) => {
      try {
        return stock.parse(code, { plugins: ["typescript", "jsx"] });
      } catch {
        return false;
      }
    });
    Error.stackTraceLimit = limit;
    assert.deepEqual(spelled, []);
  });

  it("takes the longest symbol", () => {
    const config = ({ registerInfix }) => {
      for (const name of ["<|", "<||>", "<|>"])
        registerInfix(name, { cls: "add", newOp: ({ t }) => t.stringLiteral(name) });
    };
    assert.deepEqual(evaluate("[0<|0, 0<|>0, 0<||>0, 0<|-1, 0<=0]", { config }), [
      "<|",
      "<|>",
      "<||>",
      "<|",
      true,
    ]);
  });

  it("hands hookdata over as it is, after Babel has cloned the tree", () => {
    const hookdata = new Map([["answer", 42]]);
    const options = registering("op", {
      call: undefined,
      hookdata,
      newOp: (given) => given.t.numericLiteral(given.hookdata.get("answer")),
    });
    assert.equal(
      babel.transformFromAstSync(parse("a op b", options), "a op b", optionsFor(options)).code,
      "42;",
    );
  });

  for (const [newOp, message] of [
    [
      () => assert.fail("out of order"),
      /"op", registered at .*registration\.test\.js:\d+, threw: out of order/,
    ],
    [() => {}, /"op", .* gave undefined where an expression is needed/],
    [
      ({ template }) => template.statement.ast`return`,
      /gave a ReturnStatement where an expression is needed/,
    ],
  ]) {
    it(`places a newOp that fails: ${message}`, () =>
      assertRefused("x;\na ▶op b", message, registering("op", { call: undefined, newOp })));
  }

  it("lets a newOp return one node every time", () => {
    let node;
    const newOp = ({ template }) => (node ??= template.expression.ast`[Number.NaN]`);
    const code = "export default [0 op 0, ((Number) => 0 op 0)({ NaN: 1 }), 0 op 0]";
    assert.deepEqual(run(code, registering("op", { call: undefined, newOp })).default, [
      [NaN],
      [NaN],
      [NaN],
    ]);
  });
});
