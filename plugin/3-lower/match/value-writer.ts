import type { types } from "@babel/core";
import type { Arm } from "../../2-analyze/match.ts";
import { nodeAt, type Place } from "../../2-analyze/place.ts";
import { unwrapped } from "../../operators/directives.ts";
import { inSequence, joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { isTotal, type Branch, type Outcome } from "./branches.ts";
import { withComments } from "./tests.ts";

/** What a choice gives if none of its branches hits. */
interface Fallback {
  node: types.Expression;
  /** Set if it is short, and may stand in several places. */
  copy: (() => types.Expression) | undefined;
}

/**
 * An expression cannot jump. So a branch that may hit nothing ends in a copy of the fallback, if that is all
 * that could follow. Otherwise it is a test itself: `a && (b ? (_result = 1, true) : false) ? _result : …`.
 */
export class ValueWriter {
  private readonly t: typeof types;
  private readonly names: Lowering["names"];
  private readonly site: Site;
  private result: string | undefined;

  constructor({ t, names }: Lowering, site: Site) {
    this.t = t;
    this.names = names;
    this.site = site;
  }

  /** @param isTest Whether a hit assigns its result and gives `true`. */
  write({ steps, next }: Outcome, fallback: Fallback, isTest = false): types.Expression {
    const { t } = this;
    if (!Array.isArray(next)) {
      const value = resultOf(t, next);
      return inSequence(t, [...steps, ...(isTest ? this.keep(value) : [value])]);
    }
    const chain = next.reduceRight(
      (alternate: types.Expression, branch) =>
        branch.tests.length === 0
          ? this.write(branch, fallback, isTest)
          : this.branchOf(branch, alternate, fallback, isTest),
      fallback.node,
    );
    return inSequence(t, [...steps, chain]);
  }

  private branchOf(
    branch: Branch,
    alternate: types.Expression,
    { copy }: Fallback,
    isTest: boolean,
  ): types.Expression {
    const { t } = this;
    const { tests, fallsThrough } = branch;
    const no = (): types.Expression => t.booleanLiteral(false);
    const test = joinLogical(t, "||", tests);
    const inner = isTotal(branch) ? no : fallsThrough ? undefined : copy;
    const then = this.write(branch, { node: (inner ?? no)(), copy: inner ?? no }, isTest || !inner);
    if (inner) return t.conditionalExpression(test, then, alternate);
    const hits = t.logicalExpression("&&", test, then);
    return isTest
      ? t.logicalExpression("||", hits, alternate)
      : t.conditionalExpression(hits, t.identifier(this.result as string), alternate);
  }

  private keep(value: types.Expression): types.Expression[] {
    const { t } = this;
    this.result ??= this.site.temporary(this.names.next("result")).name;
    // An assignment would give its name to a function that has none.
    const takesName = t.isFunction(unwrapped(value)) || t.isClass(unwrapped(value));
    const kept = takesName ? t.sequenceExpression([t.numericLiteral(0), value]) : value;
    return [t.assignmentExpression("=", t.identifier(this.result), kept), t.booleanLiteral(true)];
  }
}

/** What is thrown is worked out outside the function that throws it, so it may `await`. */
export function resultOf(t: typeof types, arm: Arm): types.Expression {
  const value = nodeAt(arm.result as Place<types.Expression>);
  if (!t.isThrowStatement(arm.body.node)) return withComments(t, value, arm);
  const thrower = t.arrowFunctionExpression(
    [t.identifier("error")],
    t.blockStatement([t.throwStatement(t.identifier("error"))]),
  );
  return withComments(t, t.callExpression(thrower, [value]), arm);
}
