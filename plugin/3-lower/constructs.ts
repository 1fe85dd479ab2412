import type { types } from "@babel/core";
import { readRun, type Run } from "../1-parse/tree.ts";
import type { Construct, ConstructOf } from "../2-analyze/constructs.ts";
import type { Match } from "../2-analyze/match.ts";
import type { Place } from "../2-analyze/place.ts";
import type { Operator } from "../operators/operator.ts";
import type { Loc } from "./core/editor.ts";
import type { Lowering } from "./core/lowering.ts";
import type { Site } from "./core/temporaries.ts";
import { applyOperator } from "./expressions/apply.ts";
import { exportBehind, sectionOf } from "./expressions/function-form.ts";
import { lowerRun } from "./expressions/run.ts";
import { lowerDirective } from "./imports/declarations.ts";
import { lowerOperatorImport } from "./imports/operator-imports.ts";
import { copyForLabels, holdNames } from "./match/names.ts";
import { lowerMatchStatement } from "./match/statement.ts";
import { lowerMatchValue, type ValueForms } from "./match/value.ts";
import { expand } from "./new-op/expand.ts";
import { lowerPattern } from "./patterns.ts";
import { compileConstraintIn } from "./specialize/declared.ts";
import { countThrough } from "./specialize/standard.ts";

/** What a type checker, a linter or a person needs written otherwise than a build does. */
export interface ReaderForms extends ValueForms {
  /** Says whether it has written the `match`. */
  match(match: Match): boolean;
  directive(construct: ConstructOf<"directive">): void;
  operatorImport(construct: ConstructOf<"operatorImport">): void;
  /** May give a section that has better types than an arrow function. */
  section(construct: ConstructOf<"section">): types.Expression | undefined;
  /** Comes before the lowering of the call. */
  functionForm(place: Place<types.CallExpression>, operator: Operator): void;
}

/** Replaces each construct with plain nodes, innermost first. */
export function lowerConstructs(lowering: Lowering, forms?: ReaderForms): void {
  const { constructs, temporaries, file } = lowering;
  for (const construct of constructs)
    if (construct.kind === "match") holdNames(lowering, construct.match);
  for (const construct of constructs) {
    if (construct.kind === "match") lowerMatch(lowering, construct.match, forms);
    else lowerConstruct(lowering, construct, forms);
  }
  temporaries.declareIn(file.program.node);
}

function lowerMatch(lowering: Lowering, match: Match, forms?: ReaderForms): void {
  copyForLabels(lowering, match);
  if (forms?.match(match)) return;
  if (match.isValue) lowerMatchValue(lowering, match, forms);
  else lowerMatchStatement(lowering, match);
}

function lowerConstruct(
  lowering: Lowering,
  construct: Exclude<Construct, { kind: "match" }>,
  forms?: ReaderForms,
): void {
  const { editor, temporaries, target } = lowering;
  if (construct.kind === "pattern")
    return lowerPattern(lowering, construct.pattern, construct.isPart);
  const { place } = construct;
  const replace = (blame: Loc | null | undefined, build: (site: Site) => types.Expression): void =>
    editor.replace(place, temporaries.at(place, build), blame);

  switch (construct.kind) {
    case "run": {
      const run = readRun(place.node) as Run;
      return replace(run.uses[0].loc, (site) => lowerRun(lowering, site, run, construct.pattern));
    }
    case "directive":
      return forms ? forms.directive(construct) : lowerDirective(lowering, construct);
    case "operatorImport":
      return forms ? forms.operatorImport(construct) : lowerOperatorImport(lowering, construct);
    case "section":
      return editor.replace(
        place,
        forms?.section(construct) ?? sectionOf(lowering, place, construct.use),
        construct.use.loc,
      );
    case "rangeLoop":
      return target.specializes ? countThrough(lowering, construct) : undefined;
    case "functionForm": {
      const { operator, pattern } = construct;
      forms?.functionForm(construct.place, operator);
      // For a reader, a call of a real function is as good as it gets.
      if (!target.isBuilt && exportBehind(operator)) return;
      const { callee, arguments: operands } = construct.place.node;
      const use = { operator, pattern, loc: callee.loc };
      return replace(use.loc, (site) =>
        applyOperator(lowering, site, use, operands as types.Expression[]),
      );
    }
    case "subOp": {
      const { subOp } = construct;
      const { loc } = construct.place.node.callee;
      const args = construct.place.node.arguments as types.Expression[];
      return replace(loc, (site) =>
        expand(lowering, site, {
          entry: subOp,
          operands: args,
          loc,
          build: (tools) => subOp.check(subOp.expand({ ...tools, args: [...args] })),
        }),
      );
    }
    case "runtimeCall":
      return target.specializes ? compileConstraintIn(lowering, construct) : undefined;
    case "end":
      temporaries.declareIn(place.node);
      return editor.close(place.node);
  }
}
