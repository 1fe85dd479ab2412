import { createRandom } from "../random.js";
import { useRuntimeOnOtherTypes } from "./mixed-use.js";
import { Imported } from "./user.js";

class MyClass {}
class Heir extends MyClass {}

const MAKERS = [MyClass, Heir, Imported, Array, Date, Map, Object].map((type) => () => new type());

function beside(name, byHand, ours) {
  const random = createRandom();
  const values = () =>
    Array.from({ length: 512 }, () => MAKERS[random(MAKERS.length + 1)]?.() ?? "text");
  return {
    contestants: { "fp-equal.macro": () => (useRuntimeOnOtherTypes(), ours), [name]: () => byHand },
    inputs: () => values().map((value) => [value, undefined, byHand(value)]),
  };
}

export default {
  "`x is MyClass`": beside(
    "instanceof",
    (x) => x instanceof MyClass,
    (x) => x is MyClass,
  ),
  "`x is` an imported class": beside(
    "instanceof",
    (x) => x instanceof Imported,
    (x) => x is Imported,
  ),
  "`x is Date`": beside(
    "instanceof",
    (x) => x instanceof Date,
    (x) => x is Date,
  ),
  "`x is Map`": beside(
    "instanceof",
    (x) => x instanceof Map,
    (x) => x is Map,
  ),
  "`x is Array`": beside(
    "Array.isArray",
    (x) => Array.isArray(x),
    (x) => x is Array,
  ),
};
