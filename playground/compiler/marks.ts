import type { types as t } from "@babel/core";
import {
  babelTypes,
  MatchTree,
  ModuleTree,
  PatternTree,
  skipTrivia,
  spanOf,
  Tree,
} from "../../plugin/compiler.ts";

/** A stretch of the source that is our syntax. */
export interface Mark {
  from: number;
  to: number;
}

/** Read from the tree, so an operator counts only where it is one: in its scope, and not as a name. */
export function marksIn(code: string, program: t.Program): Mark[] {
  const marks: Mark[] = [];
  const addUse = ({ loc }: Pick<Tree.OperatorUse, "loc">): number =>
    marks.push({ from: loc.start.index, to: loc.end.index });
  babelTypes().traverseFast(program, (node) => {
    Tree.usesOf(node)?.forEach(addUse);
    const imported = ModuleTree.readOperatorImport(node);
    imported?.forEach(addUse);
    if (imported ?? ModuleTree.readOperatorExport(node)) {
      const from = skipTrivia(code, spanOf(node).start + "import".length);
      marks.push({ from, to: from + "infix".length });
    }
    const section = Tree.readSection(node);
    if (section) addUse(section);
    const name = PatternTree.readNaming(node)?.id;
    if (name) {
      const from = code.lastIndexOf("const", spanOf(name).start - "const".length);
      marks.push({ from, to: from + "const".length });
    }
    const head = MatchTree.readMatch(node);
    if (!head) return;
    marks.push({ from: head.marks.keyword, to: head.marks.keyword + "match".length });
    if (typeof head.operator === "object") addUse(head.operator);
  });
  return marks;
}
