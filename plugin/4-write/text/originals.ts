import type { types } from "@babel/core";
import { withChildren } from "../../2-analyze/place.ts";

/**
 * Knows which nodes still say what their stretch of the text says, with its edits, and so can be
 * printed by copying it. Such a node has a `start`. Only a `newOp` can change one, or use a clone of
 * one, so a snapshot is kept of what each was lent. A clone shares its original's `loc`.
 */
export class Originals {
  private readonly t: typeof types;
  private readonly snapshots = new Map<unknown, types.Node>();

  constructor(t: typeof types) {
    this.t = t;
  }

  remember(node: types.Node): types.Node {
    const isWritten = typeof node.start === "number";
    const known = isWritten && this.snapshots.get(node.loc);
    if (known) return known;
    const snapshot = withChildren(this.t, node, (child) => this.remember(child));
    if (snapshot.type === "TemplateElement") snapshot.value = { ...snapshot.value };
    if (isWritten) this.snapshots.set(node.loc, snapshot);
    return snapshot;
  }

  /** The node whose text says the same as this one, if there is one. */
  writtenAs(node: types.Node): types.Node | undefined {
    if (!node.loc) return undefined;
    const snapshot = this.snapshots.get(node.loc);
    if (snapshot) return this.t.isNodesEquivalent(node, snapshot) ? snapshot : undefined;
    return typeof node.start === "number" ? node : undefined;
  }
}
