import { createRequire } from "node:module";
import { types as t, type PluginItem } from "@babel/core";
import {
  mentionsMacro,
  packageTypeOf,
  parseSource,
  reportOn,
  type ModuleFormat,
  type Source,
} from "../../plugin/compiler.ts";
import { dialectTransforms } from "./dialect-plugins.ts";
import { transform, type Compiled } from "./transform.ts";

const load = createRequire(import.meta.url);

export interface Compilation {
  file: t.File;
  /** How Node should load the file, unless its importer leaves no choice. */
  format: ModuleFormat;
  /** Gives nothing where Node can run the source as it stands. Call it once: it changes the tree. */
  emit(
    format: ModuleFormat,
    extra?: { plugins: PluginItem[]; isForced: boolean },
  ): Compiled | undefined;
}

/** Takes a source file all the way to JavaScript that Node runs. */
export function compileSource(source: Source): Compilation {
  const outcome = parse(source);
  const { file } = outcome;
  const hasModuleSyntax = file.program.sourceType === "module";

  return {
    format: formatOf(source.filename, file),
    file,
    emit(format, extra) {
      const { plugins, presets } = dialectTransforms(source, file);
      if (format === "commonjs" && hasModuleSyntax) {
        presets.unshift({ plugins: [load("@babel/plugin-transform-modules-commonjs")] });
      }
      const isOurs = outcome.isOurs || mentionsMacro(source.code);
      if (!isOurs && !extra?.isForced && plugins.length + presets.length === 0) return undefined;
      // The JSX transform goes by this to choose between `import` and `require`.
      if (format === "module") file.program.sourceType = "module";
      const importsAs = hasModuleSyntax ? "module" : format;
      return transform(source, file, {
        format: importsAs,
        plugins: [...plugins, ...(extra?.plugins ?? [])],
        presets,
      });
    },
  };
}

function parse(source: Source): { file: t.File; isOurs: boolean } {
  try {
    const outcome = parseSource(source);
    if (!outcome.file) throw outcome.error;
    return outcome;
  } catch (error) {
    throw reportOn(error, source);
  }
}

/** Node's rule, except that TypeScript which mixes `import` with `require` or `__dirname` is CommonJS. */
function formatOf(filename: string, { program }: t.File): ModuleFormat {
  if (/\.c[jt]s$/.test(filename)) return "commonjs";
  if (/\.m[jt]s$/.test(filename) || packageTypeOf(filename) === "module") return "module";
  if (program.sourceType !== "module") return "commonjs";
  const { needsModule, needsCommonJs } = needsOf(program);
  return needsCommonJs && !needsModule ? "commonjs" : "module";
}

/** Whether the program uses something that only one of the formats has. */
export function needsOf(program: t.Program): { needsModule: boolean; needsCommonJs: boolean } {
  let [needsModule, needsCommonJs] = [program.extra?.topLevelAwait === true, false];
  t.traverseFast(program, (node) => {
    needsModule ||= t.isMetaProperty(node) && node.meta.name === "import";
    needsCommonJs ||=
      t.isTSExportAssignment(node) ||
      t.isTSExternalModuleReference(node) ||
      (t.isIdentifier(node) && /^(?:require|__dirname|__filename)$/.test(node.name)) ||
      t.matchesPattern(node, "module.exports");
  });
  return { needsModule, needsCommonJs };
}

/** The literals that name modules in `import`, `export … from`, `import()` and `require()`. */
export function specifiersIn(file: t.File): t.StringLiteral[] {
  const literals: t.StringLiteral[] = [];
  t.traverseFast(file, (node) => {
    const isLoad =
      t.isCallExpression(node) &&
      (t.isImport(node.callee) || t.isIdentifier(node.callee, { name: "require" }));
    const literal = isLoad ? node.arguments[0] : "source" in node ? node.source : undefined;
    if (t.isStringLiteral(literal)) literals.push(literal);
  });
  return literals;
}

export function withInlineMap({ code, map }: Compiled): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${encoded}`;
}
