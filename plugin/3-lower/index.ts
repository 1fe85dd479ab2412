import type { MacroUses } from "../2-analyze/macro-uses.ts";
import { moduleFormatOf, type Reader } from "../2-analyze/module-format.ts";
import type { SourceFile } from "../2-analyze/source-file.ts";
import { walk } from "../2-analyze/constructs.ts";
import type { Host } from "../source/babel.ts";
import { constructsOf } from "./constructs.ts";
import type { EditListener } from "./core/editor.ts";
import { Imports } from "./imports/imports.ts";
import { Lowering } from "./core/lowering.ts";
import { rewriteMacroImports } from "./imports/macro-imports.ts";
import { rename } from "./core/rename.ts";
import { noteDeclaredConstraints } from "./specialize/declared.ts";
import { specialize } from "./specialize/index.ts";

export interface Build {
  host: Host;
  reader: Reader;
  isForCoverage: boolean;
  listener?: EditListener;
}

/** Leaves the tree as plain code that runs, and that imports nothing from the macro. */
export function lowerTree(file: SourceFile, uses: MacroUses, build: Build): void {
  const { host, reader, isForCoverage, listener } = build;
  const format = moduleFormatOf(file, reader);
  const lowering = new Lowering({
    host,
    file,
    uses,
    listener,
    refine: isForCoverage ? undefined : specialize,
    purpose: isForCoverage ? "coverage" : "build",
    createImports: (names) => new Imports(file, format, names),
  });
  if (format === "commonjs") freeRequire(lowering);
  if (!isForCoverage) noteDeclaredConstraints(lowering);
  rewriteMacroImports(lowering);
  walk(file, uses, constructsOf(lowering));
  lowering.temporaries.declareIn(file.program.node);
  lowering.editor.finish([...lowering.imports.statements(), ...lowering.declarations]);
}

/** Renames a `require` that the file declares at its top, which would hide the real one from us. */
function freeRequire(lowering: Lowering): void {
  const binding = lowering.file.program.scope.getBinding("require");
  const { node, parent } = binding?.declaration ?? {};
  if (binding && ![node, parent?.node].some((each) => Object(each).declare))
    rename(lowering, binding, "require", lowering.names.next("require"));
}
