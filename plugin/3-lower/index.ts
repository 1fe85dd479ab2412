import type { Analysis } from "../2-analyze/constructs.ts";
import { moduleFormatOf, type FormatRule } from "../2-analyze/module-format.ts";
import type { Host } from "../source/babel.ts";
import { lowerConstructs } from "./constructs.ts";
import type { EditListener } from "./core/editor.ts";
import { Lowering } from "./core/lowering.ts";
import { rename } from "./core/rename.ts";
import type { Target } from "./core/target.ts";
import { Imports } from "./imports/imports.ts";
import { rewriteMacroImports } from "./imports/macro-imports.ts";
import { noteDeclaredConstraints } from "./specialize/declared.ts";
import { specialize } from "./specialize/index.ts";

export interface Build {
  host: Host;
  formatRule: FormatRule;
  target: Target;
  listener?: EditListener;
}

/** Leaves the tree as plain code that runs, and that imports nothing from the macro. */
export function lowerTree(analysis: Analysis, { host, formatRule, target, listener }: Build): void {
  const { file } = analysis;
  const format = moduleFormatOf(file, formatRule);
  const lowering = new Lowering({
    host,
    analysis,
    target,
    listener,
    refine: target.specializes ? specialize : undefined,
    createImports: (names) => new Imports(file, format, names),
  });
  if (format === "commonjs") freeRequire(lowering);
  if (target.specializes) noteDeclaredConstraints(lowering);
  rewriteMacroImports(lowering);
  lowerConstructs(lowering);
  lowering.editor.finish([...lowering.imports.statements(), ...lowering.declarations]);
}

/** Renames a `require` that the file declares at its top, which would hide the real one from us. */
function freeRequire(lowering: Lowering): void {
  const binding = lowering.file.program.scope.getBinding("require");
  const { node, parent } = binding?.declaration ?? {};
  if (binding && ![node, parent?.node].some((each) => Object(each).declare))
    rename(lowering, binding, "require", lowering.names.next("require"));
}
