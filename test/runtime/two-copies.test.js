import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as esm from "fp-equal.macro/runtime";

const cjs = createRequire(import.meta.url)("fp-equal.macro/runtime");

for (const [name, ours, theirs] of [
  ["ESM", esm, cjs],
  ["CommonJS", cjs, esm],
]) {
  describe(`the ${name} runtime beside another copy`, () => {
    it("is a separate copy", () => assert.notEqual(ours.nil, theirs.nil));

    it("accepts its constraints", () => {
      const Tree = ours.Shape({ children: theirs.ArrayOf(theirs.lazy(() => Tree)) });
      const cyclic = { children: [] };
      cyclic.children.push(cyclic);
      assert.equal(ours.is(cyclic, Tree), true);
      assert.throws(() => ours.assertIs([1, "a"], theirs.ArrayOf(theirs.Int)), {
        message: '[1]: expected Int, got "a"',
      });
    });

    it("forces its lazy values, once", () => {
      let calls = 0;
      const later = theirs.lazy(() => ++calls);
      assert.deepEqual([ours.force(later), theirs.force(later)], [1, 1]);
      assert.equal(ours.equal([theirs.lazy(() => 2)], [2]), true);
    });

    it("walks, shows and compares its lists", () => {
      const mixed = ours.cons(
        1,
        theirs.lazy(() => theirs.list(2, 3)),
      );
      assert.equal(ours.first(theirs.rest(mixed)), 2);
      assert.deepEqual([...ours.zipWith(ours.add, mixed, theirs.list(1, 1))], [2, 3]);
      assert.equal(ours.show(mixed), "list(1, 2, 3)");
      assert.equal(ours.equal(mixed, ours.list(1, 2, 3)), true);
      assert.equal(ours.equal(theirs.list(1), ours.list(2)), false);
      assert.equal(ours.equal(theirs.nil, ours.nil), true);
      assert.equal(ours.equal(theirs.nil, mixed), undefined);
    });

    it("extends and declares its interfaces, and warns through its handler", () => {
      const Sized = theirs.defineInterface("Sized", ["size"]);
      const Sack = ours.defineInterface("Sack", [], { extends: Sized });
      class Bag {}
      const warnings = [];
      const restore = ours.onWarning((message) => warnings.push(message));
      theirs.implement(Bag, Sack);
      restore();
      assert.deepEqual(warnings, ["Bag does not implement Sack: size is missing"]);
      assert.deepEqual(ours.interfacesOf(new Bag()), [Sack, Sized]);
      assert.equal(ours.is(new Bag(), Sized), true);
    });

    it("shares its equality protocol", () => {
      class Id {
        constructor(id) {
          this.id = id;
        }
        [theirs.equalTo](other, equal) {
          return equal(this.id, other.id);
        }
      }
      theirs.implement(Id, theirs.Equal);
      assert.equal(ours.equal(new Id([1]), new Id([1])), true);
      assert.equal(ours.equal(new Id([1]), new Id([2])), false);
      assert.equal(ours.is(new Id(), ours.Equal), true);
      assert.equal(ours.is(new Id(), theirs.Equal), true);
      ours.implement(Id, ours.Equal);
      assert.deepEqual(ours.interfacesOf(new Id()), [ours.Equal]);
    });
  });
}
