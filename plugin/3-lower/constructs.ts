import type { types } from "@babel/core";
import { readRun, type Run } from "../1-parse/tree.ts";
import type { Construct } from "../2-analyze/constructs.ts";
import type { Match } from "../2-analyze/match.ts";
import type { Place } from "../2-analyze/place.ts";
import { literalValue, type Directive } from "../operators/directives.ts";
import type { Operator } from "../operators/operator.ts";
import type { Loc } from "./core/editor.ts";
import type { Lowering } from "./core/lowering.ts";
import type { Site } from "./core/temporaries.ts";
import { applyOperator } from "./expressions/apply.ts";
import { exportBehind } from "./expressions/function-form.ts";
import { lowerRun } from "./expressions/run.ts";
import { holdNames } from "./match/names.ts";
import { lowerMatchStatement } from "./match/statement.ts";
import { lowerMatchValue, type ValueForms } from "./match/value.ts";
import { expand } from "./new-op/expand.ts";
import { lowerPattern } from "./patterns.ts";
import { compileConstraintIn } from "./specialize/declared.ts";

/** What a type checker, a linter or a person needs written otherwise than a build does. */
export interface ReaderForms extends ValueForms {
  statement(match: Match): void;
  directive(place: Place, directive: Directive): void;
  /** Comes before the lowering of the call. */
  functionForm(place: Place<types.CallExpression>, operator: Operator): void;
}

/** Replaces each construct with plain nodes, innermost first. */
export function lowerConstructs(lowering: Lowering, forms?: ReaderForms): void {
  const { constructs, temporaries, file } = lowering;
  const variables = holdNames(lowering);
  for (const construct of constructs) {
    if (construct.kind !== "match") lowerConstruct(lowering, construct, forms);
    else if (construct.match.isValue)
      lowerMatchValue(lowering, construct.match, variables.get(construct.match), forms);
    else if (forms) forms.statement(construct.match);
    else lowerMatchStatement(lowering, construct.match);
  }
  temporaries.declareIn(file.program.node);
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
      if (forms) return forms.directive(place, construct.directive);
      return lowerDirective(lowering, place, construct.directive);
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
