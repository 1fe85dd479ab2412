import type { NodePath, types as t } from "@babel/core";
import type { MacroUses } from "../../macro/references.ts";
import type { SourceFile } from "../../plugin/lower/context.ts";
import { FreshNames } from "../../plugin/lower/fresh-names.ts";
import { MACRO } from "../../plugin/operators/package-names.ts";
import { copy, Edits, type Span } from "./edits.ts";
import { NAME_RANK, rankOf, type Fragment } from "./fragments.ts";
import { RenderedImports } from "./imports.ts";
import { hasPlainParentheses, outerSpan, spanOf } from "./layout.ts";

/**
 * `check` is for a type checker, and keeps every position mappable. `lint` is like it, and also keeps
 * every operand and comment on its line. `eject` is for people.
 */
export type Purpose = "check" | "lint" | "eject";

/** The function of an operator declared in the file. */
export interface Declared {
  /** Its own name, for as long as every use can see that. Otherwise a constant's. */
  name: string;
  binding: unknown;
  needsConstant: boolean;
}

/** A place where rendered code will stand. */
export interface Place {
  scope: NodePath["scope"];
  temporary(): string;
}

/** What the renderers of one file share. */
export class Rendering {
  readonly code: string;
  readonly purpose: Purpose;
  readonly file: SourceFile;
  readonly edits = new Edits();
  readonly names: FreshNames;
  readonly imports: RenderedImports;
  readonly declared = new Map<number, Declared>();
  /** The ranks of the nodes that have been replaced. */
  readonly ranks = new Map<t.Node, number>();
  /** The calls that will be replaced by an expansion. */
  readonly inlined = new Set<t.Node>();
  /** The temporaries to declare before each statement, or in each arrow function. */
  readonly temporaries = new Map<NodePath, string[]>();
  /** Directives, and imports and re-exports of the macro: the statements that may be taken away. */
  readonly removable: Set<t.Node>;
  /** The statements and class fields that need a semicolon added. */
  readonly unterminated = new Set<t.Node>();

  constructor(code: string, purpose: Purpose, file: SourceFile, uses: MacroUses) {
    this.code = code;
    this.purpose = purpose;
    this.file = file;
    this.names = new FreshNames(file.program.scope, "");
    this.imports = new RenderedImports(file, this.names, uses);
    this.removable = new Set([
      ...uses.imports.map(({ path }) => (path.isVariableDeclarator() ? path.parent : path.node)),
      ...file.program.node.body.filter((node) => "source" in node && node.source?.value === MACRO),
    ]);
  }

  /** A source expression, less parentheses that say nothing: its new place adds what it needs. */
  fragmentOf(node: t.Expression): Fragment {
    if (!hasPlainParentheses(this.code, node)) {
      return { pieces: [copy(outerSpan(this.code, node))], rank: NAME_RANK, node };
    }
    return { pieces: [copy(spanOf(node))], rank: this.ranks.get(node) ?? rankOf(node), node };
  }

  textOf({ start, end }: Span): string {
    return this.code.slice(start, end);
  }
}
