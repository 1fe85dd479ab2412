import { resolve } from "node:path";
import type { types as t } from "@babel/core";
import { isModuleSyntax } from "../1-parse/tree.ts";
import { packageTypeOf, type ModuleFormat } from "../source/package-type.ts";
import { hasType } from "./place.ts";
import type { SourceFile } from "./source-file.ts";

/**
 * How the host reads a file that shows no format of its own.
 *
 * - `node`: as CommonJS, unless its package has `"type": "module"`.
 * - `webpack`: as either, unless its package has a `type`.
 * - `vite`: as an ES module, whatever its package says. So do Rollup and esbuild.
 * - `module`, `commonjs`: as that, even if it names `require`.
 */
export type FormatRule = "node" | "webpack" | "vite" | ModuleFormat;

/**
 * How the file must import. Babel's default `sourceType` is `module` even for CommonJS, so it counts
 * for nothing: the file's own code decides first, then its name, its host and its package.
 */
export function moduleFormatOf(file: SourceFile, formatRule: FormatRule): ModuleFormat {
  const statements = file.statements.map(({ node }) => node);
  const filename = resolve(file.filename ?? "unknown");
  if (statements.some(isModuleSyntax) || /\.m[jt]s$/.test(filename)) return "module";
  if (/\.c[jt]s$/.test(filename) || statements.some(isCommonJsSyntax)) return "commonjs";
  if (formatRule === "module" || formatRule === "commonjs") return formatRule;
  if (file.needsModule) return "module";

  const type = packageTypeOf(filename);
  const mentions = ["require", "module", "exports"].flatMap((name) =>
    file.referencesTo(name, undefined),
  );
  // Code that asks whether they exist is written to do without them.
  const probes = mentions.some(
    ({ parent }) => hasType(parent, "UnaryExpression") && parent.node.operator === "typeof",
  );
  if (type === "module" && (probes || formatRule === "webpack")) return "module";
  if (mentions.length > 0) return "commonjs";
  if (formatRule === "vite") return "module";
  return type === "module" || (formatRule === "webpack" && type !== "commonjs")
    ? "module"
    : "commonjs";
}

function isCommonJsSyntax(statement: t.Statement): boolean {
  return statement.type === "TSExportAssignment";
}
