// `match` on patterns, beside the best code by hand, ts-pattern and Civet. The code by hand trusts its input's
// types, as it would in TypeScript, and so makes none of the tests that a pattern makes of them.
import { asInput, createRandom } from "../random.js";
import { useRuntimeOnOtherTypes } from "./mixed-use.js";

async function civet(source) {
  const { compile } = await import("@danielx/civet");
  const code = await compile(source, { js: true });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;
}

/** `withTsPattern` is given that library's exports. Each of `others` is a row with another of our forms. */
function race(name, { ours, others = {}, byHand, withTsPattern, inCivet, make }) {
  const row = (subject) => ({
    contestants: {
      "fp-equal.macro": () => (useRuntimeOnOtherTypes(), subject),
      "by hand": () => byHand,
      "ts-pattern": async () => withTsPattern(await import("ts-pattern")),
      Civet: () => civet(inCivet),
    },
    inputs() {
      const random = createRandom();
      const pairs = Array.from({ length: 512 }, () => make(random).map(asInput));
      return pairs.map(([left, right]) => [left, right, byHand(left, right)]);
    },
  });
  const more = Object.entries(others).map(([form, subject]) => [`${name}, ${form}`, row(subject)]);
  return { [name]: row(ours), ...Object.fromEntries(more) };
}

const STATES = [
  { status: "idle" },
  { status: "busy", tries: 2 },
  { status: "done", size: 5 },
  { status: "failed", tries: 3 },
];
const ACTIONS = [
  { type: "load", page: 7 },
  { type: "resolve", size: 9 },
  { type: "reject" },
  { type: "cancel" },
  { type: "retry" },
  { type: "reset" },
];

const reducer = race("`match`, a reducer on a pair", {
  ours: (state, action) => match ([state, action]) {
    case ([{ status: "idle" }, { type: "load", const page }]) => page,
    case ([{ status: "busy" }, { type: "resolve", const size }]) => size,
    case ([{ status: "busy", const tries }, { type: "reject" }]) => tries + 10,
    case ([{ status: "busy" }, { type: "cancel" }]) => 1,
    case ([{ status: "done" }, { type: "load", const page }]) => page + 20,
    case ([{ status: "failed", const tries }, { type: "retry" }]) => tries + 30,
    case ([_, { type: "reset" }]) => 2,
    default => 0,
  },
  others: {
    "with `is`": (state, action) => match ([state, action] : is) {
      case ([{ status: "idle" }, { type: "load" }]) => action.page,
      case ([{ status: "busy" }, { type: "resolve" }]) => action.size,
      case ([{ status: "busy" }, { type: "reject" }]) => state.tries + 10,
      case ([{ status: "busy" }, { type: "cancel" }]) => 1,
      case ([{ status: "done" }, { type: "load" }]) => action.page + 20,
      case ([{ status: "failed" }, { type: "retry" }]) => state.tries + 30,
      case ([_, { type: "reset" }]) => 2,
      default => 0,
    },
  },
  byHand(state, action) {
    const { type } = action;
    switch (state.status) {
      case "idle":
        if (type === "load") return action.page;
        break;
      case "busy":
        if (type === "resolve") return action.size;
        if (type === "reject") return state.tries + 10;
        if (type === "cancel") return 1;
        break;
      case "done":
        if (type === "load") return action.page + 20;
        break;
      case "failed":
        if (type === "retry") return state.tries + 30;
    }
    return type === "reset" ? 2 : 0;
  },
  withTsPattern:
    ({ match: on, P }) =>
    (state, action) =>
      on([state, action])
        .with([{ status: "idle" }, { type: "load", page: P.select() }], (page) => page)
        .with([{ status: "busy" }, { type: "resolve", size: P.select() }], (size) => size)
        .with([{ status: "busy", tries: P.select() }, { type: "reject" }], (tries) => tries + 10)
        .with([{ status: "busy" }, { type: "cancel" }], () => 1)
        .with([{ status: "done" }, { type: "load", page: P.select() }], (page) => page + 20)
        .with([{ status: "failed", tries: P.select() }, { type: "retry" }], (tries) => tries + 30)
        .with([P._, { type: "reset" }], () => 2)
        .otherwise(() => 0),
  inCivet: `
export default (state, action) =>
  switch [state, action]
    [{status: "idle"}, {type: "load", page}] then page
    [{status: "busy"}, {type: "resolve", size}] then size
    [{status: "busy", tries}, {type: "reject"}] then tries + 10
    [{status: "busy"}, {type: "cancel"}] then 1
    [{status: "done"}, {type: "load", page}] then page + 20
    [{status: "failed", tries}, {type: "retry"}] then tries + 30
    [_, {type: "reset"}] then 2
    else 0`,
  make: (random) => [STATES[random(STATES.length)], ACTIONS[random(ACTIONS.length)]],
});

function randomTree(random, depth) {
  const op = ["num", "var", "neg", "add", "mul"][depth === 0 ? random(2) : 2 + random(3)];
  if (op === "num") return { op, value: random(3) };
  if (op === "var") return { op, name: "x" };
  const child = () => randomTree(random, random(4) === 0 ? 0 : depth - 1);
  return op === "neg" ? { op, of: child() } : { op, left: child(), right: child() };
}

/** The answer is the depth of the rewritten tree's left edge. */
const depthAfter = (simplify) => (tree) => {
  let depth = 0;
  for (let node = simplify(tree); node; node = node.left ?? node.of) depth++;
  return depth;
};

const simplified = (node) => match (node) {
  case ({ op: "add", left: { op: "num", value: 0 }, const right }) => simplified(right),
  case ({ op: "add", const left, right: { op: "num", value: 0 } }) => simplified(left),
  case ({ op: "mul", left: { op: "num", value: 1 }, const right }) => simplified(right),
  case ({ op: "mul", const left, right: { op: "num", value: 1 } }) => simplified(left),
  case ({ op: "neg", of: { op: "neg", of: const inner } }) => simplified(inner),
  case ({ op: "neg", of: const inner }) => { op: "neg", of: simplified(inner) },
  case ({ op: "add" or "mul" as const op, const left, const right }) => {
    op,
    left: simplified(left),
    right: simplified(right),
  },
  default => node,
};

function simplifiedByHand(node) {
  const { op } = node;
  if (op === "add" || op === "mul") {
    const { left, right } = node;
    const unit = op === "add" ? 0 : 1;
    if (left.op === "num" && left.value === unit) return simplifiedByHand(right);
    if (right.op === "num" && right.value === unit) return simplifiedByHand(left);
    return { op, left: simplifiedByHand(left), right: simplifiedByHand(right) };
  }
  if (op !== "neg") return node;
  const inner = node.of;
  return inner.op === "neg" ? simplifiedByHand(inner.of) : { op, of: simplifiedByHand(inner) };
}

const rewriting = race("`match`, rewriting a tree", {
  ours: depthAfter(simplified),
  byHand: depthAfter(simplifiedByHand),
  withTsPattern({ match: on, P }) {
    const simplify = (node) =>
      on(node)
        .with({ op: "add", left: { op: "num", value: 0 }, right: P.select() }, (x) => simplify(x))
        .with({ op: "add", left: P.select(), right: { op: "num", value: 0 } }, (x) => simplify(x))
        .with({ op: "mul", left: { op: "num", value: 1 }, right: P.select() }, (x) => simplify(x))
        .with({ op: "mul", left: P.select(), right: { op: "num", value: 1 } }, (x) => simplify(x))
        .with({ op: "neg", of: { op: "neg", of: P.select() } }, (x) => simplify(x))
        .with({ op: "neg", of: P.select() }, (x) => ({ op: "neg", of: simplify(x) }))
        .with({ op: P.union("add", "mul") }, ({ op, left, right }) => ({
          op,
          left: simplify(left),
          right: simplify(right),
        }))
        .otherwise(() => node);
    return depthAfter(simplify);
  },
  inCivet: `
simplify := (node) =>
  switch node
    {op: "add", left: {op: "num", value: 0}, right} then simplify right
    {op: "add", left, right: {op: "num", value: 0}} then simplify left
    {op: "mul", left: {op: "num", value: 1}, right} then simplify right
    {op: "mul", left, right: {op: "num", value: 1}} then simplify left
    {op: "neg", of: {op: "neg", of: inner}} then simplify inner
    {op: "neg", of: inner} then {op: "neg", of: simplify(inner)}
    {op: "add", left, right}, {op: "mul", left, right}
      {op: node.op, left: simplify(left), right: simplify(right)}
    else node
export default (tree) =>
  depth .= 0
  node .= simplify tree
  while node
    depth++
    node = node.left ?? node.of
  depth`,
  make: (random) => [randomTree(random, 4), null],
});

const sum = (list) => match (list) {
  case ([]) => 0,
  case ([const head, ...const rest]) => head + sum(rest),
};
const sumByHand = (list) => (list.length === 0 ? 0 : list[0] + sumByHand(list.slice(1)));

const lists = race("`match`, a list by head and rest", {
  ours: sum,
  byHand: sumByHand,
  withTsPattern({ match: on, P }) {
    const total = (list) =>
      on(list)
        .with([], () => 0)
        .with([P.select("head"), ...P.array(P.select("rest"))], (x) => x.head + total(x.rest))
        .exhaustive();
    return total;
  },
  inCivet: `
sum := (list) =>
  switch list
    [] then 0
    [head, ...rest] then head + sum rest
export default sum`,
  make: (random) => [Array.from({ length: random(12) }, () => random(100)), null],
});

const REPLIES = [
  { error: "timeout" },
  { redirect: true, to: "/a" },
  { status: 404 },
  { body: { kind: "json" } },
  { cached: true, age: 3 },
  { status: 200, text: "ok" },
  { isEmpty: true },
];

const unrelated = race("`match`, six patterns on different fields", {
  ours: (reply) => match (reply) {
    case ({ error: String }) => 1,
    case ({ redirect: true, to: String }) => 2,
    case ({ status: 404 }) => 3,
    case ({ body: { kind: "json" } }) => 4,
    case ({ cached: true }) => 5,
    case ({ text: String }) => 6,
    default => 0,
  },
  others: {
    "with `is`": (reply) => match (reply : is) {
      case ({ error: String }) => 1,
      case ({ redirect: true, to: String }) => 2,
      case ({ status: 404 }) => 3,
      case ({ body: { kind: "json" } }) => 4,
      case ({ cached: true }) => 5,
      case ({ text: String }) => 6,
      default => 0,
    },
  },
  byHand(reply) {
    if (typeof reply.error === "string") return 1;
    if (reply.redirect === true && typeof reply.to === "string") return 2;
    if (reply.status === 404) return 3;
    if (reply.body?.kind === "json") return 4;
    if (reply.cached === true) return 5;
    return typeof reply.text === "string" ? 6 : 0;
  },
  withTsPattern:
    ({ match: on, P }) =>
    (reply) =>
      on(reply)
        .with({ error: P.string }, () => 1)
        .with({ redirect: true, to: P.string }, () => 2)
        .with({ status: 404 }, () => 3)
        .with({ body: { kind: "json" } }, () => 4)
        .with({ cached: true }, () => 5)
        .with({ text: P.string }, () => 6)
        .otherwise(() => 0),
  // Civet has no pattern for a field's type, so it only looks for the key.
  inCivet: `
export default (reply) =>
  switch reply
    {error} then 1
    {redirect: true, to} then 2
    {status: 404} then 3
    {body: {kind: "json"}} then 4
    {cached: true} then 5
    {text} then 6
    else 0`,
  make: (random) => [REPLIES[random(REPLIES.length)], null],
});

export default { ...reducer, ...rewriting, ...lists, ...unrelated };
