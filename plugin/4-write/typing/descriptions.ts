import type { types } from "@babel/core";
import { isGlobal } from "../../2-analyze/constants.ts";
import { isWildcard, type Pattern, type PatternOf } from "../../2-analyze/pattern.ts";
import { nodeAt, type Place } from "../../2-analyze/place.ts";
import { isReference } from "../../2-analyze/references.ts";
import { literalOf } from "../../3-lower/core/nodes.ts";
import { unwrapped } from "../../operators/directives.ts";
import { ASSIGNMENT_RANK, UNARY_RANK } from "../../operators/precedence.ts";
import { ghost, type Piece } from "../text/edits.ts";
import { HELPERS } from "./ghost-writer.ts";
import { isRepeatable, spelled } from "./spelling.ts";

// A pattern is described to the type checker by calls of the helpers, whose types say what it keeps of a
// type and what it leaves: `{ kind: "a" }` is `H.object(H.field("kind", H.value("a")))`.

/** The way from the topic to a part. A negative index counts from the end, and `EACH` is any element. */
export type Path = (string | number)[];
export const EACH = 0.5;

/** A part of a pattern that has no parts of its own. */
export interface Atom {
  pattern: Pattern;
  path: Path;
  /** Whether the whole pattern needs it to fit, as it does outside `or` and `Not`. */
  isNeeded: boolean;
}

export interface Describing {
  t: typeof types;
  /** An expression of the topic's type. */
  subject: string;
  /** The user's own text for an expression. Without it, a ghost spells the expression again. */
  copyOf?(node: types.Node): Piece[];
  /** The patterns that have been tried before, with no guard. */
  earlier?: Pattern[];
}

const MOST_PEERS = 40;

export function helperCall(name: string, ...operands: Piece[][]): Piece[] {
  return [
    `${HELPERS}.${name}(`,
    ...operands.flatMap((each, index) => (index > 0 ? [", ", ...each] : each)),
    ")",
  ];
}

/** The type of a part, in any member of the subject's type. */
export function partAt(subject: string, path: Path): string {
  return path.reduce(
    (outer: string, key) => `${HELPERS}.at(${outer}, ${JSON.stringify(key)})`,
    subject,
  );
}

/** A pattern's parts that stand at a key, or nothing if it is no container that is written out. */
export function keyedPartsOf(
  pattern: Pattern,
): { key: string | number; pattern: Pattern }[] | undefined {
  const { literal } = pattern;
  if (pattern.kind === "Tuple") return pattern.parts.map((part, key) => ({ key, pattern: part }));
  if (pattern.kind === "ArrayOf")
    return pattern.parts.map((part) => ({ key: EACH, pattern: part }));
  if (!literal)
    return pattern.kind === "Shape"
      ? pattern.parts.map((part, index) => ({ key: pattern.keys[index] as string, pattern: part }))
      : undefined;
  if (literal.isOpaque || literal.isOpen) return undefined;
  const each = (literal.rest && keyedPartsOf(literal.rest.pattern)) ?? [];
  return [
    ...literal.fields.flatMap(({ key, pattern: part }) =>
      key === undefined ? [] : { key, pattern: part },
    ),
    ...each,
  ];
}

export function atomsOf(pattern: Pattern, path: Path = [], isNeeded = true): Atom[] {
  const keyed = keyedPartsOf(pattern);
  if (keyed)
    return keyed.flatMap(({ key, pattern: part }) =>
      atomsOf(part, [...path, key], isNeeded && key !== EACH),
    );
  if (!("parts" in pattern)) return [{ pattern, path, isNeeded }];
  return pattern.parts.flatMap((part) =>
    atomsOf(part, path, isNeeded && /^(?:All|Exact|Message)$/.test(pattern.kind)),
  );
}

/** Whether no value fits both, going by their constants. */
export function areApart(a: Atom[], b: Atom[]): boolean {
  const constants = (atoms: Atom[]): Atom[] =>
    atoms.filter(({ pattern, isNeeded }) => isNeeded && pattern.kind === "value");
  const valueOf = ({ pattern }: Atom): unknown => (pattern as PatternOf<"value">).value;
  return constants(a).some((one) =>
    constants(b).some(
      (other) => isSamePath(one.path, other.path) && valueOf(one) !== valueOf(other),
    ),
  );
}

function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

export function describe(whole: Pattern, context: Describing): Piece[] {
  const { t, subject, copyOf, earlier = [] } = context;
  const named = (name: string): Piece[] => [`${HELPERS}.${name}`];
  const textOf = (place: Place): Piece[] | undefined => {
    const node = nodeAt(place);
    return copyOf
      ? copyOf(node)
      : isRepeatable(t, node)
        ? [spelled(t, node, ASSIGNMENT_RANK)]
        : undefined;
  };
  const list = (items: Piece[][]): Piece[] => [
    "[",
    ...items.flatMap((item) => [...item, ", "]),
    "]",
  ];

  function visit(
    pattern: Pattern,
    path: Path,
    isOutline: boolean,
    siblings: Pattern[] = [],
  ): Piece[] {
    const own = ownDescription(pattern, path, isOutline, siblings);
    // An import such as `Any` is still used, and the editor can show it.
    const node = unwrapped(pattern.place.node);
    const callee =
      copyOf &&
      !isOutline &&
      "parts" in pattern &&
      node.type === "CallExpression" &&
      copyOf(node.callee);
    return callee ? helperCall("beside", callee, own) : own;
  }

  function ownDescription(
    pattern: Pattern,
    path: Path,
    isOutline: boolean,
    siblings: Pattern[],
  ): Piece[] {
    const keyed = keyedPartsOf(pattern);
    const inner = (part: Pattern, key: string | number): Piece[] =>
      visit(part, [...path, key], isOutline);
    const { literal } = pattern;
    if (keyed && (pattern.kind === "Shape" || literal?.node.type === "ObjectExpression")) {
      const fields = keyed.map(({ key, pattern: part }) =>
        helperCall("field", [JSON.stringify(key)], inner(part, key)),
      );
      const computed = (literal?.fields ?? []).flatMap(({ computedKey, pattern: part }) =>
        computedKey && !isOutline
          ? [helperCall("computed", textOf(computedKey) ?? ['""'], inner(part, ""))]
          : [],
      );
      return computed.length > 0
        ? helperCall("and", helperCall("object", ...fields), ...computed)
        : helperCall("object", ...fields);
    }
    if (keyed) {
      const some = (test: (key: number) => boolean): Piece[][] =>
        keyed.flatMap(({ key, pattern: part }) => (test(key as number) ? [inner(part, key)] : []));
      const rest = literal?.rest?.pattern;
      const [each = rest ? named("wild") : ["undefined"]] = some((key) => key === EACH);
      const callee =
        rest?.kind === "ArrayOf" &&
        !isOutline &&
        copyOf?.((unwrapped(rest.place.node) as types.CallExpression).callee);
      const ends = [some((key) => key >= 0 && key !== EACH), some((key) => key < 0)].map(list) as [
        Piece[],
        Piece[],
      ];
      return helperCall(
        "list",
        ends[0],
        callee ? helperCall("beside", callee, each) : each,
        ends[1],
      );
    }
    if ("parts" in pattern) {
      const parts = pattern.parts.map((part, index) =>
        visit(part, path, isOutline, pattern.kind === "Any" ? pattern.parts.slice(0, index) : []),
      );
      if (pattern.kind === "Maybe")
        return helperCall(
          "or",
          helperCall("value", ["null"]),
          helperCall("value", ["undefined"]),
          ...parts,
        );
      // A value may have keys that its type does not mention, so no type is sure to fit.
      if (pattern.kind === "Exact") return helperCall("and", ...parts, named("unknown"));
      if (pattern.kind === "Message") return parts.flat();
      if (pattern.kind === "Not" && isOutline) return named("unknown");
      return helperCall(
        pattern.kind === "Any" ? "or" : pattern.kind === "All" ? "and" : "not",
        ...parts,
      );
    }
    if (isWildcard(pattern)) return named("wild");
    if (pattern.kind === "value") {
      const text =
        isOutline || pattern.place.node.type === "ArrayExpression"
          ? undefined
          : textOf(pattern.place);
      return helperCall(
        "value",
        text ?? [spelled(t, literalOf(t, pattern.value), ASSIGNMENT_RANK)],
      );
    }
    return isOutline
      ? named("unknown")
      : describeLeaf(pattern, path, [...peersAt(path), ...siblings]);
  }

  function describeLeaf(pattern: Pattern, path: Path, peers: Pattern[]): Piece[] {
    const { node } = pattern.place;
    const text = textOf(pattern.place);
    const needsType = isUntypedPredicate(t, node);
    if (!text || (needsType && !copyOf)) return named("unknown");
    const isNamed = ({ place }: Pattern, name: string): boolean =>
      isGlobal(place.node, name, place.scope);
    const shown = (description: Piece[]): Piece[] =>
      copyOf ? helperCall("beside", text, description) : description;
    const complement = isNamed(pattern, "Number") ? "NaN" : isNamed(pattern, "NaN") && "Number";
    if (complement && peers.some((peer) => isNamed(peer, complement)))
      return shown(named("restOfNumber"));
    if (complement === "NaN") return shown(named("number"));
    if (isNamed(pattern, "Array")) return shown(helperCall("list", ["[]"], named("wild"), ["[]"]));

    const outline = (): string => visit(whole, [], true).join("");
    const part = (): string =>
      partAt(path.length > 0 ? `${HELPERS}.keep(${subject}, ${outline()})` : subject, path);
    if (needsType)
      return helperCall("constraint", helperCall("on", [passed(part(), pattern)], text));
    const mayBeClass = (each: Pattern): boolean =>
      each.kind === "unknown" && isReference(each.place.node);
    if (!mayBeClass(pattern)) return helperCall("constraint", text);
    const classes = [...peers.filter(mayBeClass).slice(-MOST_PEERS), pattern];
    const tests = classes.map(
      ({ place }) => `$value instanceof ${spelled(t, nodeAt(place), UNARY_RANK)}`,
    );
    const others = `${HELPERS}.apply(${part()}, ($value) => (${tests.join(" || ")} ? ${HELPERS}.nothing : $value))`;
    return helperCall("constraint", text, [ghost(others)]);
  }

  /** What is left of a type by the parts that come before this one in an `All`. */
  function passed(type: string, pattern: Pattern): string {
    return partsBefore(whole, pattern).reduce(
      (value, part) => `${HELPERS}.keep(${value}, ${describeAsText(t, part, value)})`,
      type,
    );
  }

  /** What earlier patterns have taken at a path, where they ask nothing else that this one does not. */
  function peersAt(path: Path): Pattern[] {
    const own = new Set(outlineOf(t, whole, path).conditions);
    return earlier.flatMap((other) => {
      const { conditions, there } = outlineOf(t, other, path);
      return conditions.every((condition) => own.has(condition)) ? there : [];
    });
  }

  return visit(whole, [], false);
}

export function describeAsText(t: typeof types, pattern: Pattern, subject: string): string {
  return describe(pattern, { t, subject })
    .map((piece) => (typeof piece === "string" ? piece : Object(piece).text))
    .join("");
}

/** The parts of each `All` around a pattern that have passed the same value before it is tried. */
function partsBefore(whole: Pattern, wanted: Pattern, before: Pattern[] = []): Pattern[] {
  if (whole === wanted) return before;
  const keyed = keyedPartsOf(whole);
  if (keyed) return keyed.flatMap(({ pattern }) => partsBefore(pattern, wanted));
  if (!("parts" in whole)) return [];
  return whole.parts.flatMap((part, index, parts) =>
    partsBefore(
      part,
      wanted,
      whole.kind === "All" ? [...before, ...parts.slice(0, index)] : before,
    ),
  );
}

/** A pattern's alternatives at a path, and as texts, all else that it asks. */
function outlineOf(
  t: typeof types,
  whole: Pattern,
  wanted: Path,
): { conditions: string[]; there: Pattern[] } {
  const [conditions, there]: [string[], Pattern[]] = [[], []];
  const visit = (pattern: Pattern, path: Path): void => {
    const keyed = keyedPartsOf(pattern);
    const at = path.join();
    if (isSamePath(path, wanted))
      there.push(...(pattern.kind === "Any" ? pattern.parts : [pattern]));
    else if (keyed && !pattern.literal?.fields.some(({ computedKey }) => computedKey)) {
      if (typeof keyed[0]?.key !== "string")
        conditions.push(`${at} ${keyed.length} ${Boolean(pattern.literal?.rest)}`);
      for (const { key, pattern: part } of keyed) visit(part, [...path, key]);
    } else if (pattern.kind === "value")
      conditions.push(`${at} ${typeof pattern.value} ${pattern.value}`);
    else if (isReference(pattern.place.node))
      conditions.push(`${at} ${spelled(t, pattern.place.node, 0)}`);
    else if (!isWildcard(pattern)) conditions.push(`${pattern.place.node.start}`);
  };
  visit(whole, []);
  return { conditions, there };
}

export function isUntypedPredicate(t: typeof types, node: types.Node): boolean {
  const isFunction = t.isArrowFunctionExpression(node) || t.isFunctionExpression(node);
  return isFunction && node.params.length > 0 && !Object(node.params[0]).typeAnnotation;
}
