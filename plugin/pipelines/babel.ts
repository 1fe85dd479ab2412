import type { BabelFile, TransformCaller, TransformOptions } from "@babel/core";
import { refusingDepth } from "../1-parse/depth.ts";
import { analyze } from "../2-analyze/constructs.ts";
import { isAtTop } from "../2-analyze/macro-uses.ts";
import type { FormatRule } from "../2-analyze/module-format.ts";
import { TARGETS } from "../3-lower/core/target.ts";
import { lowerTree } from "../3-lower/index.ts";
import type { Registry } from "../operators/registry.ts";
import type { Host } from "../source/babel.ts";
import { CompileError } from "../source/compile-error.ts";
import { withoutMarkColumn } from "../source/encoding.ts";

interface Setting {
  host: Host;
  registry: Registry;
  /** Whether the file was read by our parser, so that a declared operator could be used. */
  hasPlugin: boolean;
}

/** Lowers the tree of a file that Babel is compiling. */
export function lowerBabelFile(babelFile: BabelFile, setting: Setting): void {
  try {
    refusingDepth(babelFile.ast.program, () => lower(babelFile, setting));
  } catch (fault) {
    if (!(fault instanceof CompileError)) throw fault;
    const error = withoutMarkColumn(fault, babelFile.code);
    const place = { type: "EmptyStatement", loc: { start: error.loc, end: error.loc } } as never;
    error.message = babelFile.hub.buildError(place, error.message, SyntaxError).message;
    throw error;
  }
}

function lower({ path: program, opts }: BabelFile, { host, registry, hasPlugin }: Setting): void {
  const filename = opts.filename ?? undefined;
  const analysis = analyze(program.node, { t: host.types, filename, registry });
  const { uses } = analysis;
  const declaration = [...uses.directives.values()].find(({ kind }) => kind === "declare");
  if (declaration && !hasPlugin) {
    throw new CompileError(
      'Declaring an operator needs new syntax, which babel-plugin-macros cannot add. Add "fp-equal.macro/plugin" to the plugins of your Babel config.',
      declaration.call.loc?.start,
    );
  }
  const isScript = program.node.sourceType !== "module" && opts.sourceType !== "unambiguous";
  const formatRule = isScript ? "commonjs" : formatRuleOf(opts);
  lowerTree(analysis, { host, formatRule, target: TARGETS.build });
  // A function form may now be declared under the name that its import had.
  for (const { names } of uses.imports.filter(({ place }) => isAtTop(place)))
    for (const { local } of names) program.scope.removeOwnBinding(local);

  // Other plugins go by the bindings, whose references have moved. Finding them again is a fifth of
  // Babel's work, which is spared where nothing else will look at the tree.
  const isAlone = hasPlugin && opts.plugins?.length === 1 && !opts.presets?.length && !opts.ast;
  if (!isAlone) program.scope.crawl();
}

function formatRuleOf({ caller }: TransformOptions): FormatRule {
  const { name, supportsStaticESM } = caller ?? ({ name: "" } as TransformCaller);
  if (!supportsStaticESM) return "node";
  return /loader/.test(name) ? "webpack" : "vite";
}
