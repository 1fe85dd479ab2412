import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { type } from "arktype";
import * as runtime from "fp-equal.macro/runtime";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { awkwardValues, fail, revokedProxy } from "./awkward-values.js";

const { All, Any, ArrayOf, HashOf, Isa, Maybe, Not, NumGT, Shape, Where } = runtime;
const { assertIs, is, lazy } = runtime;

describe("the right side of is", () => {
  it("may be a primitive, compared strictly", () => {
    assert.ok(is(null, null) && is(NaN, NaN) && is(-0, 0) && is("a", "a"));
    assert.ok(!is(undefined, null) && !is(1, "1"));
  });

  it("may be a built-in constructor of any realm", () => {
    const samples = { String: "", Number: 1, Boolean: true, BigInt: 1n, Symbol: Symbol() };
    Object.assign(samples, { Array: [], Function: fail, Date: new Date() });
    for (const name of Object.keys(samples)) {
      for (const [kind, value] of Object.entries(samples)) {
        assert.equal(is(value, globalThis[name]), kind === name);
      }
      assert.equal(is(samples[name], Object), Object(samples[name]) === samples[name]);
    }
    assert.ok(!is(NaN, Number) && !is(new String(""), String) && is(Object.create(null), Object));
    assert.ok(is(runInNewContext("new Map()"), Map) && !is(1, runInNewContext("String")));
  });

  it("may be a class, which is never called", () => {
    function WithFields() {
      this.x = 1;
    }
    function WithMethods() {
      fail();
    }
    WithMethods.prototype.run = fail;
    for (const Class of [class {}, WithFields, WithMethods, URL, Buffer]) {
      assert.ok(is(Object.create(Class.prototype), Class) && !is({}, Class));
    }
  });

  it("answers as instanceof for a function with its own Symbol.hasInstance", () => {
    assert.ok(is(z.string(), z.ZodType) && is(z.string(), z.ZodString));
    assert.ok(!is("a", z.ZodType) && !is(z.number(), z.ZodString));
    for (const Even of [
      function () {
        return true;
      },
      () => true,
    ]) {
      Object.defineProperty(Even, Symbol.hasInstance, { value: (n) => n % 2 === 0 });
      const Heir = Object.setPrototypeOf(() => true, Even);
      for (const type of [Even, Heir, Isa(Even)]) assert.ok(is(2, type) && !is(1, type));
    }
  });

  it("answers as instanceof for constructors with no methods", () => {
    function Empty() {}
    function Guarded() {
      if (!(this instanceof Guarded)) return new Guarded();
    }
    function Targeted() {
      if (!new.target) return new Targeted();
    }
    function Assigning(fields) {
      Object.assign(this, fields);
    }
    function Aliasing() {
      const self = this;
      self.x = 1;
    }
    function Factory() {
      return Object.create(Factory.prototype);
    }
    function Replaced() {
      return {};
    }
    Replaced.prototype = { run: fail };
    for (const Class of [Empty, Guarded, Targeted, Assigning, Aliasing, Factory, Replaced])
      assert.ok(is(Object.create(Class.prototype), Class) && !is({}, Class), Class.name);
  });

  it("calls a predicate that a wrapper passes its `this` on to", () => {
    const wrappers = [
      "function () { return test.apply(this, arguments); }",
      "function (n) { if (seen.has(n)) { return seen.get(n); } var r = test.call(this, n); return r; }",
      "function (n) { switch (arguments.length) { case 1: return !!test.call(this, n); } }",
      "function (n) { const self = this; return [n].every(function () { return test.call(self, n); }); }",
      "function wrapper(n) { var f = this instanceof wrapper ? Object : test; return f(n); }",
      "function(...a){return new.target?Reflect.construct(test,a):test.apply(this,a)}",
    ];
    for (const source of wrappers) {
      const wrapper = new Function("test", "seen", `return ${source}`)((n) => n === 2, new Map());
      assert.deepEqual([is(2, wrapper), is(1, wrapper)], [true, false], source);
    }
  });

  it("never calls a constructor that returns its instance, or holds functions that return", () => {
    const bodies = [
      "init(this, { get() { return 1; } }, () => { return 2; });",
      "init.call(this); function inner(a = {}) { if (a) { return 1; } }",
      "if (!arguments.length) return; init(this, 1);",
      "return init.call(this, 1) || this;",
      "if (!(this instanceof Sample)) return new Sample(); return init(this, 1);",
      "var self = this; self.n = 1; return self;",
      "if (arguments[0] instanceof Sample) return arguments[0]; Object.assign(this, {});",
    ];
    for (const body of bodies) {
      const Sample = new Function("init", `return function Sample() { init(); ${body} }`)(fail);
      assert.ok(is(Object.create(Sample.prototype), Sample) && !is({}, Sample), body);
    }
  });

  it("tells a bound class from a bound predicate", () => {
    class Point {}
    for (const Class of [Point, Map])
      assert.ok(is(new Class(), Class.bind(null)) && !is({}, Class.bind(null)));
    function isAbove(least, n) {
      return n > least;
    }
    assert.ok(is(2, isAbove.bind(null, 1)) && !is(0, isAbove.bind(null, 1)));
    assert.throws(() => is(1, fail.bind(null)), /touched/);
  });

  it("may be a predicate, which gets the value alone", () => {
    function Even(n) {
      return n % 2 === 0;
    }
    assert.ok(is(2, Even) && !is(1, Even) && is(1, Number.isInteger));
    assert.ok(
      is(
        [1],
        ArrayOf((...args) => args.length === 1),
      ),
    );
    assert.equal(
      is("a", (text) => text.length),
      true,
    );
  });

  it("may have a check method, which outranks being a class", () => {
    class Short {
      static limit = 2;
      static check(text) {
        return text.length < this.limit;
      }
    }
    assert.ok(is("a", Short) && !is("ab", Short) && is("ab", { limit: 3, check: Short.check }));
  });

  it("is a TypeError otherwise, whatever the value", () => {
    assert.throws(() => is(1, { name: String }), {
      name: "TypeError",
      message: /got { name: String }.*write Shape/,
    });
    assert.throws(() => is({ a: 1 }, Shape({ a: lazy(() => []) })), /Expected a constraint/);
  });

  it("is not taken for a class because of a comment or a string", () => {
    for (const aside of [
      "/* this.a = 1 */",
      "// this.a = 1\n",
      '"\\" this.a = 1";',
      "`this.a = 1`;",
    ]) {
      assert.ok(is(5, new Function("x", `${aside} return x > 0`)), aside);
      const Class = new Function(`${aside} /\\/\\//; this.b = "'";`);
      assert.ok(is(new Class(), Class), aside);
    }
  });

  it("lets a predicate's own exception through", () => {
    assert.throws(() => is({ a: [1] }, Shape({ a: ArrayOf(Not(Where(fail))) })), /touched/);
  });

  it("rejects a value that throws when a predicate reads it", () => {
    assert.equal(
      is({ a: revokedProxy() }, (x) => x.a.b),
      false,
    );
  });

  it("refuses an asynchronous predicate", () => {
    assert.throws(() => is(1, async () => fail()), /must be synchronous/);
  });
});

describe("Standard Schema", () => {
  for (const [vendor, schema] of [
    ["zod", z.object({ a: z.number() })],
    ["valibot", v.object({ a: v.number() })],
    ["arktype", type({ a: "number" })],
  ]) {
    it(`takes a schema from ${vendor}`, () => {
      assert.ok(is({ a: 1 }, schema) && !is({ a: "1" }, schema));
      for (const value of awkwardValues) assert.equal(is(value, schema), false);
      assert.throws(() => assertIs([{ a: "1" }], ArrayOf(schema)), {
        message: new RegExp(`^\\[0\\]\\.a: expected ${vendor} schema, got "1" \\(.*number.*\\)$`),
      });
    });
  }

  it("refuses an asynchronous schema", () => {
    const schemas = [z.string().refine(async () => true), v.objectAsync({})];
    for (const schema of schemas) {
      assert.throws(() => is("a", schema), { name: "TypeError", message: /must be synchronous/ });
    }
  });

  it("says why Yup is refused, with a remedy that works", () => {
    const schema = yup.string().required();
    assert.throws(() => is("a", schema), {
      message: /^yup schema returned a promise.* for Yup, write \(x\) => schema\.isValidSync\(x\)/,
    });
    assert.deepEqual(["a", ""].map(All((x) => schema.isValidSync(x)).check), [true, false]);
  });

  it("keeps the error of a Zod refinement that throws", async () => {
    const fault = new RangeError("rule");
    const schema = z.string().refine(() => assert.fail(fault));
    let cause;
    assert.throws(
      () => is("a", schema),
      (error) => (({ cause } = error), /Zod when one throws/.test(error.message)),
    );
    await assert.rejects(cause, fault);
  });

  it("is offered by each constraint", () => {
    const { version, vendor, validate } = Shape({ tags: ArrayOf(String) })["~standard"];
    const value = { tags: [] };
    assert.deepEqual([version, vendor], [1, "fp-equal.macro"]);
    assert.equal(validate(value).value, value);
    assert.deepEqual(validate({ tags: ["a", 7] }), {
      issues: [{ message: "expected String, got 7", path: ["tags", 1] }],
    });
  });
});

describe("assertIs", () => {
  const Named = Shape({ name: String });
  const unreadable = Object.defineProperty({}, "name", { get: fail });

  it("returns for a value that passes", () => assert.equal(assertIs(1, Number), undefined));

  for (const [value, constraint, message] of [
    [{ tags: ["a", "b", 7] }, Shape({ tags: ArrayOf(String) }), "tags[2]: expected String, got 7"],
    [1, null, "expected null, got 1"],
    [7, Maybe(String), "expected Maybe(String), got 7"],
    [{ a: {} }, HashOf(Maybe(Named)), "a.name: expected String, got undefined"],
    [{ "a b": 0 }, HashOf(All(Number, NumGT(0))), '["a b"]: expected NumGT(0), got 0'],
    [{}, Any(Named, Shape({ id: 1 })), `expected Any(${Named}, Shape({ id: 1 })), got {}`],
    [[""], ArrayOf(Not("")), '[0]: expected Not(""), got ""'],
    [unreadable, Named, "name: expected String, got <unreadable>"],
  ]) {
    it(`says: ${message}`, () => {
      assert.throws(() => assertIs(value, constraint), { name: "TypeError", message });
    });
  }
});

describe("the ESM and CommonJS copies", () => {
  const other = createRequire(import.meta.url)("fp-equal.macro/runtime");

  it("accept each other's constraints and lazy values", () => {
    assert.notEqual(other.is, is);
    const Ring = other.Shape({ id: Number, next: Maybe(other.lazy(() => All(Ring))) });
    const ring = { id: 1 };
    ring.next = ring;
    assert.ok(
      is(ring, Ring) &&
        other.is(
          ring,
          lazy(() => Ring),
        ),
    );
    assert.throws(() => assertIs({ id: 1, next: {} }, Ring), /next\.id: expected Number/);
  });

  it("share the warning handler", () => {
    const heard = [];
    const restore = runtime.onWarning((message) => heard.push(message));
    other.isNumEqu("a", 1);
    restore();
    assert.deepEqual(heard, ['"a" is not a number']);
  });
});
