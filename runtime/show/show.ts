import { STRUCTURE } from "../values/constraint-key.ts";
import { LAZY, type LazyCell } from "../values/lazy.ts";
import { LIST } from "../values/list-cells.ts";
import { builtInName, classesOf } from "../values/classes.ts";
import { type Keyed, attempt, isObject, ownValue } from "../values/kinds.ts";
import { constructorArgument } from "./opaque.ts";
import { showKey, showPrimitive, truncate } from "./primitives.ts";

const MOST_LEVELS = 8;
const MOST_ITEMS = 30;
/** Once about this many characters are printed, whatever remains is an ellipsis. */
const ROOM = 600;

interface Printer {
  room: number;
  readonly ancestors: object[];
}

/**
 * Prints a value as source-like text of bounded size. It never throws, runs no getter or
 * conversion of the value's, and forces nothing.
 *
 * @example
 * show({ tags: new Set(["a"]), next: list(1, 2) }); // '{ tags: new Set(["a"]), next: list(1, 2) }'
 */
export function show(value: unknown): string {
  return print({ room: ROOM, ancestors: [] }, value);
}

function print(printer: Printer, value: unknown): string {
  const { room, ancestors } = printer;
  let text = "…";
  if (!isObject(value)) text = showPrimitive(value);
  else if (ancestors.includes(value)) text = "<cycle>";
  else if (ancestors.length < MOST_LEVELS) {
    ancestors.push(value);
    text = attempt((object) => printObject(printer, object), value) ?? "<unreadable>";
    ancestors.pop();
  }
  printer.room = room - text.length;
  return text;
}

function printObject(printer: Printer, object: Keyed): string {
  if (typeof object === "function") return nameOf(object) || "<function>";
  const cell = ownValue(object, LAZY) as LazyCell | undefined;
  if (cell) return cell.thunk ? "lazy(…)" : print(printer, cell.value);
  if (ownValue(object, STRUCTURE)) return truncate(String(object));
  if (listKindOf(object)) return printList(printer, object);

  const classes = classesOf(object);
  const name = classes[0] ? nameOf(classes[0]) : "";
  const builtIns = classes.map(builtInName);
  // The nearest built-in class. A user's own may be named Map too.
  const kind = builtIns.find((builtIn) => builtIn && builtIn !== "Object");
  const property = (key: PropertyKey): string => printProperty(printer, object, key);

  if (Array.isArray(object)) return `[${printItems(printer, [].keys.call(object), property)}]`;
  if (kind === "RegExp") return truncate(String(new RegExp(object as object as RegExp)));
  if (kind === "Map" || kind === "Set") {
    const items: Iterable<unknown> = globalThis[kind].prototype[Symbol.iterator].call(object);
    return `new ${name}([${printItems(printer, items, (item) => print(printer, item))}])`;
  }
  // Some hosts write their classes, such as URL, in JavaScript.
  const argument = attempt((instance) => constructorArgument(instance, kind ?? name), object);
  if (argument !== undefined) return `new ${name}(${print(printer, argument)})`;

  const keys = Reflect.ownKeys(object).filter((key) => ({}).propertyIsEnumerable.call(object, key));
  const fields = printItems(printer, keys, (key) => {
    const label = showKey(key);
    printer.room -= label.length;
    return `${label}: ${property(key)}`;
  });
  const braces = fields ? `{ ${fields} }` : "{}";
  if (builtIns.includes("Error")) {
    const message = print(printer, ownValue(object, "message") ?? "");
    return `new ${name}(${message})${fields && ` ${braces}`}`;
  }
  return name && name !== "Object" ? `${name} ${braces}` : braces;
}

/** `list(1, 2)` if the end is known or out of sight, and otherwise `cons(1, cons(2, lazy(…)))`. */
function printList(printer: Printer, tail: unknown): string {
  const heads: unknown[] = [];
  while (listKindOf(tail) === "pair" && heads.length <= MOST_ITEMS) {
    heads.push(ownValue(tail as object, "head"));
    tail = ownValue(tail as object, "tail");
    const cell = ownValue(Object(tail), LAZY) as LazyCell | undefined;
    if (cell && !cell.thunk) tail = cell.value;
  }
  if (heads.length === 0) return "nil";
  if (listKindOf(tail))
    return `list(${printItems(printer, heads, (item) => print(printer, item))})`;
  let closing = "";
  const opening = printItems(printer, heads, (item) => {
    closing += ")";
    return `cons(${print(printer, item)}`;
  });
  return `${opening}, ${print(printer, tail)}${closing}`;
}

function listKindOf(value: unknown): unknown {
  return isObject(value) && ownValue(Object.getPrototypeOf(value) ?? {}, LIST);
}

function printItems<Item>(
  printer: Printer,
  items: Iterable<Item>,
  printItem: (item: Item) => string,
): string {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length === MOST_ITEMS || printer.room <= 0) {
      texts.push("…");
      break;
    }
    texts.push(printItem(item));
    printer.room -= ", ".length;
  }
  return texts.join(", ");
}

function printProperty(printer: Printer, object: object, key: PropertyKey): string {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  return descriptor?.get ? "<getter>" : print(printer, descriptor?.value);
}

function nameOf(fn: object): string {
  const name = ownValue(fn, "name");
  return typeof name === "string" ? truncate(name) : "";
}
