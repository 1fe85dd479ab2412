import type { types } from "@babel/core";
import type { Place } from "../2-analyze/place.ts";
import type { Handlers } from "../2-analyze/walk.ts";
import { literalValue, type Directive } from "../operators/directives.ts";
import { applyOperator } from "./apply.ts";
import type { Loc } from "./editor.ts";
import { expand } from "./expand.ts";
import { exportBehind } from "./function-form.ts";
import { guardImports } from "./import-cycles.ts";
import { isForRunning, type Lowering } from "./lowering.ts";
import { lowerMatch } from "./match.ts";
import { lowerRun } from "./run.ts";
import { compileDeclaredConstraint } from "./specialize/constraints.ts";
import type { Site } from "./temporaries.ts";

/** What each construct becomes: operators, `match`, directives, function forms and sub-ops. */
export function constructsOf(lowering: Lowering): Handlers {
  const { editor, temporaries, purpose } = lowering;
  const replace = (
    place: Place,
    blame: Loc | null | undefined,
    build: (site: Site) => types.Expression,
  ): void => editor.replace(place, temporaries.at(place, build), blame);

  return {
    run: (place, run) => replace(place, run.uses[0].loc, (site) => lowerRun(lowering, site, run)),
    match: (place, head) => lowerMatch(lowering, place, head),
    directive: (place, directive) => lowerDirective(lowering, place, directive),
    functionForm(place, operator) {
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
      if (isForRunning(purpose)) guardImports(lowering, place, name);
      if (purpose === "build") compileDeclaredConstraint(lowering, place);
    },
    close({ node }) {
      temporaries.declareIn(node);
      editor.close(node);
    },
  };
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
