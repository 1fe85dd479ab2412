import type { types as t } from "@babel/core";
import {
  MatchTree,
  ModuleTree,
  outerSpan,
  PatternTree,
  spanOf,
  Tree,
} from "../../plugin/compiler.ts";
import { noteWordOperators } from "./comments.ts";
import type { Disguised } from "./disguise.ts";
import { restoreOperatorImport } from "./modules.ts";
import { createNode, isNode, rangeOf, type Node } from "./nodes.ts";
import { Grouping } from "./parentheses.ts";
import { restoreStatement, restoreValue } from "./restore-match.ts";
import { restoreRun } from "./restore-run.ts";

const POSITION_FIELD = /(?:^start|^end|Start|End)$/;
const UNUSED_FIELDS = new Set(["loc", "tokens"]);

/** Turns Prettier's tree of the disguised text into one of the source. */
export function restore(root: Node, disguised: Disguised): Node {
  const { code, originals, sourcePosition } = disguised;
  const grouping = new Grouping(code);
  const wordOperators = noteWordOperators(root);
  const seen = new Set<object>();
  const markedBy = (name: unknown): t.Node | undefined =>
    isNode(name) && name.type === "Identifier" ? originals.get(name.name as string) : undefined;

  const imports = new Map(
    [...originals.values()]
      .filter(ModuleTree.readOperatorImport)
      .map((node) => [spanOf(node).start, node]),
  );

  const unmask = (node: Node): Node => {
    const marked = markedBy(node);
    const naming = marked && PatternTree.readNaming(marked);
    if (naming && !naming.pattern)
      return createNode("Identifier", spanOf(marked), {
        name: naming.id ? `const ${naming.id.name}` : "",
      });
    const section = marked && Tree.readSection(marked);
    // By this type Prettier knows that a statement which starts with it needs a `;` before it.
    if (section) {
      const infix = { kind: "section", text: `(${section.spelling})` } as const;
      return createNode("ParenthesizedExpression", spanOf(marked), { infix, expression: node });
    }
    const imported =
      /^(?:Import|ExportNamed)Declaration$/.test(node.type) && imports.get(rangeOf(node).start);
    if (imported) return restoreOperatorImport(imported, node);
    const run = node.type === "CallExpression" && markedBy(node.callee);
    const exported = run && ModuleTree.readOperatorExport(run);
    if (exported) {
      const callee = createNode("Identifier", spanOf(exported.call.callee), {
        name: "export infix",
      });
      return Object.assign(node, { callee });
    }
    const named = run && PatternTree.readNaming(run)?.id;
    if (named) {
      const infix = { kind: "named", after: ` as const ${named.name}` } as const;
      return createNode("ParenthesizedExpression", spanOf(run), {
        infix,
        expression: (node.arguments as Node[])[0],
      });
    }
    if (run && MatchTree.isMatch(run)) return restoreValue(run, node.arguments as Node[]);
    if (run) {
      const context = { ...disguised, grouping, wordOperators };
      const restored = restoreRun(run, node.arguments as Node[], context);
      grouping.noteSpan(restored, outerSpan(code, run));
      return restored;
    }
    const [first, ...rest] = node.type === "BlockStatement" ? (node.body as Node[]) : [];
    const match = markedBy(first?.expression);
    if (match) return restoreStatement(match, rest);
    // At the start of a statement, a `do` expression would get parentheses.
    const expression = node.type === "ExpressionStatement" ? (node.expression as Node) : undefined;
    if (expression?.infix?.kind === "matchValue") node.expression = expression.body;
    grouping.encloseRunsIn(node);
    return node;
  };

  const visit = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null || seen.has(value)) return value;
    seen.add(value);
    const fields = value as Record<string, unknown>;
    for (const [key, field] of Object.entries(fields)) {
      if (key === "range") fields.range = (field as number[] | undefined)?.map(sourcePosition);
      else if (typeof field === "number" && POSITION_FIELD.test(key)) {
        fields[key] = sourcePosition(field);
      } else if (typeof field === "object" && !UNUSED_FIELDS.has(key)) fields[key] = visit(field);
    }
    return isNode(value) ? unmask(value) : value;
  };
  return visit(root) as Node;
}
