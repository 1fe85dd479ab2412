import type { types as t } from "@babel/core";
import { CompileError, type Position } from "../source/compile-error.ts";
import { isMatch } from "./match-tree.ts";
import { usesOf } from "./tree.ts";

/** Babel recurses over the tree, and runs out of stack at a little over twice this. */
export const MOST_LEVELS = 400;

export function tooDeep(at: Position | undefined): CompileError {
  return new CompileError(
    "This code is nested too deeply to compile. Move inner parts into variables or functions.",
    at,
  );
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/** Works on a tree, and gives a position to running out of stack. */
export function refusingDepth<Result>(program: t.Program, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(program.loc?.start) : error;
  }
}

/** How deeply operators nest in each node. Nodes of one level, which are most, are left out. */
const levels = new WeakMap<t.Node, number>();

/**
 * Operators nest without brackets, and so without using up the parser's own stack. This counts the
 * levels above each of ours, to refuse with a position what Babel would fail on with none.
 */
export function checkDepth(node: t.Node, operands: t.Node[]): void {
  let below = 0;
  for (const operand of operands)
    below = Math.max(below, levels.get(operand) ?? (usesOf(operand) ? 1 : 0));
  if (below === 0) return;
  if (below >= MOST_LEVELS) throw tooDeep(node.loc?.start);
  levels.set(node, below + 1);
}

const DEEPEST_PLACE = 500;

/**
 * Once the engine has optimised it, the parser can nest further than Babel's traversal, which would
 * then fail with no position. So our syntax may stand only so deep in the tree, whatever is around it.
 */
export function checkPlaces(program: t.Program): void {
  let level: t.Node[] = [program];
  for (let depth = 0; level.length > 0; depth++) {
    const ours = depth > DEEPEST_PLACE && level.find((node) => usesOf(node) ?? isMatch(node));
    if (ours) throw tooDeep(ours.loc?.start);
    // A level takes at least a character, which rules out most of a file.
    const isLongEnough = ({ start, end }: t.Node): boolean =>
      depth + (end ?? 0) - (start ?? 0) > DEEPEST_PLACE;
    level = childrenOf(level.filter(isLongEnough));
  }
}

/** Goes by shape, since the host's Babel may have node types that ours does not know. */
function childrenOf(nodes: t.Node[]): t.Node[] {
  const children: t.Node[] = [];
  const add = (value: unknown): void => {
    if (Array.isArray(value)) value.forEach(add);
    else if (typeof value === "object" && value && "type" in value) children.push(value as t.Node);
  };
  for (const node of nodes) Object.values(node).forEach(add);
  return children;
}
