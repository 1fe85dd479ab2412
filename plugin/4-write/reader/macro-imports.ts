import type { types as t } from "@babel/core";
import { isAtTop, isNeeded, isWholeModule, type MacroImport } from "../../2-analyze/macro-uses.ts";
import { hasType } from "../../2-analyze/place.ts";
import { declareFunctionForm, exportBehind } from "../../3-lower/expressions/function-form.ts";
import { BUILT_INS } from "../../operators/built-ins.ts";
import { staticName } from "../../operators/directives.ts";
import { exportCalledBy } from "../../operators/macro-bindings.ts";
import type { Operator } from "../../operators/operator.ts";
import { MACRO } from "../../operators/package-names.ts";
import { copy, type Piece } from "../text/edits.ts";
import { spanOf } from "../text/layout.ts";
import type { Rendering } from "./rendering.ts";

/** What the imports of a file must lose and gain, beside what its `Importer` has noted. */
export interface ImportChanges {
  /** Specifiers, properties and declarators. */
  removed: Set<t.Node>;
  /** Statements to go below the imports, each without its line end. */
  statements: Piece[][];
}

/** Without the compiler, the macro exports the runtime and nothing more. The rest must be provided. */
export function replaceMacroExports(rendering: Rendering): ImportChanges {
  const changes: ImportChanges = { removed: new Set(), statements: [] };
  const { uses, file } = rendering.lowering;
  for (const statement of uses.imports) replaceImport(rendering, statement, changes);
  for (const { node } of file.statements) replaceReExport(rendering, node, changes);
  return changes;
}

function replaceImport(
  rendering: Rendering,
  { place: statement, names }: MacroImport,
  changes: ImportChanges,
): void {
  const extras: string[] = [];
  for (const binding of names) {
    const { imported, local, node, references } = binding;
    if (imported === "infix" && rendering.lowering.target.replacesSource) changes.removed.add(node);
    const isWhole = isWholeModule(binding);
    const operator = isWhole ? undefined : usersOperator(rendering, imported);
    const isUsed = operator && (exportBehind(operator) || isNeeded(binding));
    if (isUsed && !isAtTop(statement)) {
      // At the top of the file the name may be taken, so the pattern stays and is given the function.
      const name = rendering.lowering.names.next(imported);
      provide(rendering, operator, { local: name, node }, changes);
      extras.push(`, ${imported}: ${name}`);
    } else if (operator) {
      changes.removed.add(node);
      if (isUsed) provide(rendering, operator, { local, node }, changes);
    }
    for (const { place, exported, isCompiledAway } of isWhole ? references : []) {
      const member = usersOperator(rendering, exported);
      if (member && (exportBehind(member) || !isCompiledAway)) {
        const name = rendering.lowering.names.next(exported);
        provide(rendering, member, { local: name, node: place.node }, changes);
        rendering.text.edits.replace(spanOf(place.node), [name]);
      } else if (imported === "module" && hasType(place, "Identifier") && exported === "default") {
        // Uncompiled, the result of `require` is no function.
        const key =
          hasType(place.parent, "ObjectProperty") && place.parent.node.shorthand
            ? `${local}: `
            : "";
        rendering.text.edits.replace(spanOf(place.node), [`${key}${local}.equ`]);
      }
    }
  }
  if (extras.length === 0) return;
  const call = spanOf((statement.node as t.VariableDeclarator).init as t.Node);
  rendering.text.edits.replace(call, ["{ ...", copy(call), ...extras, " }"]);
}

function replaceReExport(rendering: Rendering, statement: t.Node, changes: ImportChanges): void {
  if (statement.type !== "ExportNamedDeclaration" || statement.source?.value !== MACRO) return;
  for (const node of statement.specifiers) {
    const operator =
      node.type === "ExportSpecifier" && usersOperator(rendering, staticName(node.local));
    if (!operator) continue;
    const local = rendering.lowering.names.next(staticName(node.local));
    const exported = rendering.code.slice(
      node.exported.start as number,
      node.exported.end as number,
    );
    provide(rendering, operator, { local, node }, changes);
    changes.removed.add(node);
    changes.statements.push([
      `export { ${local === exported ? local : `${local} as ${exported}`} };`,
    ]);
  }
}

/** The operator behind a function form that the runtime does not have. */
function usersOperator({ lowering: { file } }: Rendering, exported: string): Operator | undefined {
  const operator = file.registry.functionForms.get(exportCalledBy(exported));
  return operator?.origin === BUILT_INS ? undefined : operator;
}

function provide(
  { lowering, text }: Rendering,
  operator: Operator,
  { local, node }: { local: string; node: t.Node },
  { statements }: ImportChanges,
): void {
  const source = exportBehind(operator);
  if (source) return void lowering.imports.add(source, local, spanOf(node));

  const declaration = declareFunctionForm(lowering, operator, local, node.loc);
  statements.push(text.fragmentOf(declaration).pieces);
}
