import assert from "node:assert/strict";
import { mock } from "node:test";
import {
  ArrayOf,
  Equal,
  Maybe,
  assertIs,
  defineInterface,
  equalTo,
  implement,
  interfacesOf,
  is,
  onWarning,
} from "fp-equal.macro/runtime";
import { awkwardValues, fail } from "./awkward-values.js";

describe("interfaces", () => {
  const Sized = defineInterface("Sized", { size: 0 });
  const Stack = defineInterface("Stack", { push: 1, pop: 0 }, { extends: Sized });
  const Marker = defineInterface("Marker", []);
  let warnings, restore;
  beforeEach(() => {
    warnings = [];
    restore = onWarning((message) => warnings.push(message));
  });
  afterEach(() => restore());

  it("have a name, and each method name once", () => {
    const Both = defineInterface("Both", ["size", Symbol.iterator], { extends: [Stack, Sized] });
    assert.equal(Both.name, "Both");
    assert.deepEqual(Both.methodNames, ["size", "push", "pop", Symbol.iterator]);
    assert.deepEqual(Equal.methodNames, [equalTo]);
  });

  it("count inherited methods", () => {
    class Base {
      size() {}
    }
    implement(class extends Base {}, Sized);
    assert.deepEqual(warnings, []);
  });

  it("warn once for each interface, naming every fault", () => {
    class Box {
      push() {}
      get size() {
        return fail();
      }
    }
    implement(Box, Stack, Marker, Equal);
    assert.deepEqual(warnings, [
      "Box does not implement Stack: size is missing; push has arity 0, not 1; pop is missing",
      "Box does not implement Equal: [Symbol(fp-equal.macro/equalTo)] is missing",
    ]);
    assert.equal(is(new Box(), Stack), true);
  });

  it("keep an inherited arity when a method is named again", () => {
    class Box {
      size(unit) {
        return unit;
      }
    }
    implement(Box, defineInterface("Again", ["size"], { extends: Sized }));
    assert.deepEqual(warnings, ["Box does not implement Again: size has arity 1, not 0"]);
  });

  it("warn on the console when there is no handler", () => {
    onWarning(undefined);
    const warn = mock.method(console, "warn", (message) => warnings.push(message));
    try {
      implement(class Box {}, Sized);
    } finally {
      warn.mock.restore();
    }
    assert.deepEqual(warnings, ["Box does not implement Sized: size is missing"]);
  });

  it("hold for subclasses, whichever class declares first", () => {
    class Base {}
    class Derived extends Base {}
    implement(Derived, Stack);
    implement(Base, Marker);
    implement(Base, Sized);
    assert.deepEqual(interfacesOf(new Derived()), [Stack, Sized, Marker]);
    assert.deepEqual(interfacesOf(new Base()), [Marker, Sized]);
    assert.equal(is(new Derived(), Marker), true);
    assert.equal(is(new Base(), Stack), false);
    assert.equal(is(Base, Marker), false);
    assert.equal(is(new Base(), defineInterface("Marker", [])), false);
  });

  it("reject whatever has not declared them, without throwing", () => {
    const endless = new Proxy({}, { getPrototypeOf: () => endless });
    for (const value of [{ size() {} }, null, 1, endless, ...awkwardValues]) {
      assert.equal(is(value, Sized), false);
      assert.deepEqual(interfacesOf(value), []);
    }
  });

  it("are constraints", () => {
    class Box {}
    implement(Box, Marker);
    assert.equal(String(Maybe(Marker)), "Maybe(Marker)");
    assert.throws(() => assertIs([new Box(), 1], ArrayOf(Marker)), {
      message: "[1]: expected Marker, got 1",
    });
  });

  it("say what is wrong with an argument", () => {
    for (const [misuse, message] of [
      [() => defineInterface(["a"]), /takes a name first, got \["a"\]/],
      ...["a", [1], { a: -1 }, { a: "1" }, undefined].map((methods) => [
        () => defineInterface("I", methods),
        /^Expected method names/,
      ]),
      [() => defineInterface("I", [], { extends: Map }), "Expected an interface, got Map"],
      [() => implement({}, Sized), "implement takes a class, got {}"],
      [() => implement(class {}, undefined), "Expected an interface, got undefined"],
    ]) {
      assert.throws(misuse, { name: "TypeError", message });
    }
  });
});
