import assert from "node:assert/strict";
import FakeTimers from "@sinonjs/fake-timers";
import { computed, reactive } from "@vue/reactivity";
import querystring from "fast-querystring";
import {
  HashOf,
  HashRef,
  Shape,
  assertEqual,
  equal,
  equalBy,
  eqv,
  is,
} from "fp-equal.macro/runtime";
import { JSDOM } from "jsdom";
import { makeAutoObservable } from "mobx";
import { createContext, createElement } from "react";
import { renderToString } from "react-dom/server";
import { WRAPPERS } from "./wrappers.js";

/** In both directions, and hashed. */
function assertAnswer(a, b, expected, compare = equal) {
  const hashed = compare(new Set([[a], [0, 0]]), new Set([[0, 0], [b]]));
  assert.deepEqual([compare(a, b), compare(b, a), hashed], [expected, expected, expected === true]);
}

describe("equal, on what applications hold", () => {
  for (const [name, wrap] of Object.entries(WRAPPERS)) {
    it(`sees through ${name}`, () => {
      const [a, b] = [{ id: 1 }, { id: 2 }];
      for (const make of [
        (x, y) => ({ x, y }),
        (x, y) => [x, y],
        (x, y) => new Set([x, y]),
        (x, y) => new Map().set("x", x).set("y", y),
        (x, y) => new Map().set(x, 0).set(y, 0),
      ]) {
        const value = make(a, b);
        assertAnswer(wrap(value), value, true);
        assertAnswer(wrap(make(a, b)), make(a, { id: 1 }), false);
      }
      assert.throws(() => assertEqual(wrap(new Set([1])), new Set([2])), /got new Set\(\[1\]\)/);
    });
  }

  it("sees the changes made to a draft", () => {
    const map = new Map([["a", { n: 1 }]]);
    const draft = WRAPPERS["Immer's draft"](map);
    draft.get("a").n = 2;
    assertAnswer(draft, map, false);
    assertAnswer(draft, new Map([["a", { n: 2 }]]), true);
  });

  it("lets a computed value track what it compares", () => {
    const state = reactive({ tags: new Set([{ n: 1 }]) });
    const isDone = computed(() => eqv(state, { tags: new Set([{ n: 2 }]) }));
    assert.equal(isDone.value, false);
    for (const tag of state.tags) tag.n = 2;
    assert.equal(isDone.value, true);
  });

  it("takes Vue's proxy of an instance for that instance", () => {
    class Secret {
      #n;
      constructor(n) {
        this.#n = n;
      }
      get n() {
        return this.#n;
      }
    }
    for (const value of [new Secret(1), new WeakMap()]) assertAnswer(reactive(value), value, true);
    assertAnswer(reactive(new Secret(1)), new Secret(1), true, eqv);
    assertAnswer(reactive(new Secret(1)), new Secret(2), false, eqv);
  });

  it("ignores what MobX adds to a store", () => {
    class Store {
      constructor(key, n) {
        this[key] = n;
        makeAutoObservable(this, {}, { autoBind: true });
      }
      get twice() {
        return 2 * this.n;
      }
      clear() {
        this.n = 0;
      }
    }
    assertAnswer(new Store("n", 1), new Store("n", 1), true, eqv);
    assertAnswer(new Store("n", 1), new Store("n", 2), false, eqv);
  });

  it("takes a fake timer's Date for a Date, also once the timers are real again", () => {
    const due = new Date(5);
    const fakeNow = (use) => {
      const clock = FakeTimers.install({ now: 5, toFake: ["Date"] });
      try {
        return use(new Date());
      } finally {
        clock.uninstall();
      }
    };
    fakeNow((now) => {
      assertAnswer(now, due, true);
      assertAnswer(new Date(6), due, false);
      assertAnswer(new (class Deadline extends Date {})(5), due, undefined);
    });
    assertAnswer(
      fakeNow((now) => now),
      due,
      true,
    );
  });

  it("answers for a proxy of a built-in, by value where the proxy lets it be read", () => {
    const get = (target, key) =>
      typeof target[key] === "function" ? target[key].bind(target) : target[key];
    for (const value of [
      new Date(5),
      /a/,
      new Set([1]),
      new Map([[1, 2]]),
      Object(1),
      new Uint8Array(1),
      new ArrayBuffer(1),
    ]) {
      const proxy = new Proxy(value, {});
      assertAnswer(proxy, value, false);
      assertAnswer(proxy, proxy, true);
      assert.throws(() => assertEqual(proxy, value), /hidden state/);
      if (!(value instanceof ArrayBuffer)) assertAnswer(new Proxy(value, { get }), value, true);
    }
  });

  it("compares React elements by type, key and props", () => {
    const render = (type, props) => {
      let element;
      const Owner = () => (element = createElement(type, props, createElement("b", null, "text")));
      renderToString(createElement(Owner));
      return element;
    };
    const first = render("p", { key: 1, id: "a" });
    assert.ok(first._owner, "a development build");
    assertAnswer(first, render("p", { key: 1, id: "a" }), true);
    assertAnswer(first, render("i", { key: 1, id: "a" }), false);
    assertAnswer(first, render("p", { key: 2, id: "a" }), false);
    assertAnswer(first, render("p", { key: 1, id: "b" }), false);
    assertAnswer(createElement(createContext(0)), createElement(createContext(0)), false);
    assertAnswer({ $$typeof: 1, _owner: 1 }, { $$typeof: 1, _owner: 2 }, false);
  });

  it("takes an object that inherits nothing for a plain one", () => {
    const query = querystring.parse("page=2");
    assertAnswer(query, { page: "2" }, true);
    assertAnswer(query, { page: "3" }, false);
    assert.ok(is(query, HashRef) && is(query, HashOf(String)) && !is(query, HashOf(Number)));
    assert.ok(!is(Object.create(Object.assign(Object.create(null), { page: "2" })), HashRef));
  });

  it("takes a host's records for plain objects", () => {
    const { dataset } = JSDOM.fragment('<p data-page="2">').firstChild;
    for (const record of [process.env, dataset]) {
      assert.ok(is(record, HashRef) && is(record, HashOf(String)) && !is(record, HashOf(Number)));
      assert.ok(equalBy(HashOf(String))(record, { ...record }));
      assertAnswer(record, { ...record }, true);
      assertAnswer(record, { ...record, "one more": "" }, false);
    }
    assert.ok(is({ ...process.env }, Shape(process.env)));
  });

  it("takes no instance of a class without members for a plain object", () => {
    const module = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    for (const instance of [new (class {})(), new (function () {})(), module])
      assert.equal(is(instance, HashRef), false);
  });
});
