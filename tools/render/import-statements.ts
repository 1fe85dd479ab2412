import { types as t, type NodePath } from "@babel/core";
import { headerLength } from "../../plugin/lower/header.ts";
import type { ModuleFormat } from "../../plugin/lower/module-format.ts";
import { MACRO, RUNTIME } from "../../plugin/operators/package-names.ts";
import { skipTrivia } from "../../plugin/syntax/text.ts";
import type { MacroUses } from "../../macro/references.ts";
import { TYPESCRIPT_FILE } from "../source/file-kinds.ts";
import type { Rendering } from "./context.ts";
import type { Piece } from "./edits.ts";
import type { Import } from "./imports.ts";
import { indentAt, lineEndOf, lineStartOf, spanOf, startsLine, withOwnLine } from "./layout.ts";
import type { ImportChanges } from "./macro-imports.ts";
import { isContinuedAt, removeStatement, usesSemicolons } from "./semicolons.ts";

/** Edits the file's imports: in its own style for people, and out of the way for the type checker. */
export function writeImports(
  rendering: Rendering,
  uses: MacroUses,
  changes: ImportChanges,
  format: ModuleFormat,
): void {
  for (const { path } of uses.imports) removeNames(rendering, path, changes);
  for (const path of rendering.file.program.get("body")) {
    if (path.isExportNamedDeclaration()) removeNames(rendering, path, changes);
  }
  const isTypeScript = TYPESCRIPT_FILE.test(rendering.file.filename ?? "");
  if (rendering.purpose !== "eject") declareForChecker(rendering, changes, isTypeScript);
  else importForPeople(rendering, changes, !isTypeScript && format === "commonjs");
}

/**
 * The checker gets typed variables, not imports: an editor would sort those, and add names to them.
 * In TypeScript, and for a linter, they go at the end of the file, where they disturb nothing.
 */
function declareForChecker(
  rendering: Rendering,
  { statements }: ImportChanges,
  isTypeScript: boolean,
): void {
  const { code, edits, imports, purpose } = rendering;
  const at = isTypeScript || purpose === "lint" ? code.length : importPoint(rendering);
  for (const [specifier, names] of imports.needed) {
    for (const { name, local, blame } of names) {
      const type = `typeof import(${JSON.stringify(specifier)})[${JSON.stringify(name)}]`;
      const text = isTypeScript
        ? `declare var ${local}: ${type};`
        : `/** @type {${type.replaceAll("*/", "*\\/")}} */ var ${local} = /** @type {any} */ (0);`;
      edits.insertImport(at, [`\n${text}\n`], blame);
    }
  }
  for (const statement of statements)
    edits.insertImport(at, ["\n", ...statement, "\n"], { start: 0, end: 0 });
}

function importForPeople(rendering: Rendering, changes: ImportChanges, isCommonJs: boolean): void {
  const { code, edits, imports, file } = rendering;
  const { body } = file.program.node;
  const needed = new Map(imports.needed);
  const lineEnd = lineEndOf(code);

  const host = body.find((node) => canTakeNames(node, changes));
  const lastName = host?.specifiers.findLast((specifier) => !changes.removed.has(specifier));
  if (lastName && needed.has(RUNTIME)) {
    const { start, end } = spanOf(lastName);
    const gap = startsLine(code, start) ? lineEnd + indentAt(code, start) : " ";
    const added = (needed.get(RUNTIME) as Import[]).map(
      (name) => `,${gap}${specifierText(name, " as ")}`,
    );
    edits.insertImport(end, added, { start, end });
    needed.delete(RUNTIME);
  }

  const quote = /from\s*'|require\('/.test(code) ? "'" : '"';
  const form = isCommonJs ? "require" : body.some(isImportEquals) ? "equals" : "import";
  const at = importPoint(rendering);
  const isContinued = form !== "import" && isContinuedAt(code, at);
  const ending = isContinued || usesSemicolons(rendering) ? ";" : "";
  const insert = (pieces: Piece[]): void =>
    edits.insertImport(at, [...pieces, lineEnd], { start: at, end: at });
  for (const [specifier, names] of needed) {
    const from = quote + JSON.stringify(specifier).slice(1, -1).replaceAll("'", "\\'") + quote;
    insert([statementText(rendering, form, from, names), ending]);
  }
  changes.statements.forEach(insert);
}

function statementText(
  { names: fresh }: Rendering,
  form: string,
  from: string,
  names: Import[],
): string {
  const list = (link: string): string =>
    `{ ${names.map((name) => specifierText(name, link)).join(", ")} }`;
  if (form === "import") return `import ${list(" as ")} from ${from}`;
  if (form === "equals") {
    const whole = fresh.next("operators");
    return `import ${whole} = require(${from}); const ${list(": ")} = ${whole}`;
  }
  const [only] = names;
  return names.length === 1 && only?.name === "default"
    ? `const ${only.local} = require(${from}).default ?? require(${from})`
    : `const ${list(": ")} = require(${from})`;
}

function specifierText({ name, local }: Import, link: string): string {
  return name === local
    ? name
    : `${t.isValidIdentifier(name, false) ? name : JSON.stringify(name)}${link}${local}`;
}

function canTakeNames(node: t.Node, { removed }: ImportChanges): node is t.ImportDeclaration {
  if (!t.isImportDeclaration(node) || node.importKind === "type") return false;
  const isOurs = node.source.value === MACRO || node.source.value === RUNTIME;
  return (
    isOurs &&
    node.specifiers.some((specifier) => t.isImportSpecifier(specifier) && !removed.has(specifier))
  );
}

function removeNames(rendering: Rendering, path: NodePath, { removed }: ImportChanges): void {
  const { code, edits } = rendering;
  const owner = path.node;
  const statement = path.isVariableDeclarator() ? path.parentPath : path;
  const pattern =
    t.isVariableDeclarator(owner) && t.isObjectPattern(owner.id) ? owner.id.properties : [];
  const parts: t.Node[] = "specifiers" in owner ? (owner.specifiers ?? []) : pattern;
  const lastKept = parts.findLastIndex((part) => !removed.has(part));
  const isAlone = !statement.isVariableDeclaration() || statement.node.declarations.length === 1;
  if (parts.length > 0 && lastKept < 0 && isAlone) return removeStatement(rendering, statement);

  parts.forEach((part, index) => {
    if (!removed.has(part)) return;
    const { start, end } = spanOf(part);
    const comma = skipTrivia(code, end);
    const previous = parts[index - 1];
    if (code[comma] === "," && (index < lastKept || startsLine(code, start))) {
      const spaces = /^ */.exec(code.slice(comma + 1, comma + 20))?.[0] ?? "";
      return edits.replace(withOwnLine(code, { start, end: comma + 1 + spaces.length }), []);
    }
    // The last name goes with the comma before it.
    const followsComma = previous && /^\s*,\s*$/.test(code.slice(previous.end as number, start));
    const through = !followsComma && code[comma] === "," ? comma + 1 : end;
    edits.replace({ start: followsComma ? (previous.end as number) : start, end: through }, []);
  });
}

/** Above the first statement and its own comments, and below the file's header. */
function importPoint({ code, file }: Rendering): number {
  const [first] = file.program.node.body as [t.Statement];
  const start = (first.leadingComments?.[headerLength(first)] ?? first).start as number;
  return startsLine(code, start) ? lineStartOf(code, start) : start;
}

function isImportEquals(node: t.Node): boolean {
  return (
    t.isTSExportAssignment(node) ||
    (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference))
  );
}
