import type { types as t } from "@babel/core";
import { babelTypes, MatchTree, Tree } from "../../plugin/compiler.ts";

/** A stretch of the source that is our syntax. */
export interface Mark {
  from: number;
  to: number;
}

/** Read from the tree, so an operator counts only where it is one: in its scope, and not as a name. */
export function marksIn(program: t.Program): Mark[] {
  const marks: Mark[] = [];
  const addUse = ({ loc }: Tree.OperatorUse): number =>
    marks.push({ from: loc.start.index, to: loc.end.index });
  babelTypes().traverseFast(program, (node) => {
    Tree.usesOf(node)?.forEach(addUse);
    const head = MatchTree.readMatch(node);
    if (!head) return;
    marks.push({ from: head.marks.keyword, to: head.marks.keyword + "match".length });
    if (typeof head.operator === "object") addUse(head.operator);
  });
  return marks;
}
