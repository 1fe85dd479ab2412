import { defineConstraint } from "../constraints/define.ts";
import type { Methods } from "../constraints/references.ts";
import type { InferAll } from "../constraints/types.ts";
import { type EqualFunction, equalTo } from "../equality/protocol.ts";
import { refuse } from "../show/refuse.ts";
import { attempt, isObject, isPlainObject, ownValue } from "../values/kinds.ts";
import { DECLARED, DEFINITION, type Definition, definitionOf } from "./definition.ts";
import type { Interface, InterfaceOptions, MethodName } from "./types.ts";

/**
 * Defines an interface from a list of method names, or an object from name to arity.
 *
 * @example
 * const Sized = defineInterface("Sized", ["size"]);
 * const Stack = defineInterface("Stack", { push: 1, pop: 0 }, { extends: Sized });
 */
export function defineInterface<
  Name extends MethodName = never,
  const Parents extends Interface | readonly Interface[] = [],
>(
  name: string,
  methods: readonly Name[] | Record<Name, number>,
  options?: InterfaceOptions<Parents>,
): Interface<Methods<Name> & InferAll<Parents extends Interface ? [Parents] : Parents>>;
/**
 * Defines an interface whose instances have the given type, which must include what it extends.
 *
 * @example
 * const Sized = defineInterface<{ size(): number }>("Sized", ["size"]);
 */
export function defineInterface<T extends object = never>(
  name: string,
  methods: readonly NoInfer<keyof T & MethodName>[] | NoInfer<{ [Name in keyof T]?: number }>,
  options?: InterfaceOptions,
): Interface<T>;
export function defineInterface(
  name: string,
  methods: unknown,
  options?: InterfaceOptions,
): Interface {
  if (typeof name !== "string") refuse("defineInterface takes a name first", name);
  const parents = [options?.extends ?? []].flat().map(definitionOf);
  const arities: Definition["arities"] = new Map();
  for (const [method, arity] of [
    ...parents.flatMap((parent) => [...parent.arities]),
    ...entriesOf(methods),
  ]) {
    arities.set(method, arity ?? arities.get(method));
  }
  const lineage = parents.flatMap((parent) => parent.lineage);
  const defined: Interface = Object.assign(
    defineConstraint(
      () => name,
      (value) => interfacesOf(value).includes(defined),
    ),
    { name, methodNames: [...arities.keys()], [DEFINITION]: { arities, lineage } },
  );
  lineage.unshift(defined);
  return defined;
}

function entriesOf(methods: unknown): [MethodName, number?][] {
  const reject = (): never => refuse("Expected method names, or { name: arity }", methods);
  if (Array.isArray(methods)) {
    return methods.map((name: MethodName) =>
      typeof name === "string" || typeof name === "symbol" ? [name] : reject(),
    );
  }
  if (!isPlainObject(methods)) return reject();
  return Reflect.ownKeys(methods).map((name) => {
    const arity = methods[name] as number;
    return Number.isInteger(arity) && arity >= 0 ? [name, arity] : reject();
  });
}

/**
 * The interfaces that a value's class and its superclasses declare, with those that they extend.
 *
 * @example
 * implement(Point, Equal);
 * interfacesOf(new Point(1, 2)); // [Equal]
 */
export function interfacesOf(value: unknown): Interface[] {
  const declared = (isObject(value) && attempt(declaredAbove, value)) || [];
  return [...new Set(declared.map((each) => (definitionOf(each).isEqual ? Equal : each)))];
}

function declaredAbove(object: object): Interface[] {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype) return [];
  return [...((ownValue(prototype, DECLARED) ?? []) as Interface[]), ...declaredAbove(prototype)];
}

/**
 * The interface of the equality protocol: an `[equalTo](other, equal)` method.
 *
 * @example
 * implement(Point, Equal); // warns if Point has no [equalTo]
 */
export const Equal: Interface<Equatable> = /* @__PURE__ */ defineEqual();

interface Equatable {
  [equalTo](other: never, equal: EqualFunction): unknown;
}

function defineEqual(): Interface<Equatable> {
  const defined = defineInterface<Equatable>("Equal", [equalTo]);
  definitionOf(defined).isEqual = true;
  return defined;
}
