import { isNative, prototypesOf } from "../../values/classes.ts";
import { type Keyed, isRootPrototype, ownValue, sourceOf } from "../../values/kinds.ts";
import { withoutNestedState } from "./nested-classes.ts";
import { type Member, type Reader, membersOf, readersAmong } from "./readers.ts";
import { type Slot, slotsIn } from "./slots.ts";

/** What a class keeps outside its instances' enumerable fields, and how that can be seen. */
export interface HiddenState {
  /** The private fields and WeakMaps of the classes that a user wrote. */
  slots: Slot[];
  readers: Reader[];
  /** Whether it is or extends a class of the engine or the platform, whose slots have no names. */
  isHost: boolean;
  /** Whether it is a host class whose getters only describe what it holds, as a Blob's do. */
  isSealed: boolean;
  /** Whether its code may make fields that are not enumerable, or that have symbols for keys. */
  mayConcealFields: boolean;
}

const SEALED_TAGS = /^(Blob|CryptoKey)$|Stream/;
/** The methods of iterators, and of handles on something outside the program. */
const SEALED_METHODS = /^(next|close|terminate)$/;
/** `privateOf(this).cents`: the state is kept in some way that has no slot. */
const LOOKS_UP_THIS = /\(this\)[.[]/;
/** The web's classes have no such fields, so this is a user's class that is tagged as they are. */
const SETS_PUBLIC_FIELD = /\bthis\.[a-z]\w*\s*=[^=]/i;
const CONCEALS_FIELDS =
  /this\d*\[|[\n;{}]\s*\[[\w$.]+\]\s*[=;}]|(Propert|Field)\w*\(_?this\d*,\s*[^\s"]|\.defineProperty\(_?this/;

/** With `hasKnownContents`, the built-in class is compared elsewhere, and only subclasses count. */
export function hiddenStateOf(object: object, hasKnownContents: boolean): HiddenState {
  const prototypes = prototypesOf(object).filter((prototype) => !isRootPrototype(prototype));
  const firstHost = prototypes.findIndex(isHostPrototype);
  const hosts = firstHost < 0 ? [] : prototypes.splice(firstHost);
  if (hasKnownContents) hosts.length = 0;

  const classes = prototypes.map(examineClass);
  const slots = classes.flatMap((each) => each.slots);
  const readers = readersAmong(classes.flatMap((each) => each.members));
  const hostMembers = hosts.flatMap(membersOf);
  // The options are all that an Intl formatter holds.
  const options = hostMembers.find(({ key }) => key === "resolvedOptions");
  const hostReaders = options ? [{ ...options, slots: [] }] : readersAmong(hostMembers);
  const isHost = hosts.length > 0;
  return {
    slots,
    readers:
      isHost || slots.length > 0
        ? [...readers, ...hostReaders]
        : readers.filter(({ source }) => LOOKS_UP_THIS.test(source)),
    isHost,
    isSealed:
      hosts.some((host) => SEALED_TAGS.test(String(ownValue(host, Symbol.toStringTag)))) ||
      hostMembers.some(({ key, isGetter }) => !isGetter && SEALED_METHODS.test(String(key))),
    mayConcealFields: classes.some(({ source }) => CONCEALS_FIELDS.test(source)),
  };
}

function examineClass(prototype: object): { source: string; members: Member[]; slots: Slot[] } {
  // A parent that is written in place, in `extends`, is examined apart.
  const parentSource = classSourceOf(Object.getPrototypeOf(prototype) ?? {});
  const source = classSourceOf(prototype).replace(parentSource, "");
  const members = membersOf(prototype);
  const memberSources = members.map((member) => member.source);
  const slots = slotsIn(source, memberSources);
  return {
    source: withoutNestedState(source),
    slots,
    members: members.map((member) => ({
      ...member,
      source: withoutNestedState(member.source),
      slotsInScope: slots,
    })),
  };
}

function classSourceOf(prototype: object): string {
  const constructor = ownValue(prototype, "constructor");
  return typeof constructor === "function" ? sourceOf(constructor) : "";
}

/** Node and jsdom write their classes in JavaScript, but tag them as the web's standards require. */
function isHostPrototype(prototype: object): boolean {
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  const source = classSourceOf(prototype);
  if (tag?.configurable && tag.writable === false)
    return SEALED_TAGS.test(String(tag.value)) || !SETS_PUBLIC_FIELD.test(source);
  if (source) return isNative(source);
  const members = membersOf(prototype);
  return members.length > 0 && members.every((member) => isNative(member.source));
}

export function isDomNode(
  object: Keyed,
): object is Keyed & { isEqualNode(other: unknown): boolean } {
  return typeof object.isEqualNode === "function";
}
