import type { Position } from "../source/compile-error.ts";
import { Refusal, refusingAt } from "./fields.ts";
import { linkOf } from "./links.ts";
import { checkName, grammarOf, type FindOperator, type Operator } from "./operator.ts";
import type { InfixOptions } from "./options.ts";
import { MACRO, STD } from "./package-names.ts";
import { classDefaults } from "./precedence.ts";
import type { OperatorScope } from "./scope.ts";
import { STANDARD_NAMES, usualClassOf } from "./usual-symbols.ts";

/** One entry of `import infix { … }` or `export infix { … } from`: `orElse (logicalOr, lazy) as ⁇`. */
export interface OperatorSpecifier {
  name: string;
  /** Absent for a bare name. */
  options: InfixOptions | undefined;
  /** The name after `as`, or else the same. */
  local: string;
  from: string;
  loc: { start: Position; end: Position };
}

/**
 * The operator that each specifier brings. One may be placed beside any other, so that sorting imports
 * changes nothing. The other module is never opened: if it disagrees, the link fails.
 */
export function importedOperators(
  scope: OperatorScope,
  specifiers: OperatorSpecifier[],
): Operator[] {
  const known = new Map<OperatorSpecifier, Operator | undefined>();
  const operatorOf = (specifier: OperatorSpecifier): Operator | undefined => {
    if (known.has(specifier)) return known.get(specifier);
    known.set(specifier, undefined);
    const { name, local, from, loc } = specifier;
    const findAnchor = (anchor: string): ReturnType<FindOperator> => {
      const others = specifiers.filter((other) => other !== specifier);
      const imported =
        others.find((other) => other.from === from && other.name === anchor) ??
        others.find((other) => other.local === anchor);
      const usual = usualClassOf(anchor);
      return imported
        ? operatorOf(imported)
        : (scope.operator(anchor)?.entry ?? (usual && classDefaults(usual)));
    };
    const operator = refusingAt(loc.start, `Cannot import "${name}": `, (): Operator => {
      const options = { cls: usualClassOf(name) ?? "match", ...specifier.options };
      const grammar = grammarOf(name, options, findAnchor);
      const link = linkOf(name, grammar.terms);
      checkName(local);
      if (from === MACRO)
        throw new Refusal(
          `${MACRO}'s own operators need no import, and the standard ones are in "${STD}"`,
        );
      if (from === STD) checkStandard(name, link);
      const implementation = { kind: "imported", from, name, link, at: loc.start.index } as const;
      return {
        kind: "operator",
        name: local,
        origin: `line ${loc.start.line}`,
        ...grammar,
        implementation,
      };
    });
    known.set(specifier, operator);
    return operator;
  };
  return specifiers.map(operatorOf) as Operator[];
}

function checkStandard(name: string, link: string): void {
  const cls = STANDARD_NAMES.includes(name) && usualClassOf(name);
  if (!cls) throw new Refusal(`${STD} has only ${STANDARD_NAMES.join(" ")}`);
  if (link !== linkOf(name, { cls, anchors: [] }))
    throw new Refusal(`${STD} declares it otherwise. Write \`${name} (${cls})\`, or the bare name`);
}
