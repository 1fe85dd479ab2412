import type { NodePath, template, types } from "@babel/core";
import type { Registry } from "../operators/registry.ts";
import { FreshNames } from "./fresh-names.ts";
import { takeHeader } from "./header.ts";
import { markLowered } from "./hygiene.ts";
import { Imports } from "./imports.ts";
import type { ModuleFormat } from "./module-format.ts";
import { Temporaries } from "./temporaries.ts";

/** The host's own Babel, so that new nodes match its version of the tree. */
export interface Host {
  types: typeof types;
  template: typeof template;
}

export interface SourceFile {
  program: NodePath<types.Program>;
  filename: string | undefined;
  registry: Registry;
}

export type FunctionParts = [parameters: types.FunctionParameter[], body: types.Statement[]];

/** What the transformers of one file share. */
export class Lowering {
  readonly t: typeof types;
  readonly template: typeof template;
  readonly file: SourceFile;
  readonly names: FreshNames;
  readonly imports: Imports;
  readonly temporaries: Temporaries;
  /** The constant that holds each declared operator's function, by its declaration's index. */
  readonly declared = new Map<number, string>();

  readonly specializes: boolean;
  /** The macro's export that each of these nodes refers to. */
  readonly exportsByNode = new Map<types.Node, string>();
  /** The declarators of constraints that the compiler knows, with their scopes. */
  readonly constraints = new Map<types.Node, NodePath["scope"]>();

  private readonly functions: types.FunctionDeclaration[] = [];
  private readonly sharedNames = new Map<string, string>();

  constructor(
    host: Host,
    file: SourceFile,
    { format, specializes }: { format: ModuleFormat; specializes: boolean },
  ) {
    this.specializes = specializes;
    this.t = host.types;
    this.template = host.template;
    this.file = file;
    this.names = new FreshNames(file.program.scope);
    this.imports = new Imports(this.t, { file, format, names: this.names });
    this.temporaries = new Temporaries(this.t, this.names);
  }

  fileVariable(hint: string): string {
    return this.temporaries.ofFile(this.file.program.node, hint);
  }

  /** Declares a function at the top of the file. */
  fileFunction(hint: string, write: () => FunctionParts): types.Identifier {
    const { t } = this;
    const name = this.names.next(hint);
    const [parameters, body] = write();
    this.functions.push(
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

  /** An expression for an object that is made at its first use, and then kept for the whole file. */
  cached(hint: string, value: types.Expression): types.Expression {
    const { t } = this;
    const name = this.fileVariable(hint);
    return t.logicalExpression(
      "||",
      t.identifier(name),
      t.assignmentExpression("=", t.identifier(name), value),
    );
  }

  /** Adds the declarations that the lowered code needs, and `statements` below the imports. */
  finish(statements: types.Statement[]): void {
    const { program } = this.file;
    const prelude = [
      ...this.imports.statements(),
      ...statements,
      ...this.temporaries.take(program.node),
      ...this.functions,
    ];
    // Directives and the shebang are not statements, so they stay above.
    if (prelude[0]) takeHeader(program.node, prelude[0]);
    program.node.body.unshift(...prelude);
  }

  /**
   * Swaps the node in its parent. `path.replaceWith` would have Babel visit the operands again, which
   * is quadratic in their depth, and would expand a sub-op that calls its own name without end.
   */
  replace(path: NodePath, replacement: types.Node): void {
    const { node } = path;
    replacement.loc ??= node.loc;
    markLowered(replacement);
    // Comments inside the old node may find no token to stand by in the new one.
    if (node.innerComments) this.t.addComments(replacement, "leading", node.innerComments);
    this.t.inheritLeadingComments(replacement, node);
    this.t.inheritTrailingComments(replacement, node);
    (path.container as unknown as Record<string | number, types.Node>)[path.key as string] =
      replacement;
  }
}
