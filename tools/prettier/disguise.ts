import type { types as t } from "@babel/core";
import {
  babelTypes,
  isContinuedAt,
  MatchTree,
  outerSpan,
  PatternTree,
  skipTrivia,
  spanOf,
  spanOfLoc,
  Tree,
} from "../../plugin/compiler.ts";
import { disguiseMatch } from "./disguise-match.ts";
import { disguiseOperatorStatement, isOperatorStatement } from "./modules.ts";
import { Overlay, type Overlaid } from "./overlay.ts";

export interface Disguised extends Overlaid {
  code: string;
  /** Each piece of our syntax in our tree, by the name that marks each in the text. */
  originals: Map<string, t.Node>;
  /** Whether anything is named `u`, as JavaScript would read the end of `===u`. */
  hasNameU: boolean;
}

/** Writes our syntax as plain code with the same operands, blocks and comments: `a ⊕ b ⊕ c` is `$1(a, b, c)`. */
export function disguise(code: string, file: t.File): Disguised {
  const overlay = new Overlay(code);
  const originals = new Map<string, t.Node>();
  const casts = typeCastsIn(code, file);
  const absorbed = new Set<t.Node>();
  let [prefix, hasNameU, lastRunEnd] = ["$infix", false, -1];
  while (code.includes(prefix)) prefix += "_";
  const nameFor = (node: t.Node): string => {
    const name = prefix + originals.size;
    originals.set(name, node);
    return name;
  };

  babelTypes().traverse(file, {
    enter(node) {
      hasNameU ||= babelTypes().isIdentifier(node, { name: "u" });
      const match = MatchTree.readMatch(node);
      if (match) disguiseMatch(overlay, code, { ...match, ...spanOf(node) }, nameFor(node));
      if (isOperatorStatement(node)) disguiseOperatorStatement(overlay, code, node, nameFor(node));
      if (Tree.readSection(node)) {
        overlay.blank(spanOf(node));
        // One character in, where no enclosing run's insertion can be.
        overlay.insert(spanOf(node).start + 1, nameFor(node));
      }
      const naming = PatternTree.readNaming(node);
      if (naming) {
        // `const x` is a name, also as a shorthand field, and `pattern as const x` a call.
        const { start, end } = spanOf(node);
        overlay.blank({ start: naming.pattern ? outerSpan(code, naming.pattern).end : start, end });
        overlay.insert(start, naming.pattern ? `${nameFor(node)}(` : nameFor(node));
      }
      if (!Tree.usesOf(node)) return;
      for (const { loc } of Tree.usesOf(node) ?? []) {
        overlay.blank(spanOfLoc(loc));
        overlay.insert(loc.end.index, ",");
      }
      const tail = tailOf(node);
      if (tail) absorbed.add(tail);
      const { start } = spanOf(node);
      if (absorbed.has(node)) return;
      overlay.insert(casts.get(start) ?? start, ` ${nameFor(node)}(`, start);
    },
    exit(node) {
      const { end } = spanOf(node);
      if (PatternTree.readNaming(node)?.pattern) overlay.insert(end, ")");
      if (Tree.usesOf(node) && !absorbed.has(node)) {
        overlay.insert((lastRunEnd = end), ")");
      } else if (
        end === lastRunEnd &&
        (babelTypes().isStatement(node) || babelTypes().isProperty(node))
      ) {
        // A line that could not continue `a ⊕ b++` could continue the call.
        if (isContinuedAt(code, end)) overlay.insert(end, ";");
        lastRunEnd = -1;
      }
    },
  });
  return { ...overlay.apply(), code, originals, hasNameU };
}

/** A run with those that continue it to the right, so that all its operators line up. */
export function wholeRun(node: t.Node): Tree.Run {
  const { operands, uses } = Tree.readRun(node) as Tree.Run;
  const tail = tailOf(node);
  if (!tail) return { operands, uses };
  const rest = wholeRun(tail);
  return { operands: [...operands.slice(0, -1), ...rest.operands], uses: [...uses, ...rest.uses] };
}

function tailOf(node: t.Node): t.Node | undefined {
  const { operands, uses } = Tree.readRun(node) as Tree.Run;
  const last = operands.at(-1) as t.Node;
  const isSameLevel = Tree.usesOf(last)?.[0].operator.level.rank === uses[0].operator.level.rank;
  return isSameLevel && !Tree.isParenthesized(last) ? last : undefined;
}

/** The start of each JSDoc comment by that of the parenthesis after it: together they may be a cast. */
function typeCastsIn(code: string, { comments }: t.File): Map<number, number> {
  const casts = new Map<number, number>();
  for (const { type, value, start, end } of comments ?? []) {
    const next = skipTrivia(code, end as number);
    const isCast = type === "CommentBlock" && value.startsWith("*") && code[next] === "(";
    if (isCast) casts.set(next, start as number);
  }
  return casts;
}
