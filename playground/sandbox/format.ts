import { show } from "fp-equal.macro/runtime";
import { formatWithOptions, inspect } from "node-inspect-extracted";
import { STRUCTURE } from "../../runtime/values/constraint-key.ts";
import { LAZY } from "../../runtime/values/lazy.ts";
import { LIST } from "../../runtime/values/list-cells.ts";

/** The text of a value that Node's printer would get wrong in a browser, or else the value. */
function ownText(this: object): unknown {
  // Only the engine can see into these two.
  if (this instanceof Promise) return "Promise { <await it to see its value> }";
  const tag = Object.prototype.toString.call(this).slice("[object ".length, -1);
  if (/Iterator|Generator/.test(tag) && "next" in this)
    return `${tag} { <loop over it to see its items> }`;
  // An error's stack would have the lines of the compiled code.
  const isShown = this instanceof Error || [LIST, LAZY, STRUCTURE].some((key) => key in this);
  if (isShown) return show(this);
  // The browser's own classes, such as URLSearchParams, hold their data in no field.
  const isOpaque = !/^(?:Object|Map|Set)$/.test(tag) && Reflect.ownKeys(this).length === 0;
  return isOpaque && show(this).startsWith("new ") ? show(this) : this;
}

/** The arguments of `console.log` as Node prints them. */
export function format(values: unknown[]): string {
  // The printer has no other hook that reaches every nested value.
  Reflect.defineProperty(Object.prototype, inspect.custom, {
    value: ownText,
    writable: true,
    configurable: true,
  });
  try {
    return formatWithOptions({ depth: 8, maxStringLength: null }, ...values);
  } finally {
    Reflect.deleteProperty(Object.prototype, inspect.custom);
  }
}
