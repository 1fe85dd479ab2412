import type { NodePath, types } from "@babel/core";
import type { Lowering } from "../plugin/lower/context.ts";
import { declareFunctionForm, exportBehind } from "../plugin/lower/function-form.ts";
import { staticName } from "../plugin/operators/directives.ts";
import { exportCalledBy } from "../plugin/operators/macro-bindings.ts";
import type { Operator } from "../plugin/operators/operator.ts";
import { MACRO, RUNTIME } from "../plugin/operators/package-names.ts";
import { isAtTop, type ImportedName, type MacroImport } from "./references.ts";

/**
 * Gives the function forms that are reached through the whole module (`macro.default`) a value.
 * It replaces expressions, so it must run while the paths to them still hold.
 */
export function replaceMembers(lowering: Lowering, imports: MacroImport[]): types.Statement[] {
  const declarations: types.Statement[] = [];
  for (const name of imports.flatMap(({ names }) => names.filter(isWholeModule))) {
    for (const reference of name.references) {
      const operator = operatorBehind(lowering, reference.exported);
      if (!operator || reference.isCompiledAway) continue;
      const id = lowering.t.identifier(lowering.names.next(exportCalledBy(reference.exported)));
      declarations.push(defineFunctionForm(lowering, operator, id));
      reference.path.replaceWith(lowering.t.cloneNode(id));
      reference.isCompiledAway = true;
    }
  }
  return declarations;
}

/** Points an import of the macro at the runtime, less the names that only the compiler needed. */
export function rewriteImport(lowering: Lowering, { path, names }: MacroImport): types.Statement[] {
  const { t } = lowering;
  const declarations: types.Statement[] = [];
  const replacements = new Map<types.Node, types.Node | undefined>();
  for (const name of names) {
    const operator = isWholeModule(name) ? undefined : operatorBehind(lowering, name.imported);
    const isUsed = name.references.some(({ isCompiledAway }) => !isCompiledAway);
    const source = operator && exportBehind(operator);
    const local = t.identifier(name.local);
    if (name.imported === "infix" || (!isUsed && (operator || isWholeModule(name)))) {
      replacements.set(name.node, undefined);
    } else if (source?.from === RUNTIME) {
      const key = t.identifier(source.name);
      const isImport = path.isImportDeclaration();
      replacements.set(
        name.node,
        isImport ? t.importSpecifier(local, key) : t.objectProperty(key, local),
      );
    } else if (operator) {
      replacements.set(name.node, undefined);
      path.scope.removeOwnBinding(name.local);
      // Function forms are defined at the top of the file, where an inner name may be taken.
      const id = isAtTop(path) ? local : t.identifier(lowering.names.next(name.local));
      declarations.push(defineFunctionForm(lowering, operator, id));
      if (id !== local) path.insertAfter(t.variableDeclarator(local, t.cloneNode(id)));
    }
  }
  const kept = <Part extends types.Node>(parts: Part[]): Part[] =>
    parts.flatMap((part) =>
      replacements.has(part) ? ((replacements.get(part) as Part) ?? []) : part,
    );

  const { node } = path;
  if (node.type === "VariableDeclarator") {
    (node.init as types.CallExpression).arguments = [t.stringLiteral(RUNTIME)];
    if (node.id.type === "ObjectPattern") node.id.properties = kept(node.id.properties);
    const isEmpty = node.id.type === "ObjectPattern" && node.id.properties.length === 0;
    if (isEmpty || replacements.has(node)) path.remove();
  } else {
    node.source = t.inherits(t.stringLiteral(RUNTIME), node.source);
    delete node.source.extra;
    node.specifiers = kept(node.specifiers);
    splitOffNamespace(lowering, path as NodePath<types.ImportDeclaration>);
    if (node.specifiers.length === 0) path.remove();
  }
  return declarations;
}

/** `export { exclusiveOr } from "fp-equal.macro"` names a function that exists only once compiled. */
export function rewriteReExport(lowering: Lowering, path: NodePath): types.Statement[] {
  const { t } = lowering;
  if (!path.isExportNamedDeclaration() || path.node.source?.value !== MACRO) return [];
  const statements: types.Statement[] = [];
  path.node.specifiers = path.node.specifiers.filter((specifier) => {
    const operator =
      t.isExportSpecifier(specifier) && operatorBehind(lowering, staticName(specifier.local));
    if (!operator || exportBehind(operator)?.from === RUNTIME) return true;
    const name = lowering.names.next(staticName(specifier.local));
    statements.push(
      defineFunctionForm(lowering, operator, t.identifier(name)),
      t.exportNamedDeclaration(null, [t.exportSpecifier(t.identifier(name), specifier.exported)]),
    );
    return false;
  });
  if (statements.length > 0 && path.node.specifiers.length === 0) path.remove();
  return statements;
}

/** `import equ, * as all` has become a named import beside a namespace, which needs two statements. */
function splitOffNamespace({ t }: Lowering, path: NodePath<types.ImportDeclaration>): void {
  const { specifiers, source } = path.node;
  if (specifiers.length < 2 || !t.isImportNamespaceSpecifier(specifiers[1])) return;
  path.insertAfter(t.importDeclaration(specifiers.splice(1), t.cloneNode(source)));
}

function defineFunctionForm(
  lowering: Lowering,
  operator: Operator,
  id: types.Identifier,
): types.Statement {
  const { t } = lowering;
  const source = exportBehind(operator);
  if (!source) return declareFunctionForm(lowering, operator, id);
  const value = lowering.imports.reference(source.from, source.name);
  return t.variableDeclaration("const", [t.variableDeclarator(id, value)]);
}

function operatorBehind({ file }: Lowering, exported: string): Operator | undefined {
  return file.registry.functionForms.get(exportCalledBy(exported));
}

function isWholeModule({ imported }: ImportedName): boolean {
  return imported === "*" || imported === "module";
}
