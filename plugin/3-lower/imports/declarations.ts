import type { types } from "@babel/core";
import { usesOf, type OperatorUse } from "../../1-parse/tree.ts";
import type { Construct, ConstructOf } from "../../2-analyze/constructs.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import { literalValue } from "../../operators/directives.ts";
import type { Lowering } from "../core/lowering.ts";

/** `infix("⋅", dot)` becomes `const _dot = dot`, so that a later `dot` changes nothing. */
export function lowerDirective(lowering: Lowering, construct: ConstructOf<"directive">): void {
  const { t, editor, names, declared } = lowering;
  const {
    place,
    directive: { kind, call },
    link,
  } = construct;
  if (kind !== "declare") return editor.remove(place);
  const [spelling, value] = call.arguments as [types.Expression, types.Expression];
  // Exported as it is, a function declaration is there before an import cycle lets its module run.
  const own = link && ownNameOf(lowering, construct);
  const name =
    own ||
    (link ?? names.next(t.isIdentifier(value) ? value.name : String(literalValue(spelling))));
  declared.set(call.start as number, () => t.identifier(name));
  const constant = t.variableDeclaration("const", [
    t.variableDeclarator(t.identifier(name), value),
  ]);
  const exported = own
    ? t.exportNamedDeclaration(null, [t.exportSpecifier(t.identifier(own), t.identifier(link))])
    : link && t.exportNamedDeclaration(constant);
  editor.replace(place, exported || constant);
}

/** The name of the function that a declaration gives, if that means the same at each use of the operator. */
export function ownNameOf(
  { t, constructs }: Lowering,
  { place, directive: { call } }: ConstructOf<"directive">,
): string | undefined {
  const value = call.arguments[1];
  const binding = t.isIdentifier(value) && place.scope.getBinding(value.name);
  if (!binding || binding.kind === "var" || binding.changes.length > 0) return undefined;
  const isHidden = usesIn(constructs, call.start as number).some(
    (scope) => scope.getBinding(value.name) !== binding,
  );
  return isHidden ? undefined : value.name;
}

/** The scope of each use of the operator that is declared or imported at this index. */
export function usesIn(constructs: Construct[], at: number): Scope[] {
  return constructs.flatMap((construct) => {
    const { uses, scope } = operatorsOf(construct) ?? {};
    const isUsed = uses?.some(
      ({ operator: { implementation } }) => "at" in implementation && implementation.at === at,
    );
    return isUsed && scope ? scope : [];
  });
}

function operatorsOf(construct: Construct): { uses: OperatorUse[]; scope: Scope } | undefined {
  if (construct.kind === "run")
    return { uses: usesOf(construct.place.node) ?? [], scope: construct.place.scope };
  if (construct.kind === "section") return { uses: [construct.use], scope: construct.place.scope };
  if (construct.kind !== "match") return undefined;
  const { operator, scope } = construct.match;
  return typeof operator === "object" ? { uses: [operator], scope } : undefined;
}
