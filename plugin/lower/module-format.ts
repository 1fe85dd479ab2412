import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { types as t } from "@babel/core";
import type { SourceFile } from "./context.ts";

export type ModuleFormat = "module" | "commonjs";

export interface HostFormats {
  /** False when Babel was told that the file is a script. */
  allowsModules: boolean;
  /** True under a bundler. */
  wantsModules: boolean;
}

/**
 * How the file must import. Babel's default `sourceType` is `module` even for CommonJS, so it counts
 * for little: the file's own code decides first, then its name, its host and its package.
 */
export function moduleFormatOf(file: SourceFile, host: HostFormats): ModuleFormat {
  const { node, scope } = file.program;
  const filename = resolve(file.filename ?? "unknown");
  if (node.body.some(isModuleSyntax) || /\.m[jt]s$/.test(filename)) return "module";
  if (/\.c[jt]s$/.test(filename)) return "commonjs";
  const usesCommonJs = ["require", "module", "exports"].some((name) => scope.hasGlobal(name));
  if (usesCommonJs || node.body.some(isCommonJsSyntax)) return "commonjs";
  if (!host.allowsModules) return "commonjs";
  const isModule =
    host.wantsModules || packageTypeOf(filename) === "module" || needsModule(file.program);
  return isModule ? "module" : "commonjs";
}

function isModuleSyntax(statement: t.Statement): boolean {
  if (statement.type === "ImportDeclaration") return (statement.importKind ?? "value") === "value";
  const isType = "exportKind" in statement && statement.exportKind === "type";
  return statement.type.startsWith("Export") && !isType;
}

/** A top-level `await` or `import.meta`. Babel 7.24 does not record either. */
function needsModule(program: SourceFile["program"]): boolean {
  let found = false;
  program.traverse({
    AwaitExpression: (path) => void (found ||= !path.getFunctionParent()),
    MetaProperty: ({ node }) => void (found ||= node.meta.name === "import"),
  });
  return found;
}

function isCommonJsSyntax(statement: t.Statement): boolean {
  return statement.type === "TSExportAssignment";
}

export function packageTypeOf(filename: string): ModuleFormat | undefined {
  for (let directory = dirname(filename); ; directory = dirname(directory)) {
    const manifest = join(directory, "package.json");
    if (existsSync(manifest)) {
      return JSON.parse(readFileSync(manifest, "utf8").replace(/^\uFEFF/, "")).type;
    }
    if (dirname(directory) === directory) return undefined;
  }
}
