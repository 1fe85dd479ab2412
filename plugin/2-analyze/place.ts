import type { types as t } from "@babel/core";
import { isScaffold } from "../1-parse/match-tree.ts";
import { unwrapped } from "../operators/directives.ts";
import type { Scope } from "./scope.ts";

// Babel's own traversal builds a path for every node and crawls every scope, which would take longer
// than all the rest of the compiler. A place holds only what is needed to look around and to replace.

/** A node, and where it stands. */
export interface Place<Node extends t.Node = t.Node> {
  readonly node: Node;
  /** Only the program has no parent. */
  readonly parent: Place | undefined;
  /** The parent's field that holds the node. */
  readonly key: string;
  /** The node's position in that field, or -1 if the field is no list. */
  readonly index: number;
  readonly depth: number;
  readonly scope: Scope;
}

export type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

/** @param enter May give the scope that a node opens for its children. */
export function traverse(
  parent: Place,
  keysByType: (typeof t)["VISITOR_KEYS"],
  enter: (place: Place) => Scope | undefined,
): void {
  const inner = enter(parent) ?? parent.scope;
  const fields = parent.node as unknown as Fields;
  const depth = parent.depth + 1;
  for (const key of keysByType[parent.node.type] ?? []) {
    const child = fields[key];
    const isOutside = key === "key" || key === "decorators" || key === "discriminant";
    const scope = isOutside ? parent.scope : inner;
    const visit = (node: t.Node | null | undefined, index: number): void => {
      if (node) traverse({ node, parent, key, index, depth, scope }, keysByType, enter);
    };
    if (Array.isArray(child)) child.forEach(visit);
    else visit(child, -1);
  }
}

/** Visits only these places, which are in the order of the source, and those around them. */
export function traverseTo(
  targets: Place[],
  enter: (place: Place) => void,
  exit: (place: Place) => void,
): void {
  const open: Place[] = [];
  const closeDownTo = (depth: number): void => open.splice(depth).reverse().forEach(exit);
  for (const target of targets) {
    const unopened: Place[] = [];
    for (
      let place: Place | undefined = target;
      place && open[place.depth] !== place;
      place = place.parent
    )
      unopened.push(place);
    closeDownTo(target.depth + 1 - unopened.length);
    open.push(...unopened.reverse());
    unopened.forEach(enter);
  }
  closeDownTo(0);
}

/** The place of a child that is in the same scope as its parent. */
export function childOf<Node extends t.Node>(parent: Place, key: string, index = -1): Place<Node> {
  const position = { parent, key, index };
  return {
    ...position,
    node: nodeAt<Node>(position),
    depth: parent.depth + 1,
    scope: parent.scope,
  };
}

/** What stands at a place now. Its `node` is what the source had there. */
export function nodeAt<Node extends t.Node>({
  parent,
  key,
  index,
}: Pick<Place<Node>, "parent" | "key" | "index"> & { node?: Node }): Node {
  const field = (parent?.node as unknown as Fields)[key];
  return (Array.isArray(field) ? field[index] : field) as Node;
}

/** The place of the expression inside `as const`, `satisfies` and parentheses. */
export function insideCasts(place: Place): Place {
  return unwrapped(place.node) === place.node ? place : insideCasts(childOf(place, "expression"));
}

export function isInside({ node }: Place, outer: t.Node): boolean {
  return (
    (outer.start as number) <= (node.start as number) &&
    (node.end as number) <= (outer.end as number)
  );
}

/** The place itself or the nearest around it that passes the test. */
export function findAbove(start: Place, test: (place: Place) => boolean): Place | undefined {
  let place: Place | undefined = start;
  while (place && !test(place)) place = place.parent;
  return place;
}

export function hasType<Type extends t.Node["type"]>(
  place: Place | undefined,
  type: Type,
): place is Place<Extract<t.Node, { type: Type }>> {
  return place?.node.type === type;
}

const STATEMENT_LISTS = new Map([
  ["Program", "body"],
  ["BlockStatement", "body"],
  ["StaticBlock", "body"],
  ["TSModuleBlock", "body"],
  ["SwitchCase", "consequent"],
]);

/** The statements among which this one stands, unless it is the lone body of an `if` or a loop. */
export function siblingsOf({ parent, key }: Place): t.Statement[] | undefined {
  return parent && STATEMENT_LISTS.get(parent.node.type) === key && !isScaffold(parent.node)
    ? ((parent.node as unknown as Fields)[key] as t.Statement[])
    : undefined;
}

/** A shallow copy of the node, with other children. */
export function withChildren<Node extends t.Node>(
  { VISITOR_KEYS }: typeof t,
  node: Node,
  map: (child: t.Node, key: string) => t.Node,
): Node {
  const copy = { ...node };
  const fields = copy as unknown as Fields;
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    const child = fields[key];
    if (Array.isArray(child)) fields[key] = child.map((item) => item && map(item, key));
    else if (child) fields[key] = map(child, key);
  }
  return copy;
}

/** The property, if a name is both its key and its value, as in `{ a }` and `{ a = 1 }`. */
export function shorthandAround(place: Place): t.ObjectProperty | undefined {
  const value =
    place.key === "left" && hasType(place.parent, "AssignmentPattern") ? place.parent : place;
  const property =
    value.key === "value" && hasType(value.parent, "ObjectProperty") && value.parent.node;
  // An edit ends the tree's shorthand, but the key keeps its position.
  const isShorthand =
    property && (property.shorthand || property.key.start === (place.node.start ?? -1));
  return isShorthand ? property : undefined;
}
