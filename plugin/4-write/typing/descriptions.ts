import type { types } from "@babel/core";
import { isGlobal } from "../../2-analyze/constants.ts";
import { isWildcard, type Pattern } from "../../2-analyze/pattern.ts";
import { nodeAt, type Place } from "../../2-analyze/place.ts";
import { isReference } from "../../2-analyze/references.ts";
import { literalOf } from "../../3-lower/core/nodes.ts";
import { unwrapped } from "../../operators/directives.ts";
import { ASSIGNMENT_RANK, UNARY_RANK } from "../../operators/precedence.ts";
import { ghost, type Piece } from "../text/edits.ts";
import { HELPERS } from "./ghost-writer.ts";
import { earlierOutlines, type Outline } from "./outlines.ts";
import { EACH, keyedPartsOf, partAt, type Path } from "./paths.ts";
import { isRepeatable, spelled } from "./spelling.ts";

// A pattern is described to the type checker by calls of the helpers, whose types say what it keeps of a
// type and what it leaves: `{ kind: "a" }` is `H.object(H.field("kind", H.value("a")))`.

export interface Describing {
  t: typeof types;
  /** An expression of the topic's type. */
  subject: string;
  /** Puts back into a part of that type the type parameters that it has lost. */
  restored?(type: string): string;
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

export function describe(whole: Pattern, context: Describing): Piece[] {
  const { t, subject, restored = (type) => type, copyOf, earlier = [] } = context;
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
    return isOutline ? named("unknown") : describeLeaf(pattern, path, siblings);
  }

  function describeLeaf(pattern: Pattern, path: Path, siblings: Pattern[]): Piece[] {
    const { node } = pattern.place;
    const text = textOf(pattern.place);
    const needsType = isUntypedPredicate(t, node);
    if (!text || (needsType && !copyOf)) return named("unknown");
    const isNamed = ({ place }: Pattern, name: string): boolean =>
      isGlobal(place.node, name, place.scope);
    const shown = (description: Piece[]): Piece[] =>
      copyOf ? helperCall("beside", text, description) : description;
    if (isNamed(pattern, "Array")) return shown(helperCall("list", ["[]"], named("wild"), ["[]"]));

    const owner = (): string =>
      path.length > 0 ? `${HELPERS}.keep(${subject}, ${visit(whole, [], true).join("")})` : subject;
    if (needsType) {
      const tested = passed(partAt(restored(owner()), path), pattern);
      return helperCall("constraint", helperCall("on", [tested], text));
    }

    /** An earlier pattern has taken its part only of the values that have the keys that it needs. */
    const afterPeers = (
      counts: (peer: Pattern) => boolean,
      write: (peers: Pattern[]) => string,
    ): string => {
      const before = earlierOutlines(t, whole, earlier, path)
        .filter(({ there }) => there.some(counts))
        .slice(-MOST_PEERS);
      const after = (outlines: Outline[]): string =>
        write(
          [...outlines.flatMap(({ there }) => there), ...siblings]
            .filter(counts)
            .slice(-MOST_PEERS),
        );
      const needed = before.flatMap(({ needs }) => needs);
      if (needed.length === 0) return after(before);
      const sure = before.filter(({ needs }) => needs.length === 0);
      return `${HELPERS}.ifHas(${owner()}, ${JSON.stringify(needed)}, ${after(before)}, ${after(sure)})`;
    };
    const complement = isNamed(pattern, "Number") ? "NaN" : isNamed(pattern, "NaN") && "Number";
    if (complement) {
      const alone = complement === "NaN" ? "number" : "nan";
      const description = afterPeers(
        (peer) => isNamed(peer, complement),
        (peers) => `${HELPERS}.${peers.length > 0 ? "restOfNumber" : alone}`,
      );
      return shown([description]);
    }
    const mayBeClass = (each: Pattern): boolean =>
      each.kind === "unknown" && isReference(each.place.node);
    if (!mayBeClass(pattern)) return helperCall("constraint", text);
    const others = afterPeers(mayBeClass, (peers) => {
      const tests = [...peers, pattern].map(
        ({ place }) => `$value instanceof ${spelled(t, nodeAt(place), UNARY_RANK)}`,
      );
      return `${HELPERS}.apply(${partAt(owner(), path)}, ($value) => (${tests.join(" || ")} ? ${HELPERS}.nothing : $value))`;
    });
    return helperCall("constraint", text, [ghost(others)]);
  }

  /** What is left of a type by the parts that come before this one in an `All`. */
  function passed(type: string, pattern: Pattern): string {
    return partsBefore(whole, pattern).reduce(
      (value, part) => `${HELPERS}.keep(${value}, ${describeAsText(t, part, value)})`,
      type,
    );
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

export function isUntypedPredicate(t: typeof types, node: types.Node): boolean {
  const isFunction = t.isArrowFunctionExpression(node) || t.isFunctionExpression(node);
  return isFunction && node.params.length > 0 && !Object(node.params[0]).typeAnnotation;
}
