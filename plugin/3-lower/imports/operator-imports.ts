import type { ConstructOf } from "../../2-analyze/constructs.ts";
import { hasType } from "../../2-analyze/place.ts";
import { importTextOf } from "../../operators/links.ts";
import { RUNTIME, STD } from "../../operators/package-names.ts";
import { wordFor } from "../../operators/usual-symbols.ts";
import type { Lowering } from "../core/lowering.ts";
import { usesIn } from "./declarations.ts";

/**
 * `import infix { ⋅ } from "./vector.js"` becomes an import of the operator's link. Where modules are not
 * linked, as in CommonJS, a missing one would show only at its first use. So a call asks for it at once.
 */
export function lowerOperatorImport(
  lowering: Lowering,
  { place, operators }: ConstructOf<"operatorImport">,
): void {
  const { t, file, editor, names, declared, imports, constructs } = lowering;
  const { node, scope } = place;
  const source = t.stringLiteral(node.source.value);
  const { attributes } = node;
  if (node.type !== "ImportDeclaration") {
    const specifiers = operators.map(({ link, localLink }) =>
      t.exportSpecifier(t.identifier(link), t.identifier(localLink)),
    );
    return editor.replace(place, {
      ...t.exportNamedDeclaration(null, specifiers, source),
      attributes,
      exportKind: "value",
    });
  }
  const next = file.statements.find(
    (each) => each.index > place.index && !hasType(each, "ImportDeclaration"),
  );
  const specifiers = operators.map(({ local, name: exported, link, loc }) => {
    const name = names.next(wordFor(local, exported));
    declared.set(loc.start.index, () => t.identifier(name));
    // The compiler has checked a standard operator itself.
    if (next && source.value !== STD && usesIn(constructs, loc.start.index).length > 0) {
      const check = t.callExpression(imports.reference(RUNTIME, "linkOperator", { scope }), [
        t.arrowFunctionExpression([], t.identifier(name)),
        t.stringLiteral(importTextOf(link)),
        t.stringLiteral(source.value),
      ]);
      editor.insertBefore(next, t.expressionStatement(check));
    }
    return t.importSpecifier(t.identifier(name), t.identifier(link));
  });
  editor.replace(place, {
    ...t.importDeclaration(specifiers, source),
    attributes,
    importKind: "value",
  });
}
