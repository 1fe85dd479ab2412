import type { BabelFile, TransformCaller } from "@babel/core";
import { CompileError } from "../plugin/compile-error.ts";
import { Lowering, type Host, type SourceFile } from "../plugin/lower/context.ts";
import { lowerUses } from "../plugin/lower/lower-uses.ts";
import { moduleFormatOf, type ModuleFormat } from "../plugin/lower/module-format.ts";
import {
  compileDeclaredConstraints,
  noteDeclaredConstraints,
} from "../plugin/lower/specialize/constraints.ts";
import type { Registry } from "../plugin/operators/registry.ts";
import { isStackOverflow, tooDeep } from "../plugin/syntax/depth.ts";
import { withoutMarkColumn } from "../plugin/encoding.ts";
import { readMacroUses } from "./references.ts";
import { replaceMembers, rewriteImport, rewriteReExport } from "./rewrite-imports.ts";

interface Setting {
  host: Host;
  registry: Registry;
  /** Whether the file was read by our parser, so that a declared operator could be used. */
  hasPlugin: boolean;
}

/** Leaves a file as plain JavaScript that imports nothing from the macro. */
export function compileFile(babelFile: BabelFile, setting: Setting): void {
  try {
    compile(babelFile, setting);
  } catch (thrown) {
    const fault = isStackOverflow(thrown) ? tooDeep(babelFile.ast.program.loc?.start) : thrown;
    if (!(fault instanceof CompileError)) throw fault;
    const error = withoutMarkColumn(fault, babelFile.code);
    const place = { type: "EmptyStatement", loc: { start: error.loc, end: error.loc } } as never;
    error.message = babelFile.hub.buildError(place, error.message, SyntaxError).message;
    throw error;
  }
}

function compile({ path: program, opts }: BabelFile, { host, registry, hasPlugin }: Setting): void {
  const file: SourceFile = { program, filename: opts.filename ?? undefined, registry };
  const uses = readMacroUses(file);
  const declaration = [...uses.directives.values()].find(({ kind }) => kind === "declare");
  if (declaration && !hasPlugin) {
    throw new CompileError(
      'Declaring an operator needs new syntax, which babel-plugin-macros cannot add. Add "fp-equal.macro/plugin" to the plugins of your Babel config.',
      declaration.call.loc?.start,
    );
  }

  // Our own adapters say how their host will load the file, and whether it will count the output's branches.
  const caller: TransformCaller & { infixModuleFormat?: ModuleFormat; infixForCoverage?: boolean } =
    opts.caller ?? {
      name: "",
    };
  const format =
    caller.infixModuleFormat ??
    moduleFormatOf(file, {
      allowsModules: program.node.sourceType === "module" || opts.sourceType === "unambiguous",
      wantsModules: caller.supportsStaticESM === true,
    });
  const lowering = new Lowering(host, file, { format, specializes: !caller.infixForCoverage });
  const references = uses.imports.flatMap(({ names }) => names.flatMap((name) => name.references));
  for (const { path, exported } of references) {
    // A function form from the config hides the runtime's export of its name.
    if (!registry.functionForms.has(exported)) lowering.exportsByNode.set(path.node, exported);
  }
  if (lowering.specializes)
    noteDeclaredConstraints(
      lowering,
      references.map(({ path }) => path),
    );
  const members = replaceMembers(lowering, uses.imports);
  lowerUses(lowering, uses);
  compileDeclaredConstraints(lowering);
  lowering.finish([
    ...members,
    ...uses.imports.flatMap((statement) => rewriteImport(lowering, statement)),
    ...program.get("body").flatMap((statement) => rewriteReExport(lowering, statement)),
  ]);
  // Other plugins go by the bindings, whose references have moved. Finding them again is a fifth of
  // Babel's work, which is spared where nothing else will look at the tree.
  const isAlone = hasPlugin && opts.plugins?.length === 1 && !opts.presets?.length && !opts.ast;
  if (!isAlone) program.scope.crawl();
}
