import type { NodePath, types } from "@babel/core";
import { literalValue, type Directive } from "../operators/directives.ts";
import { applyOperator } from "./apply.ts";
import type { Lowering } from "./context.ts";
import { expand } from "./expand.ts";
import { lowerMatch } from "./match.ts";
import { lowerRun } from "./run.ts";
import type { Site } from "./temporaries.ts";
import { walk, type MacroCalls } from "./walk.ts";

/** Replaces every operator, `match`, directive, function form and sub-op with plain JavaScript. */
export function lowerUses(lowering: Lowering, calls: MacroCalls): void {
  const replace = (path: NodePath, build: (site: Site) => types.Expression): void =>
    lowering.replace(path, lowering.temporaries.at(path, build));

  walk(lowering.file, calls, {
    run: (path, run) => replace(path, (site) => lowerRun(lowering, site, run)),
    match: (path, head) => lowering.replace(path, lowerMatch(lowering, path, head)),
    directive: (path, directive) => lowerDirective(lowering, path, directive),
    afterOwner: (owner) => lowering.temporaries.declareIn(owner),
    functionForm(path, operator) {
      const { callee, arguments: operands } = path.node;
      replace(path, (site) =>
        applyOperator(
          lowering,
          site,
          { operator, loc: callee.loc },
          operands as types.Expression[],
        ),
      );
    },
    subOp(path, subOp) {
      const args = path.node.arguments as types.Expression[];
      replace(path, (site) =>
        expand(lowering, site, {
          entry: subOp,
          operands: args,
          at: path.node.loc?.start,
          build: (tools) => subOp.check(subOp.expand({ ...tools, args: [...args] })),
        }),
      );
    },
  });
}

/** `infix("⋅", dot)` becomes `const _dot = dot`, so that a later `dot` changes nothing. */
function lowerDirective(lowering: Lowering, path: NodePath, { kind, call }: Directive): void {
  if (kind !== "declare") return path.remove();
  const { t } = lowering;
  const [spelling, value] = call.arguments as [types.Expression, types.Expression];
  const name = lowering.names.next(
    t.isIdentifier(value) ? value.name : String(literalValue(spelling)),
  );
  lowering.declared.set(call.start as number, name);
  const declarator = t.variableDeclarator(t.identifier(name), value);
  lowering.replace(path, t.variableDeclaration("const", [declarator]));
}
