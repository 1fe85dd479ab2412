import fc from "fast-check";

// Random patterns and values, with a plain interpreter that says what a pattern means.

const constants = fc.constantFrom(0, 1, "a", true, null, undefined);
const keys = fc.constantFrom("a", "b");
const few = (item) => fc.array(item, { maxLength: 2 });
const fieldsOf = (item) => fc.dictionary(keys, item, { maxKeys: 2, noNullPrototype: true });
const ofKind = (kind, parts) =>
  fc.record({ kind: fc.constant(kind), isNamed: fc.boolean(), ...parts });

export const { values, patterns } = fc.letrec((tie) => ({
  values: fc.oneof(
    { maxDepth: 2 },
    constants,
    fc.array(tie("values"), { maxLength: 3 }),
    fieldsOf(tie("values")),
  ),
  patterns: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      ofKind("value", { value: constants }),
      ofKind("wildcard"),
      ofKind("type", { name: fc.constantFrom("String", "Number", "Boolean") }),
    ),
    ofKind("object", { fields: fieldsOf(tie("patterns")), hasRest: fc.boolean() }),
    ofKind("list", { items: few(tie("patterns")) }),
    ofKind("open", {
      items: few(tie("patterns")),
      after: few(tie("patterns")),
      each: fc.option(tie("patterns")),
    }),
    ofKind("or", { parts: fc.tuple(tie("patterns"), tie("patterns")) }),
    ofKind("not", { part: tie("patterns") }),
  ),
}));

/** The pattern's text. With `names`, it binds names wherever it may, and adds them to that list. */
export function sourceOf(pattern, names) {
  const inner = (part) => sourceOf(part, names);
  const bind = () => `const n${names.push(`n${names.length}`) - 1}`;
  const rest = ({ each }) => (each ? `...ArrayOf(${sourceOf(each)})` : `...${names ? bind() : ""}`);
  const text = {
    value: ({ value }) => JSON.stringify(value) ?? "undefined",
    wildcard: () => "_",
    type: ({ name }) => name,
    object: ({ fields, hasRest }) => {
      const written = Object.entries(fields).map(([key, part]) => `${key}: ${inner(part)}`);
      return `{ ${[...written, ...(hasRest && names ? [`...${bind()}`] : [])]} }`;
    },
    list: ({ items }) => `[${items.map(inner)}]`,
    open: ({ items, after }) => `[${[...items.map(inner), rest(pattern), ...after.map(inner)]}]`,
    or: ({ parts }) => parts.map((part) => sourceOf(part)).join(" or "),
    not: ({ part }) => `Not(${sourceOf(part)})`,
    maybe: ({ part }) => `Maybe(${sourceOf(part)})`,
    asked: ({ id }) => `((value) => ask(${id}, value))`,
  }[pattern.kind](pattern);
  if (!names || !pattern.isNamed) return text;
  return text === "_" ? bind() : `${text} as ${bind()}`;
}

/** The values of the names, in the order of `sourceOf`, or nothing if the value does not fit. */
export function bindingsOf(pattern, value) {
  const bound = [];
  const fits = (part, item) => {
    const found = bindingsOf(part, item);
    return found && bound.push(...found) >= 0;
  };
  const allFit = (parts, start) => parts.every((part, index) => fits(part, value[start + index]));
  const isHit = {
    value: () => value === pattern.value,
    wildcard: () => true,
    type: ({ name }) => typeof value === name.toLowerCase(),
    object({ fields, hasRest }) {
      if (Object(value) !== value) return false;
      const hasField = ([key, part]) =>
        fits(part, value[key]) && (part.kind !== "wildcard" || key in value);
      if (!Object.entries(fields).every(hasField)) return false;
      const others = () => Object.entries(value).filter(([key]) => !(key in fields));
      return !hasRest || bound.push(Object.fromEntries(others()));
    },
    list: ({ items }) => Array.isArray(value) && value.length === items.length && allFit(items, 0),
    open({ items, after, each }) {
      if (!Array.isArray(value) || value.length < items.length + after.length) return false;
      const end = value.length - after.length;
      const middle = value.slice(items.length, end);
      const restFits = () =>
        each ? middle.every((item) => bindingsOf(each, item)) : bound.push(middle);
      return allFit(items, 0) && restFits() && allFit(after, end);
    },
    or: ({ parts }) => parts.some((part) => bindingsOf(part, value)),
    not: ({ part }) => !bindingsOf(part, value),
    maybe: ({ part }) => value === null || value === undefined || bindingsOf(part, value),
    asked: ({ id, ask }) => ask(id, value),
  }[pattern.kind](pattern);
  return isHit ? [...bound, ...(pattern.isNamed ? [value] : [])] : undefined;
}
