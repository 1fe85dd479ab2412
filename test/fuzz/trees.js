import assert from "node:assert/strict";
import { createRandom } from "../../bench/random.js";
import { run } from "../support/babel.js";
import { bindingsOf, sourceOf } from "../support/patterns.js";

// The patterns and the values of one case all follow one random layout, so that the arms overlap and often hit.

const CONSTANTS = [0, 1, "a", undefined];

function generators(seed, ask) {
  const below = createRandom(Math.imul(seed, 2654435761));
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, (_, index) => make(index));
  const mapFields = (fields, change) =>
    Object.fromEntries(fields.map(([key, part]) => [key, change(part)]));

  function layout(depth) {
    const kind = depth === 0 ? 0 : below(5);
    if (kind < 2) return {};
    if (kind === 2) return { items: some(2, () => layout(depth - 1)) };
    return { fields: some(3, (index) => [["a", "b", "length"][index], layout(depth - 1)]) };
  }

  function value({ items, fields }) {
    if (below(9) === 0) return pick([null, "a", [], {}, 1]);
    if (items) return [...items, ...items].slice(0, items.length + pick([0, 0, 0, 1])).map(value);
    const present = fields?.filter(() => below(8) > 0);
    return present ? mapFields(present, value) : pick(CONSTANTS);
  }

  function form(shape) {
    const { items, fields } = shape;
    const inner = () => pattern(shape);
    const unusual = [
      () => ({ kind: "wildcard" }),
      () => ({ kind: "wildcard" }),
      () => ({ kind: "or", parts: [inner(), inner()] }),
      () => ({ kind: pick(["not", "maybe"]), part: inner() }),
      () => ({ kind: "type", name: pick(["String", "Number"]) }),
      () => ({ kind: "asked", id: below(100), ask }),
    ][below(items || fields ? 30 : 12)];
    if (unusual) return unusual();
    if (fields) {
      const tested = fields.filter(() => below(4) > 0);
      if (below(6) === 0) tested.reverse();
      return { kind: "object", fields: mapFields(tested, pattern), hasRest: below(12) === 0 };
    }
    if (!items) return { kind: "value", value: pick(CONSTANTS) };
    const parts = items.map(pattern);
    if (below(6) > 0) return { kind: "list", items: parts };
    const each = below(3) === 0 ? pattern({}) : null;
    return { kind: "open", items: parts.slice(0, 1), after: parts.slice(1, 1 + below(2)), each };
  }
  const pattern = (shape) => ({ ...form(shape), isNamed: below(6) === 0 });

  const top = below(2) ? { items: [layout(2), layout(2)] } : layout(3);
  const label = () => ({ pattern: pattern(top), guard: below(6) === 0 ? below(100) : undefined });
  const arms = some(8, () => (below(8) === 0 ? [label(), label()] : [label()]));
  return { arms, isPair: top.items?.length === 2, ending: below(3), topic: () => value(top) };
}

/** A value whose every field counts its reads, by its path. */
function watched(value, reads, path = "") {
  if (Object(value) !== value) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, part] of Object.entries(value))
    copy[key] = watched(part, reads, `${path}/${key}`);
  return new Proxy(copy, {
    get(target, key) {
      if (/^(?:a|b|length|\d)$/.test(String(key))) reads.push(`${path}/${key}`);
      return target[key];
    },
  });
}

function programOf(arms, isPair, ending) {
  const written = (hasNames) =>
    arms.map((labels, index) => {
      const names = hasNames && labels.length === 1 ? [] : undefined;
      const heads = labels.map(({ pattern, guard }) => {
        const condition = guard === undefined ? "" : ` if (ask(${guard}))`;
        return `case (${sourceOf(pattern, names)})${condition}`;
      });
      return [heads.join(", "), `[${index}, ${names ?? ""}]`];
    });
  const last = ["", "default => none", "default => [].concat()"][ending];
  const values = (hasNames) =>
    `{\n${written(hasNames)
      .map(([head, result]) => `${head} => ${result},\n`)
      .join("")}${last} }`;
  const blocks = written(true).map(([head, result]) => `${head} { result = ${result}; }\n`);
  const topic = isPair ? "[x, y]" : "x";
  // In a loop's head, each round finds the temporaries as the last one left them.
  return `import { ArrayOf, Maybe, Not } from "fp-equal.macro";
    const none = [];
    let x, y;
    export default [
      (x, y) => match (${topic}) ${values(true)},
      (x, y) => {
        let result = none;
        match (${topic}) {\n${blocks.join("")}${ending ? "default { result = []; }" : ""} }
        return result;
      },
      ((rounds) => (rounds.next(), (...pair) => rounds.next(pair).value))(function* (result) {
        while ([x, y] = yield result, result = match (${topic}) ${values(true).replace(/ }$/, ending ? " }" : "default => none }")});
      }()),
      (x, y) => match (${topic} : is) ${values(false)},
    ];`;
}

/** A random `match` must agree with trying its labels in turn, and read no field twice, nor one that that does not. */
export function tree(seed) {
  let asked;
  const ask = (id, value) => (asked.push(id), (id + Number(value === 1)) % 3 > 0);
  const { arms, isPair, ending, topic } = generators(seed, ask);
  const code = programOf(arms, isPair, ending);
  const forms = run(code, { globals: { ask } }).default;
  // Copying a rest reads its fields again, and so does counting from the other end.
  const mayReadAgain = /\.\.\.(?!pair)/.test(code);
  const hitArms = new Set();

  function inTurn(value) {
    for (const [index, labels] of arms.entries()) {
      for (const { pattern, guard } of labels) {
        const bound = bindingsOf(pattern, value);
        if (bound && (guard === undefined || ask(guard)))
          return [index, ...(labels.length === 1 ? bound : [])];
      }
    }
    return [];
  }

  for (let round = 0; round < 60; round++) {
    const value = topic();
    if (isPair && !(Array.isArray(value) && value.length === 2)) continue;
    const observe = (act) => {
      const reads = [];
      const parts = (isPair ? value : [value]).map((each, index) => watched(each, reads, index));
      asked = [];
      let result;
      try {
        result = act(...parts);
      } catch (error) {
        if (!/^No case/.test(error.message)) throw error;
        result = [];
      }
      return { reads: [...reads], result, asked };
    };
    const expected = observe((x, y) => inTurn(isPair ? [x, y] : x));
    const shown = JSON.stringify(value);
    hitArms.add(expected.result[0]);
    forms.forEach((form, index) => {
      const { reads, result, asked } = observe(form);
      const where = `form ${index}, ${shown} in ${code}`;
      if (index === 3) return assert.equal(result[0], expected.result[0], where);
      assert.deepEqual([result, asked], [expected.result, expected.asked], where);
      if (mayReadAgain) return;
      const needless = reads.filter(
        (path, at) => reads.indexOf(path) < at || !expected.reads.includes(path),
      );
      assert.deepEqual(needless, [], where);
    });
  }
  return hitArms.size > 2 ? "varied" : "plain";
}
