import type { types } from "@babel/core";
import {
  isAtTop,
  isNeeded,
  isWholeModule,
  statementOf,
  type MacroImport,
} from "../../2-analyze/macro-uses.ts";
import { childOf, hasType, siblingsOf, type Place } from "../../2-analyze/place.ts";
import { staticName } from "../../operators/directives.ts";
import { exportCalledBy } from "../../operators/macro-bindings.ts";
import type { Operator } from "../../operators/operator.ts";
import { MACRO, RUNTIME } from "../../operators/package-names.ts";
import { declareFunctionForm, exportBehind } from "../expressions/function-form.ts";
import type { Lowering } from "../core/lowering.ts";

/** What becomes of a specifier or a property: another one, or nothing. */
type Replacements = Map<types.Node, types.Node | undefined>;

/** Points the macro's imports at the runtime, less the names that only the compiler needed. */
export function rewriteMacroImports(lowering: Lowering): void {
  for (const statement of lowering.uses.imports) {
    replaceMembers(lowering, statement);
    rewriteImport(lowering, statement);
  }
  for (const statement of lowering.file.statements) rewriteReExport(lowering, statement);
}

/** Gives a value to the function forms that are reached through the whole module, as `macro.default`. */
function replaceMembers(lowering: Lowering, { names }: MacroImport): void {
  const { t, editor } = lowering;
  for (const reference of names.filter(isWholeModule).flatMap(({ references }) => references)) {
    const operator = operatorBehind(lowering, reference.exported);
    if (!operator || reference.isCompiledAway) continue;
    const name = lowering.names.next(exportCalledBy(reference.exported));
    defineFunctionForm(lowering, operator, name);
    editor.replace(reference.place, t.identifier(name));
    reference.isCompiledAway = true;
  }
}

function rewriteImport(lowering: Lowering, { place, names }: MacroImport): void {
  const { t } = lowering;
  const replacements: Replacements = new Map();
  const extras: types.ObjectProperty[] = [];
  for (const name of names) {
    const operator = isWholeModule(name) ? undefined : operatorBehind(lowering, name.imported);
    const source = operator && exportBehind(operator);
    if (name.imported === "infix" || (!isNeeded(name) && (operator || isWholeModule(name)))) {
      replacements.set(name.node, undefined);
    } else if (source?.from === RUNTIME) {
      const [local, key] = [t.identifier(name.local), t.identifier(source.name)];
      const isImport = hasType(place, "ImportDeclaration");
      replacements.set(
        name.node,
        isImport ? t.importSpecifier(local, key) : t.objectProperty(key, local),
      );
    } else if (operator && isAtTop(place)) {
      replacements.set(name.node, undefined);
      defineFunctionForm(lowering, operator, name.local);
    } else if (operator) {
      // At the top of the file the name may be taken, so the pattern stays and is given the function.
      const local = lowering.names.next(name.local);
      defineFunctionForm(lowering, operator, local);
      extras.push(t.objectProperty(t.identifier(name.imported), t.identifier(local)));
    }
  }
  if (hasType(place, "ImportDeclaration")) rewriteDeclaration(lowering, place, replacements);
  else rewriteRequire(lowering, place as Place<types.VariableDeclarator>, replacements, extras);
}

function rewriteDeclaration(
  { t, editor, declarations }: Lowering,
  place: Place<types.ImportDeclaration>,
  replacements: Replacements,
): void {
  const specifiers = replaced(place.node.specifiers, replacements);
  if (specifiers.length === 0) return editor.remove(place);
  if (replacements.size === 0)
    return editor.replace(childOf(place, "source"), t.stringLiteral(RUNTIME));
  // `import equ, * as all` has become a named import beside a namespace, which needs two statements.
  if (t.isImportNamespaceSpecifier(specifiers[1]))
    declarations.push(t.importDeclaration(specifiers.splice(0, 1), t.stringLiteral(RUNTIME)));
  editor.replace(place, t.importDeclaration(specifiers, t.stringLiteral(RUNTIME)));
}

function rewriteRequire(
  { t, editor }: Lowering,
  place: Place<types.VariableDeclarator>,
  replacements: Replacements,
  extras: types.ObjectProperty[],
): void {
  const { id } = place.node;
  const properties = t.isObjectPattern(id) ? replaced(id.properties, replacements) : undefined;
  const statement = statementOf(place) as Place<types.VariableDeclaration>;
  const isAlone = statement.node.declarations.length === 1 && siblingsOf(statement);
  if (isAlone && (properties?.length === 0 || replacements.has(place.node)))
    return editor.remove(statement);
  if (properties && replacements.size > 0)
    editor.replace(childOf(place, "id"), t.objectPattern(properties));
  const runtime = t.callExpression(t.identifier("require"), [t.stringLiteral(RUNTIME)]);
  const value =
    extras.length > 0 ? t.objectExpression([t.spreadElement(runtime), ...extras]) : runtime;
  editor.replace(childOf(place, "init"), value);
}

function replaced<Part extends types.Node>(parts: Part[], replacements: Replacements): Part[] {
  return parts.flatMap((part) =>
    replacements.has(part) ? ((replacements.get(part) as Part) ?? []) : part,
  );
}

/** `export { exclusiveOr } from "fp-equal.macro"` names a function that exists only once compiled. */
function rewriteReExport(lowering: Lowering, place: Place): void {
  const { t, editor, declarations } = lowering;
  if (!hasType(place, "ExportNamedDeclaration") || place.node.source?.value !== MACRO) return;
  const kept = place.node.specifiers.filter((specifier) => {
    const operator =
      t.isExportSpecifier(specifier) && operatorBehind(lowering, staticName(specifier.local));
    if (!operator || exportBehind(operator)?.from === RUNTIME) return true;
    const name = lowering.names.next(staticName(specifier.local));
    defineFunctionForm(lowering, operator, name);
    const exported = t.cloneNode(specifier.exported, true, true);
    declarations.push(
      t.exportNamedDeclaration(null, [t.exportSpecifier(t.identifier(name), exported)]),
    );
    return false;
  });
  if (kept.length === place.node.specifiers.length) return;
  if (kept.length === 0) editor.remove(place);
  else editor.replace(place, t.exportNamedDeclaration(null, kept, t.stringLiteral(MACRO)));
}

function defineFunctionForm(lowering: Lowering, operator: Operator, name: string): void {
  const { t, file, imports, declarations } = lowering;
  const source = exportBehind(operator);
  if (!source) return void declarations.push(declareFunctionForm(lowering, operator, name));
  const value = imports.reference(source.from, source.name, { scope: file.program.scope });
  declarations.push(
    t.variableDeclaration("const", [t.variableDeclarator(t.identifier(name), value)]),
  );
}

function operatorBehind({ file }: Lowering, exported: string): Operator | undefined {
  return file.registry.functionForms.get(exportCalledBy(exported));
}
