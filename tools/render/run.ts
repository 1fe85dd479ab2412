import type { types as t } from "@babel/core";
import { isStable } from "../../plugin/lower/expand.ts";
import { AND_RANK, ASSIGNMENT_RANK } from "../../plugin/operators/precedence.ts";
import { MOST_LEVELS, tooDeep } from "../../plugin/syntax/depth.ts";
import { readRun, type Run } from "../../plugin/syntax/tree.ts";
import { renderApplication, type TextApplication } from "./application.ts";
import type { Place, Rendering } from "./context.ts";
import { point, type Piece } from "./edits.ts";
import { asArgument, fit, NAME_RANK, SEQUENCE_RANK, type Fragment } from "./fragments.ts";
import { outerSpan, separatorFor, spanOfLoc } from "./layout.ts";

export function renderRun(rendering: Rendering, place: Place, { uses, operands }: Run): Fragment {
  const { code } = rendering;
  const spans = operands.map((operand) => outerSpan(code, operand));
  const fragments = operands.map((operand) => rendering.fragmentOf(operand));
  const links = uses.map((use, index): TextApplication => {
    const gap = { start: spans[index]?.end as number, end: spans[index + 1]?.start as number };
    return { ...use, separators: [separatorFor(code, gap, spanOfLoc(use.loc))] };
  });

  const { assoc } = uses[0].operator;
  if (assoc === "list") {
    const separators = links.flatMap((link) => link.separators ?? []);
    return renderApplication(rendering, place, { ...uses[0], separators }, fragments);
  }
  if (assoc === "chain" && links.length > 1) return renderChain(rendering, place, links, fragments);
  if (links.length >= MOST_LEVELS || levelsOf({ uses, operands }) > MOST_LEVELS)
    throw tooDeep(uses[0].loc.start);
  return links.reduce((left, link, index) => {
    const { pieces, rank } = renderApplication(rendering, place, link, [
      left,
      fragments[index + 1] as Fragment,
    ]);
    return {
      pieces: [point(spans[0]?.start as number), ...pieces, point(spans[index + 1]?.end as number)],
      rank,
    };
  }, fragments[0] as Fragment);
}

/** A left run is flat in the tree, but each of its operators is one more call around its start. */
function levelsOf({ uses, operands }: Run): number {
  const isNested = uses[0].operator.assoc === "left";
  return operands.reduce((most, operand, index) => {
    const inner = readRun(operand);
    const around = isNested ? uses.length - Math.max(index - 1, 0) : 1;
    return Math.max(most, around + (inner ? levelsOf(inner) : 0));
  }, 0);
}

/** `a ≤ f() ≤ c` becomes `le(a, value = f()) && le(value, c)`. */
function renderChain(
  rendering: Rendering,
  place: Place,
  links: TextApplication[],
  operands: Fragment[],
): Fragment {
  /** The operand at its first use, and at any later one. */
  const hold = (operand: Fragment): [first: Fragment, again: Fragment] => {
    if (isStable(operand.node as t.Expression, place.scope)) return [operand, operand];
    const name = place.temporary();
    const first = { pieces: [`${name} = `, ...asArgument(operand)], rank: ASSIGNMENT_RANK };
    return [first, { pieces: [name], rank: NAME_RANK }];
  };

  const pieces: Piece[] = [];
  let left = operands[0] as Fragment;
  links.forEach((link, index) => {
    const operand = operands[index + 1] as Fragment;
    const [first, again] = index === links.length - 1 ? [operand, operand] : hold(operand);
    let test: Fragment;
    if (link.operator.implementation.kind === "newOp" && first !== again) {
      // A `newOp` may use an operand twice or never, so the assignments go before it.
      const [leftFirst, leftAgain] = index === 0 ? hold(left) : [left, left];
      const steps = [...(leftFirst === leftAgain ? [] : [leftFirst]), first].flatMap((step) => [
        ...step.pieces,
        ", ",
      ]);
      const applied = renderApplication(rendering, place, link, [leftAgain, again]);
      test = { pieces: [...steps, ...asArgument(applied)], rank: SEQUENCE_RANK };
    } else {
      test = renderApplication(rendering, place, link, [left, first]);
    }
    pieces.push(index > 0 ? " && " : "", ...fit(test, AND_RANK));
    left = again;
  });
  return { pieces, rank: AND_RANK };
}
