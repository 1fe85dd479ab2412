import { template, types as t } from "@babel/core";
import { generate } from "@babel/generator";
import { expand, type Expansion } from "../../plugin/lower/expand.ts";
import { readRun } from "../../plugin/syntax/tree.ts";
import type { Place, Rendering } from "./context.ts";
import type { Piece, Span } from "./edits.ts";
import {
  asArgument,
  firstCharacter,
  fit,
  NAME_RANK,
  openingOf,
  rankNeededAt,
  rankOf,
  SEQUENCE_RANK,
  type Fragment,
} from "./fragments.ts";

export interface TextExpansion extends Pick<Expansion, "entry" | "at"> {
  operands: Fragment[];
  blame: Span;
  build(tools: Parameters<Expansion["build"]>[0], operands: t.Expression[]): t.Expression;
}

const HOLE = /\$hole(\d+)\$/;

/**
 * Runs a `newOp` on copies of its operands' nodes, and prints the result. Each part of the result
 * that is still as the user wrote it becomes a hole, which the user's own text then fills.
 */
export function renderExpansion(
  rendering: Rendering,
  place: Place,
  expansion: TextExpansion,
): Fragment {
  const { file, names, imports } = rendering;
  const { entry, at, blame } = expansion;
  const standIns = new Map<string, Fragment>();
  const originals = new Map<string, t.Node>();
  const operands = expansion.operands.map((fragment, index) => {
    if (!fragment.node) {
      standIns.set(`$operand${index}`, fragment);
      return t.identifier(`$operand${index}`);
    }
    t.traverseFast(fragment.node, (node) => void originals.set(keyOf(node), node));
    return t.cloneNode(fragment.node, true);
  });

  const reference = (from: string, name: string): t.Expression =>
    t.identifier(imports.localFor({ from, name }, { scope: place.scope, blame }));
  const result = expand(
    { t, template, file, names, imports: { reference } },
    { scope: place.scope, temporary: () => t.identifier(place.temporary()) },
    { entry, at, operands, build: (tools) => expansion.build(tools, operands) },
  );

  const unused = new Set(expansion.operands);
  const fragmentFor = (node: t.Node): Fragment | undefined => {
    const original = originals.get(keyOf(node));
    const isIntact =
      t.isExpression(original) && (readRun(original) || t.isNodesEquivalent(node, original));
    const standIn = t.isIdentifier(node) ? standIns.get(node.name) : undefined;
    for (const operand of unused) {
      if (operand === standIn || (isIntact && operand.node === original)) unused.delete(operand);
    }
    return isIntact ? rendering.fragmentOf(original) : standIn;
  };
  const fragment = fragmentFor(result) ?? print(rendering, result, fragmentFor);
  if (rendering.purpose !== "lint") return fragment;
  // A linter must see the operands that a `newOp` drops, and can tell by the parentheses that the
  // expression inside them is not the user's.
  const dropped = [...unused].flatMap((operand) => ["[", ...asArgument(operand), "], "]);
  return { pieces: ["(", ...dropped, ...fragment.pieces, ")"], rank: NAME_RANK };
}

function print(
  { code }: Rendering,
  root: t.Expression,
  fragmentFor: (node: t.Node) => Fragment | undefined,
): Fragment {
  const holes: Piece[][] = [];
  const punch = (parent: t.Node): void => {
    const fields = parent as unknown as Record<string, t.Node | (t.Node | null)[] | null>;
    if (t.isObjectProperty(parent)) parent.shorthand = false;
    for (const key of t.VISITOR_KEYS[parent.type] ?? []) {
      const replace = (child: t.Node | null | undefined): t.Node | null => {
        const fragment = child && fragmentFor(child);
        if (child && !fragment) punch(child);
        if (!fragment) return child ?? null;
        const isBody =
          t.isArrowFunctionExpression(parent) && firstCharacter(code, fragment.pieces) === "{";
        holes.push(fit(fragment, isBody ? Infinity : rankNeededAt(parent, key)));
        return t.identifier(`$hole${holes.length - 1}$`);
      };
      const child = fields[key];
      fields[key] = Array.isArray(child) ? child.map(replace) : replace(child);
    }
  };
  punch(root);

  const parts = generate(root, { concise: true, comments: false }).code.split(HOLE);
  const pieces = parts.flatMap((part, index) =>
    index % 2 ? (holes[Number(part)] as Piece[]) : part || [],
  );
  // These would begin a block or a declaration, if they came first in a statement or an arrow's body.
  const isAmbiguous = /^(?:\{|(?:async\s+)?(?:function|class)\b)/.test(openingOf(code, pieces));
  return { pieces, rank: isAmbiguous ? SEQUENCE_RANK : rankOf(root) };
}

function keyOf({ type, loc }: t.Node): string {
  return loc ? `${type} ${loc.start.index} ${loc.end.index}` : "";
}
