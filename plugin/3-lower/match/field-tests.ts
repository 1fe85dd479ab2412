import type { types } from "@babel/core";
import type { Primitive } from "../../2-analyze/constants.ts";
import {
  isWildcard,
  partsWrittenIn,
  unknownPartsOf,
  type Literal,
  type Pattern,
} from "../../2-analyze/pattern.ts";
import type { Place } from "../../2-analyze/place.ts";
import { isOnNoPrimitive, withoutField } from "../specialize/check-writer.ts";
import { isComplete } from "../specialize/leaves.ts";

// A pattern is taken apart into tests of single fields, in the order written. Labels that name the same
// path get the same `Field`, so their tests can be compared:
//
//     [{ status: "idle" }, { const url }]    status is "idle"; the second is an object; it has url

/** The topic, or something that is read from it. */
export type Field = { parent?: Field; children: Map<string, Field> } & (
  | { kind: "held"; read(): types.Expression }
  /** An array literal that is never built. */
  | { kind: "elements"; elements: Field[] }
  | { kind: "key"; parent: Field; key: string }
  /** A field that is read in a `try`, as after `is`. */
  | { kind: "tried"; parent: Field; key: string }
  | { kind: "fromEnd"; parent: Field; count: number }
  | { kind: "slice"; parent: Field; start: number; after: number }
  /** A computed key. */
  | { kind: "expression"; place: Place<types.Expression> }
  /** A field whose key is computed, or is one that every object inherits and that counts only as its own. */
  | { kind: "own"; parent: Field; key: Field | string }
  | { kind: "others"; parent: Field; keys: (Field | string)[] }
);

export type FieldOf<Kind> = Extract<Field, { kind: Kind }>;

export type Test = { field: Field } & (
  | { kind: "values"; values: Primitive[] }
  | { kind: "atLeast"; count: number }
  | { kind: "object" | "array" }
  /** A type such as `String`. */
  | { kind: "type"; pattern: Pattern; name: string }
  /** That the parent has the field. One that is bound is read first, which mostly answers it. */
  | { kind: "present"; field: FieldOf<"key" | "own">; isRead: boolean }
  | { kind: "any" | "not"; alternatives: Test[][] }
  | { kind: "each"; pattern: Pattern; start: number; after: number }
  /** These two may run the user's code. */
  | { kind: "constraint"; pattern: Pattern }
  | { kind: "evaluate" }
);

export interface Demands {
  tests: Test[];
  bindings: [variable: Place<types.Identifier>, field: Field][];
}

export function heldField(read: () => types.Expression): Field {
  return { kind: "held", read, children: new Map() };
}

export function fieldAt(parent: Field, key: string | number): Field {
  if (parent.kind === "elements") return parent.elements.at(key as number) as Field;
  const isFromEnd = typeof key === "number" && key < 0;
  const name = isFromEnd ? `from end ${key}` : `key ${key}`;
  const field: Field = parent.children.get(name) ?? {
    parent,
    children: new Map(),
    ...(isFromEnd
      ? { kind: "fromEnd", count: -key }
      : { kind: key in Object.prototype ? "own" : "key", key: String(key) }),
  };
  parent.children.set(name, field);
  return field;
}

/**
 * How much of a pattern is taken apart: one constant field, as far as the rules of `is` allow; its literals and
 * `or`s; or the known constraints too.
 */
export type Depth = "constants" | "literals" | "constraints";

export function demandsOf(whole: Pattern, topic: Field, depth: Depth): Demands {
  const bindings: Demands["bindings"] = [];

  function testsOf(pattern: Pattern, field: Field): Test[] {
    const tests = isWildcard(pattern) ? [] : ownTestsOf(pattern, field);
    if (pattern.variable) bindings.push([pattern.variable, field]);
    return tests;
  }

  function ownTestsOf(pattern: Pattern, field: Field): Test[] {
    const { literal } = pattern;
    if (pattern.kind === "value") return [{ kind: "values", field, values: [pattern.value] }];
    if (pattern.kind === "leaf" && isComplete(pattern))
      return [{ kind: "type", field, pattern, name: pattern.name }];
    if (depth === "constants" && field.kind !== "elements") return triedTests(pattern, field);
    const each = (parts: Pattern[]): Test[][] => parts.map((part) => testsOf(part, field));
    if (pattern.isOr) return anyOf(field, each(partsWrittenIn(pattern)));
    if (literal && !literal.isOpaque)
      return (literal.node.type === "ArrayExpression" ? listTests : objectTests)(literal, field);
    if (depth === "constraints") {
      if (pattern.kind === "All") return each(pattern.parts).flat();
      if (pattern.kind === "Any") return anyOf(field, each(pattern.parts));
      if (pattern.kind === "Not")
        return [{ kind: "not", field, alternatives: each(pattern.parts) }];
      if (pattern.kind === "Maybe") {
        const isNullish: Test = { kind: "values", field, values: [undefined, null] };
        return anyOf(field, [[isNullish], ...each(pattern.parts)]);
      }
      if (pattern.kind === "leaf" && pattern.name === "Array") return [{ kind: "array", field }];
      const elements = eachElement(pattern, field, 0, 0);
      if (elements) return [{ kind: "array", field }, elements];
    }
    return [{ kind: "constraint", field, pattern }];
  }

  function eachElement(list: Pattern, field: Field, start: number, after: number): Test | false {
    const isKnown = depth === "constraints" && unknownPartsOf(list).length === 0;
    const pattern = isKnown && list.kind === "ArrayOf" && list.parts[0];
    return pattern ? { kind: "each", field, pattern, start, after } : false;
  }

  function listTests({ fields, rest }: Literal, list: Field): Test[] {
    const [count, start = count] = [fields.length, rest?.index];
    const after = count - start;
    const elementTests = (some: Literal["fields"]): Test[] =>
      some.flatMap(({ key, pattern }) => testsOf(pattern, fieldAt(list, key as number)));
    const restTests = (pattern: Pattern): Test[] => {
      const field: Field = { kind: "slice", parent: list, start, after, children: new Map() };
      const inPlace = eachElement(pattern, list, start, after);
      if (inPlace && pattern.variable) bindings.push([pattern.variable, field]);
      return inPlace ? [inPlace] : testsOf(pattern, field);
    };
    const tests = [
      ...elementTests(fields.slice(0, start)),
      ...(rest ? restTests(rest.pattern) : []),
      ...elementTests(fields.slice(start)),
    ];
    if (list.kind === "elements") return tests;
    const field = fieldAt(list, "length");
    if (!rest) tests.unshift({ kind: "values", field, values: [count] });
    else if (count > 0) tests.unshift({ kind: "atLeast", field, count });
    return [{ kind: "array", field: list }, ...tests];
  }

  function objectTests({ fields, rest }: Literal, parent: Field): Test[] {
    const keys = fields.map(({ key, computedKey: place }): Field | string =>
      place ? { kind: "expression", place, children: new Map() } : String(key),
    );
    const tests = fields.flatMap(({ pattern }, index): Test[] => {
      const key = keys[index] as Field | string;
      const isNamed = typeof key === "string";
      const field = (
        isNamed ? fieldAt(parent, key) : { kind: "own", parent, key, children: new Map() }
      ) as FieldOf<"key" | "own">;
      const own = testsOf(pattern, field);
      const isRead = pattern.variable !== undefined && field.kind === "key";
      if (isWildcard(pattern)) own.push({ kind: "present", field, isRead });
      return isNamed ? own : [{ kind: "evaluate", field: key }, ...own];
    });
    if (rest) testsOf(rest.pattern, { kind: "others", parent, keys, children: new Map() });
    return provesObject(tests[0], parent) ? tests : [{ kind: "object", field: parent }, ...tests];
  }

  return { tests: testsOf(whole, topic), bindings };
}

/** A constant that only an object can have is tested first, unless a predicate could notice. */
function triedTests(pattern: Pattern, parent: Field): Test[] {
  const whole: Test[] = [{ kind: "constraint", field: parent, pattern }];
  if (pattern.kind !== "Shape" || !pattern.literal || unknownPartsOf(pattern).length > 0)
    return whole;
  const index = pattern.parts.findIndex(({ kind }) => kind === "value");
  const [key = "", part] = [pattern.keys[index], pattern.parts[index]];
  if (part?.kind !== "value" || part.value === undefined || !isOnNoPrimitive(key)) return whole;
  const field = parent.children.get(key) ?? { kind: "tried", parent, key, children: new Map() };
  parent.children.set(key, field);
  const rest = withoutField(pattern, key);
  const first: Test = { kind: "values", field, values: [part.value] };
  return rest ? [first, { kind: "constraint", field: parent, pattern: rest }] : [first];
}

function anyOf(field: Field, alternatives: Test[][]): Test[] {
  const constants = alternatives.map(([test, further]) =>
    test?.kind === "values" && test.field === field && !further ? test.values : undefined,
  );
  return constants.every((values) => values !== undefined)
    ? [{ kind: "values", field, values: constants.flat() }]
    : [{ kind: "any", field, alternatives }];
}

/** `x?.kind === "a"` needs no test that `x` is an object, since no primitive has a `kind`. */
function provesObject(test: Test | undefined, object: Field): boolean {
  const needsData =
    test?.kind === "values"
      ? !test.values.includes(undefined)
      : test?.kind === "type" || test?.kind === "object" || test?.kind === "array";
  let field = test?.field;
  while (field?.kind === "key" && field.parent !== object) field = field.parent;
  return needsData && field?.kind === "key" && isOnNoPrimitive(field.key);
}

/** Whether a value that has passed `fact` passes `test`, whatever code has run since. */
export function implies(fact: Test, test: Test): boolean {
  if (fact === test) return true;
  if (fact.field !== test.field) return false;
  if (fact.kind === "values" && test.kind === "values")
    return fact.values.every((value) => test.values.includes(value));
  if (fact.kind === "atLeast" && test.kind === "atLeast") return fact.count >= test.count;
  if (fact.kind === "values" && test.kind === "atLeast")
    return fact.values.every((value) => typeof value === "number" && value >= test.count);
  if (fact.kind === "type" && test.kind === "type") return fact.name === test.name;
  return fact.kind === test.kind && (fact.kind === "object" || fact.kind === "array");
}

export function isSameTest(a: Test, b: Test): boolean {
  const areKeys = a.kind === "present" && b.kind === "present" && a.isRead === b.isRead;
  return areKeys ? a.field === b.field : implies(a, b) && implies(b, a);
}

/** Whether no value passes both. */
export function excludes(a: Test, b: Test): boolean {
  const areConstants = a.field === b.field && a.kind === "values" && b.kind === "values";
  return areConstants && !a.values.some((value) => b.values.includes(value));
}
