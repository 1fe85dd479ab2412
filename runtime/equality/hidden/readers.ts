import { type Keyed, sourceOf } from "../../values/kinds.ts";
import { METHOD_GUARD, type Slot, namesIn } from "./slots.ts";

/** A method or a getter, from a prototype. */
export interface Member {
  key: PropertyKey;
  isGetter: boolean;
  source: string;
  /** The slots of its own class, which are the only ones that it can name. */
  slotsInScope?: Slot[];
}

/** A member through which an object shows its state. */
export interface Reader extends Member {
  /** The slots that it reads. */
  slots: Slot[];
}

const CONVERSIONS = /^(toJSON|toString|valueOf|Symbol\(Symbol\.(toPrimitive|iterator)\))$/;

/** Code that uses up a field as it reads it, as a queue's iterator may. */
const CONSUMES =
  /this(\.#?\w+|(,[^()]*)?\))\.(shift|pop|splice|next|read)\(|this\.#\w+(\+\+|--)|(\+\+|--)this\.#/;

/** A read of a field's length, which says too little about the field. */
const MEASURES = /(\.#[\w$]+|\([^()]*\bthis\b[^()]*\))\.(length|size)\b/g;

const MEMBER_USE = /(?:this|super)\.([\w$]+)/g;

/** More than this, beyond the size that it declares, and an iterable is taken for endless. */
const MOST_ENTRIES = 1_000_000;

export function membersOf(prototype: object): Member[] {
  return Reflect.ownKeys(prototype).flatMap((key) => {
    const { get, value = get } = Object.getOwnPropertyDescriptor(prototype, key) ?? {};
    const isMember = typeof value === "function" && key !== "constructor";
    return isMember ? { key, isGetter: !!get, source: sourceOf(value) } : [];
  });
}

/** `members` lists those of a subclass before those that they override. */
export function readersAmong(members: Member[]): Reader[] {
  return members.flatMap((member) => {
    const { key, isGetter } = member;
    const isReader = isGetter ? typeof key === "string" : CONVERSIONS.test(String(key));
    if (!isReader || members.find((other) => other.key === key) !== member) return [];
    const reached = withCallees(member, members);
    if (reached.some(({ source }) => CONSUMES.test(source))) return [];
    return { ...member, slots: reached.flatMap(slotsReadBy) };
  });
}

function withCallees(first: Member, members: Member[]): Member[] {
  const reached = new Set([first]);
  for (const { source } of reached) {
    const keys: unknown[] = Array.from(source.matchAll(MEMBER_USE), ([, name]) => name);
    for (const member of members) if (keys.includes(member.key)) reached.add(member);
  }
  return [...reached];
}

function slotsReadBy({ source, slotsInScope = [] }: Member): Slot[] {
  const names = namesIn(source.replace(MEASURES, ""));
  const isPrivateMethod = (name: string): boolean =>
    METHOD_GUARD.test(name) ||
    (name[0] === "#" &&
      source.includes(`this.${name}`) &&
      !slotsInScope.some((slot) => slot.name === name));
  // A private method has no source of its own to look at, so it is trusted to read everything.
  if (names.some(isPrivateMethod)) return slotsInScope;
  return slotsInScope.filter(({ name }) => names.includes(name));
}

/** What the reader shows of the object. It throws where there is nothing to show. */
export function read(object: Keyed, { key, isGetter }: Member): unknown {
  if (isGetter) return object[key];
  const call = (...args: unknown[]): unknown =>
    (object[key] as (...args: unknown[]) => unknown)(...args);
  if (key !== Symbol.iterator) return key === Symbol.toPrimitive ? call("default") : call();

  const iterator = call() as Iterator<unknown>;
  // An iterator that is handed out twice is the only one, and would be used up.
  if (iterator === call()) throw new TypeError();
  const most = MOST_ENTRIES + (Number(object.size ?? object.length) || 0);
  const entries: unknown[] = [];
  for (const entry of { [Symbol.iterator]: () => iterator })
    if (entries.push(entry) > most) throw new RangeError();
  return entries;
}
