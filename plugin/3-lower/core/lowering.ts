import type { types } from "@babel/core";
import { FreshNames } from "../../2-analyze/fresh-names.ts";
import type { MacroUses } from "../../2-analyze/macro-uses.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import type { Operator } from "../../operators/operator.ts";
import type { Host } from "../../source/babel.ts";
import { Editor, type EditListener } from "./editor.ts";
import type { Importer } from "../imports/imports.ts";
import type { Request } from "./request.ts";
import { Temporaries } from "./temporaries.ts";

/**
 * Whom the lowered code is for.
 *
 * - `build` runs it, as fast as it can be made.
 * - `coverage` runs it too, and would take the branches of specialised code for the user's.
 * - `check` is a type checker, `lint` a linter, and `eject` a person.
 */
export type Purpose = "build" | "coverage" | "check" | "lint" | "eject";

export function isForRunning(purpose: Purpose): boolean {
  return purpose === "build" || purpose === "coverage";
}

/** May give code that serves the purpose better than an operator's call. */
export type Refine = (operator: Operator, request: Request) => types.Expression | undefined;

export interface Setting<Imports extends Importer> {
  host: Host;
  file: SourceFile;
  uses: MacroUses;
  purpose: Purpose;
  createImports(names: FreshNames): Imports;
  listener?: EditListener | undefined;
  refine?: Refine | undefined;
}

export type FunctionParts = [parameters: types.FunctionParameter[], body: types.Statement[]];

/** What the definitions of the constructs share while they work on one file. */
export class Lowering<Imports extends Importer = Importer> {
  readonly t: typeof types;
  readonly host: Host;
  readonly file: SourceFile;
  readonly uses: MacroUses;
  readonly purpose: Purpose;
  readonly refine: Refine | undefined;
  readonly names: FreshNames;
  readonly imports: Imports;
  readonly editor: Editor;
  readonly temporaries: Temporaries;
  /** The name of each declared operator's function, by its declaration's index. */
  readonly declared = new Map<number, string>();
  /** The declarators of constraints that the compiler knows. */
  readonly constraints = new Set<types.Node>();
  /** What goes at the top of the file, below the imports. */
  readonly declarations: types.Statement[] = [];
  private readonly sharedNames = new Map<string, string>();

  constructor({ host, file, uses, purpose, createImports, listener, refine }: Setting<Imports>) {
    this.t = file.t;
    this.host = host;
    this.file = file;
    this.uses = uses;
    this.purpose = purpose;
    this.refine = refine;
    this.names = new FreshNames(file, isForRunning(purpose) ? "_" : "");
    this.imports = createImports(this.names);
    this.editor = new Editor(file, listener);
    this.temporaries = new Temporaries(file, this.names, this.editor);
  }

  /** Declares a function at the top of the file. */
  fileFunction(hint: string, write: (name: string) => FunctionParts): types.Identifier {
    const { t } = this;
    const name = this.names.next(hint);
    const [parameters, body] = write(name);
    this.declarations.push(
      t.functionDeclaration(t.identifier(name), parameters, t.blockStatement(body)),
    );
    return t.identifier(name);
  }

  /** A function at the top of the file, declared at the first use of its hint. */
  sharedFunction(hint: string, write: () => FunctionParts): types.Identifier {
    const name = this.sharedNames.get(hint) ?? this.fileFunction(hint, write).name;
    this.sharedNames.set(hint, name);
    return this.t.identifier(name);
  }
}
