import type { types } from "@babel/core";
import { readLabel, readRun, type MatchHead, type Run } from "../1-parse/tree.ts";
import { childOf, type Place } from "../2-analyze/place.ts";
import type { Handlers } from "../2-analyze/constructs.ts";
import { literalValue, type Directive } from "../operators/directives.ts";
import { runtimeFunctionOf, type Operator } from "../operators/operator.ts";
import { applyOperator } from "./expressions/apply.ts";
import type { Loc } from "./core/editor.ts";
import { expand } from "./new-op/expand.ts";
import { exportBehind } from "./expressions/function-form.ts";
import { isForRunning, type Lowering } from "./core/lowering.ts";
import { lowerMatchValue, prepareMatchValue, type Wording } from "./match/value.ts";
import { lowerMatch, type MatchPlace } from "./match/statement.ts";
import { lowerConstraintsIn, lowerPattern } from "./patterns.ts";
import { lowerRun } from "./expressions/run.ts";
import { compileConstraintIn } from "./specialize/declared.ts";
import type { Site } from "./core/temporaries.ts";

/** How a `match` is written for a type checker, a linter or a person. */
export interface ForReader {
  wording: Wording;
  writeMatch(place: MatchPlace, head: MatchHead): void;
}

/** What each construct becomes: operators, `match`, directives, function forms and sub-ops. */
export function constructsOf(lowering: Lowering, reader?: ForReader): Handlers {
  const { editor, temporaries, purpose } = lowering;
  const replace = (
    place: Place,
    blame: Loc | null | undefined,
    build: (site: Site) => types.Expression,
  ): void => editor.replace(place, temporaries.at(place, build), blame);

  return {
    run(place, { uses }) {
      if (uses.length === 1 && takesPatterns(uses[0].operator))
        lowerPattern(lowering, childOf(place, "right"));
      replace(place, uses[0].loc, (site) => lowerRun(lowering, site, readRun(place.node) as Run));
    },
    beforeMatch(place, head) {
      if (head.isValue) prepareMatchValue(lowering, place, head);
    },
    match(place, head) {
      if (typeof head.operator === "object" && takesPatterns(head.operator.operator))
        lowerLabels(lowering, place);
      if (head.isValue) lowerMatchValue(lowering, place, head, reader?.wording);
      else if (reader) reader.writeMatch(place, head);
      else lowerMatch(lowering, place, head);
    },
    directive: (place, directive) => lowerDirective(lowering, place, directive),
    functionForm(place, operator) {
      if (takesPatterns(operator)) lowerPattern(lowering, childOf(place, "arguments", 1));
      // For a reader, a call of a real function is as good as it gets.
      if (!isForRunning(purpose) && exportBehind(operator)) return;
      const { loc } = place.node.callee;
      const operands = place.node.arguments as types.Expression[];
      replace(place, loc, (site) => applyOperator(lowering, site, { operator, loc }, operands));
    },
    subOp(place, subOp) {
      const { loc } = place.node.callee;
      const args = place.node.arguments as types.Expression[];
      replace(place, loc, (site) =>
        expand(lowering, site, {
          entry: subOp,
          operands: args,
          loc,
          build: (tools) => subOp.check(subOp.expand({ ...tools, args: [...args] })),
        }),
      );
    },
    runtimeCall(place, name) {
      lowerConstraintsIn(lowering, place, name);
      if (purpose === "build") compileConstraintIn(lowering, place, name);
    },
    close({ node }) {
      temporaries.declareIn(node);
      editor.close(node);
    },
  };
}

function takesPatterns(operator: Operator): boolean {
  return runtimeFunctionOf(operator) === "is";
}

function lowerLabels(lowering: Lowering, match: MatchPlace): void {
  match.node.cases.forEach((node, index) => {
    const label = readLabel(node);
    const test = childOf(childOf(match, "cases", index), "test");
    if (label?.value) lowerPattern(lowering, label.condition ? childOf(test, "left") : test);
  });
}

/** `infix("⋅", dot)` becomes `const _dot = dot`, so that a later `dot` changes nothing. */
function lowerDirective(lowering: Lowering, place: Place, { kind, call }: Directive): void {
  const { t, editor } = lowering;
  if (kind !== "declare") return editor.remove(place);
  const [spelling, value] = call.arguments as [types.Expression, types.Expression];
  const name = lowering.names.next(
    t.isIdentifier(value) ? value.name : String(literalValue(spelling)),
  );
  lowering.declared.set(call.start as number, name);
  const declarator = t.variableDeclarator(t.identifier(name), value);
  editor.replace(place, t.variableDeclaration("const", [declarator]));
}
