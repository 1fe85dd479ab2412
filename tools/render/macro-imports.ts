import type { NodePath, types as t } from "@babel/core";
import { isAtTop, type MacroImport, type MacroUses } from "../../macro/references.ts";
import { exportBehind } from "../../plugin/lower/function-form.ts";
import { BUILT_INS } from "../../plugin/operators/built-ins.ts";
import { staticName } from "../../plugin/operators/directives.ts";
import { exportCalledBy } from "../../plugin/operators/macro-bindings.ts";
import type { Operator } from "../../plugin/operators/operator.ts";
import { MACRO } from "../../plugin/operators/package-names.ts";
import { TYPESCRIPT_FILE } from "../source/file-kinds.ts";
import { renderApplication } from "./application.ts";
import type { Rendering } from "./context.ts";
import { copy, type Piece } from "./edits.ts";
import { NAME_RANK } from "./fragments.ts";
import { spanOf } from "./layout.ts";

/** What the imports of a file must lose and gain, beside what `rendering.imports` has noted. */
export interface ImportChanges {
  /** Specifiers, properties and declarators. */
  removed: Set<t.Node>;
  /** Statements to go below the imports, each without its line end. */
  statements: Piece[][];
}

/** Without the compiler, the macro exports the runtime and nothing more. The rest must be provided. */
export function replaceMacroExports(rendering: Rendering, uses: MacroUses): ImportChanges {
  const changes: ImportChanges = { removed: new Set(), statements: [] };
  for (const statement of uses.imports) replaceImport(rendering, statement, changes);
  for (const path of rendering.file.program.get("body")) replaceReExport(rendering, path, changes);
  return changes;
}

function replaceImport(
  rendering: Rendering,
  { path: statement, names }: MacroImport,
  changes: ImportChanges,
): void {
  const extras: string[] = [];
  for (const { imported, local, node, references } of names) {
    if (imported === "infix" && rendering.purpose === "eject") changes.removed.add(node);
    const isWhole = imported === "*" || imported === "module";
    const operator = isWhole ? undefined : usersOperator(rendering, imported);
    const isNeeded =
      operator &&
      (exportBehind(operator) || references.some(({ isCompiledAway }) => !isCompiledAway));
    if (isNeeded && !isAtTop(statement)) {
      // At the top of the file the name may be taken, so the pattern stays and is given the function.
      const name = rendering.names.next(imported);
      provide(rendering, operator, { local: name, node }, changes);
      extras.push(`, ${imported}: ${name}`);
    } else if (operator) {
      changes.removed.add(node);
      if (isNeeded) provide(rendering, operator, { local, node }, changes);
    }
    for (const { path, exported, isCompiledAway } of isWhole ? references : []) {
      const member = usersOperator(rendering, exported);
      if (member && (exportBehind(member) || !isCompiledAway)) {
        const name = rendering.names.next(exported);
        provide(rendering, member, { local: name, node: path.node }, changes);
        rendering.edits.replace(spanOf(path.node), [name]);
      } else if (imported === "module" && path.isIdentifier() && exported === "default") {
        // Uncompiled, the result of `require` is no function.
        const key = path.parentPath.isObjectProperty({ shorthand: true }) ? `${local}: ` : "";
        rendering.edits.replace(spanOf(path.node), [`${key}${local}.equ`]);
      }
    }
  }
  if (extras.length === 0) return;
  const call = spanOf((statement.node as t.VariableDeclarator).init as t.Node);
  rendering.edits.replace(call, ["{ ...", copy(call), ...extras, " }"]);
}

function replaceReExport(rendering: Rendering, path: NodePath, changes: ImportChanges): void {
  if (!path.isExportNamedDeclaration() || path.node.source?.value !== MACRO) return;
  for (const node of path.node.specifiers) {
    const operator =
      node.type === "ExportSpecifier" && usersOperator(rendering, staticName(node.local));
    if (!operator) continue;
    const local = rendering.names.next(staticName(node.local));
    const exported = rendering.textOf(spanOf(node.exported));
    provide(rendering, operator, { local, node }, changes);
    changes.removed.add(node);
    changes.statements.push([
      `export { ${local === exported ? local : `${local} as ${exported}`} };`,
    ]);
  }
}

/** The operator behind a function form that the runtime does not have. */
function usersOperator({ file }: Rendering, exported: string): Operator | undefined {
  const operator = file.registry.functionForms.get(exportCalledBy(exported));
  return operator?.origin === BUILT_INS ? undefined : operator;
}

function provide(
  rendering: Rendering,
  operator: Operator,
  { local, node }: { local: string; node: t.Node },
  { statements }: ImportChanges,
): void {
  const source = exportBehind(operator);
  if (source) return void rendering.imports.add(source, local, spanOf(node));

  // A `newOp` has no signature, so neither can its function.
  const type = TYPESCRIPT_FILE.test(rendering.file.filename ?? "") ? ": any" : "";
  const temporaries: string[] = [];
  const place = {
    scope: rendering.file.program.scope,
    temporary: () => temporaries[temporaries.push(rendering.names.next("value")) - 1] as string,
  };
  const [left, right] = [rendering.names.next("left"), rendering.names.next("right")];
  const operands = [left, right].map((name) => ({ pieces: [name], rank: NAME_RANK }));
  const { pieces } = renderApplication(
    rendering,
    place,
    { operator, loc: node.loc as t.SourceLocation },
    operands,
  );
  const body = [
    `{ ${temporaries.length > 0 ? `let ${temporaries.join(", ")}; ` : ""}return `,
    ...pieces,
    "; }",
  ];
  const pair = `(${left}${type}, ${right}${type})`;
  statements.push(
    operator.assoc === "list"
      ? [
          `function ${local}(...operands${type && ": any[]"}) { return operands.reduce(${pair} => `,
          ...body,
          "); }",
        ]
      : [`function ${local}${pair} `, ...body],
  );
}
