import type { types } from "@babel/core";
import type { Hoister } from "../../2-analyze/boundary.ts";
import type { Analysis, Construct } from "../../2-analyze/constructs.ts";
import { FreshNames } from "../../2-analyze/fresh-names.ts";
import type { MacroUses } from "../../2-analyze/macro-uses.ts";
import type { Pattern } from "../../2-analyze/pattern.ts";
import type { Binding, Scope } from "../../2-analyze/scope.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import type { Operator } from "../../operators/operator.ts";
import type { Host } from "../../source/babel.ts";
import { Editor, type EditListener, type Loc } from "./editor.ts";
import type { Target } from "./target.ts";
import { Temporaries, type Site } from "./temporaries.ts";

export interface ImportUse {
  scope: Scope;
  hoister?: Hoister | undefined;
  /** The operator that needs it, and how that is written: perhaps as the local name of an import. */
  loc?: Loc | null | undefined;
  spelling?: string | undefined;
}

/** The one owner of the imports that generated code needs. */
export interface Importer {
  /** An expression for an export, which can be called without passing a `this`. */
  reference(from: string, name: string, use: ImportUse): types.Expression;
}

/** An operator's call, which code that suits the target better may replace. */
export interface Request {
  lowering: Lowering;
  site: Site;
  operands: [types.Expression, types.Expression];
  /** The right operand of `is`. */
  pattern: Pattern | undefined;
  /** Where the operator stands. */
  loc: Loc | null | undefined;
  /** Makes that call, with any operands. */
  call(operands: types.Expression[]): types.CallExpression;
}

/** May give code that suits the target better than an operator's call. */
export type Refine = (operator: Operator, request: Request) => types.Expression | undefined;

export interface Setting<Imports extends Importer> {
  host: Host;
  analysis: Analysis;
  target: Target;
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
  readonly constructs: Construct[];
  readonly target: Target;
  readonly refine: Refine | undefined;
  readonly names: FreshNames;
  readonly imports: Imports;
  readonly editor: Editor;
  readonly temporaries: Temporaries;
  /** Gives the function of each declared or imported operator, by the index of its declaration or its import. */
  readonly declared = new Map<number, () => types.Expression>();
  /** The temporary that stands for each name of a `match` that has one. */
  readonly variables = new Map<Binding, string>();
  /** The declarators of constraints that the compiler knows. */
  readonly constraints = new Set<types.Node>();
  /** What goes at the top of the file, below the imports. */
  readonly declarations: types.Statement[] = [];
  private readonly sharedNames = new Map<string, string>();

  constructor({ host, analysis, target, createImports, listener, refine }: Setting<Imports>) {
    const { file, uses, constructs } = analysis;
    this.t = file.t;
    this.host = host;
    this.file = file;
    this.uses = uses;
    this.constructs = constructs;
    this.target = target;
    this.refine = refine;
    this.names = new FreshNames(file, target.isBuilt ? "_" : "");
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
