import type { types } from "@babel/core";
import { skipTrivia } from "../../1-parse/text.ts";
import { statementOf } from "../../2-analyze/macro-uses.ts";
import type { Place } from "../../2-analyze/place.ts";
import { MACRO, RUNTIME } from "../../operators/package-names.ts";
import { babelTypes } from "../../source/babel.ts";
import type { ModuleFormat } from "../../source/package-type.ts";
import type { Piece, Span } from "../text/edits.ts";
import { indentAt, lineEndOf, spanOf, startsLine, withOwnLine } from "../text/layout.ts";
import { isContinuedAt } from "../text/semicolons.ts";
import type { Import } from "./imports.ts";
import type { ImportChanges } from "./macro-imports.ts";
import { HELPERS } from "../typing/ghost-writer.ts";
import type { Rendering } from "./rendering.ts";

/** Edits the file's imports: in its own style for people, and out of the way for the type checker. */
export function writeImports(
  rendering: Rendering,
  changes: ImportChanges,
  format: ModuleFormat,
): void {
  const { file, uses, target } = rendering.lowering;
  for (const { place } of uses.imports) removeNames(rendering, place, changes);
  for (const place of file.statements) {
    if (place.node.type === "ExportNamedDeclaration") removeNames(rendering, place, changes);
  }
  if (target.isInspected) declareForChecker(rendering, changes);
  else importForPeople(rendering, changes, !rendering.isTypeScript && format === "commonjs");
}

/**
 * The checker gets typed variables, not imports: an editor would sort those, and add names to them.
 * In TypeScript, and for a linter, they go at the end of the file, where they disturb nothing.
 */
function declareForChecker(rendering: Rendering, { statements }: ImportChanges): void {
  const {
    code,
    lowering: { imports, target },
    text: { edits, top },
  } = rendering;
  const { isTypeScript } = rendering;
  const at = isTypeScript || target.keepsOrder ? code.length : top;
  const declare = (local: string, type: string, blame: Span): void => {
    const text = isTypeScript
      ? `declare var ${local}: ${type};`
      : `/** @type {${type.replaceAll("*/", "*\\/")}} */ var ${local} = /** @type {any} */ (0);`;
    edits.insertImport(at, [`\n${text}\n`], blame);
  };
  for (const [specifier, names] of imports.needed) {
    for (const { name, local, blame } of names)
      declare(local, `typeof import(${JSON.stringify(specifier)})[${JSON.stringify(name)}]`, blame);
  }
  if (rendering.options && !edits.isEmpty())
    declare(HELPERS, `import("${RUNTIME}").CheckerHelpers`, { start: 0, end: 0 });
  for (const statement of statements)
    edits.insertImport(at, ["\n", ...statement, "\n"], { start: 0, end: 0 });
}

function importForPeople(rendering: Rendering, changes: ImportChanges, isCommonJs: boolean): void {
  const {
    code,
    lowering: { imports, file },
    text: { edits, top, semicolons },
  } = rendering;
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
  const isContinued = form !== "import" && isContinuedAt(code, top);
  const ending = isContinued || semicolons.areUsed ? ";" : "";
  const insert = (pieces: Piece[]): void =>
    edits.insertImport(top, [...pieces, lineEnd], { start: top, end: top });
  for (const [specifier, names] of needed) {
    const from = quote + JSON.stringify(specifier).slice(1, -1).replaceAll("'", "\\'") + quote;
    insert([statementText(rendering, form, from, names), ending]);
  }
  changes.statements.forEach(insert);
}

function statementText(
  { lowering: { names: fresh } }: Rendering,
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
    : `${babelTypes().isValidIdentifier(name, false) ? name : JSON.stringify(name)}${link}${local}`;
}

function canTakeNames(
  node: types.Node,
  { removed }: ImportChanges,
): node is types.ImportDeclaration {
  if (node.type !== "ImportDeclaration" || node.importKind === "type") return false;
  const isOurs = node.source.value === MACRO || node.source.value === RUNTIME;
  return (
    isOurs &&
    node.specifiers.some(
      (specifier) => specifier.type === "ImportSpecifier" && !removed.has(specifier),
    )
  );
}

function removeNames({ code, text }: Rendering, place: Place, { removed }: ImportChanges): void {
  const { edits } = text;
  const owner = place.node;
  const statement = statementOf(place);
  const pattern =
    owner.type === "VariableDeclarator" && owner.id.type === "ObjectPattern"
      ? owner.id.properties
      : [];
  const parts: types.Node[] = "specifiers" in owner ? (owner.specifiers ?? []) : pattern;
  const lastKept = parts.findLastIndex((part) => !removed.has(part));
  const isAlone =
    statement.node.type !== "VariableDeclaration" || statement.node.declarations.length === 1;
  if (parts.length > 0 && lastKept < 0 && isAlone) return text.remove(statement);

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

function isImportEquals(node: types.Node): boolean {
  return (
    node.type === "TSExportAssignment" ||
    (node.type === "TSImportEqualsDeclaration" &&
      node.moduleReference.type === "TSExternalModuleReference")
  );
}
