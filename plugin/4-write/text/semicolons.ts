import type { types as t } from "@babel/core";
import { skipTrivia } from "../../1-parse/text.ts";
import { statementOf, type MacroUses } from "../../2-analyze/macro-uses.ts";
import { hasType, siblingsOf, type Place } from "../../2-analyze/place.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import { MACRO } from "../../operators/package-names.ts";

// In code without semicolons, a line that starts with `(` joins the one above it. So an edit that
// changes how a statement starts or ends, or takes one away, may have to add a semicolon.

const CONTINUATION = /^(?:[([`/*<]|\+(?!\+)|-(?!-))/;

/** Whether this text would continue an expression that ends on the line above. */
export function continuesExpression(text: string): boolean {
  return CONTINUATION.test(text);
}

export function isContinuedAt(code: string, index: number): boolean {
  const next = skipTrivia(code, index);
  return continuesExpression(code.slice(next, next + 2));
}

export function isTerminated(code: string, { end }: t.Node): boolean {
  return code.charAt((end as number) - 1) === ";";
}

/** Whether a statement needs one before more can follow on its line. After a block, one would cut off an `else`. */
export function isOpenEnded(code: string, node: t.Node): boolean {
  if (node.type === "IfStatement") return isOpenEnded(code, node.alternate ?? node.consequent);
  if (/^(?:For|While|With|Labeled)/.test(node.type))
    return isOpenEnded(code, (node as t.Loop).body);
  return !/^(?:Block|Switch|Try)Statement$/.test(node.type) && !isTerminated(code, node);
}

export class Semicolons {
  /** Whether the file ends its statements with them. */
  readonly areUsed: boolean;
  private readonly code: string;
  /** Directives, and imports and re-exports of the macro: the statements that may be taken away. */
  private readonly mayGo: (statement: t.Node) => boolean;

  constructor(code: string, file: SourceFile, { imports, directives }: MacroUses) {
    const sample = file.statements.find(({ node }) =>
      /^(?:Import|Variable|Expression)/.test(node.type),
    );
    this.areUsed = sample ? isTerminated(code, sample.node) : /;\s*$/m.test(code);
    this.code = code;
    const importing = new Set(imports.map(({ place }) => statementOf(place).node));
    this.mayGo = (node) =>
      importing.has(node) ||
      (node.type === "ExpressionStatement" && directives.has(node.expression)) ||
      ("source" in node && Object(node.source).value === MACRO);
  }

  /** Whether the statement that comes before this one in the output may lack its semicolon. */
  mayBeMissingBefore(statement: Place): boolean {
    const siblings = siblingsOf(statement);
    if (!siblings) return false;
    for (let index = statement.index - 1; index >= 0; index--) {
      const previous = siblings[index] as t.Node;
      if (!isTerminated(this.code, previous)) return true;
      if (!this.mayGo(previous)) return false;
    }
    // Our own imports go at the top, in the style of the file.
    if (hasType(statement.parent, "Program") && !this.areUsed) return true;
    const directive = (statement.parent?.node as Partial<t.BlockStatement>).directives?.at(-1);
    return directive !== undefined && !isTerminated(this.code, directive);
  }
}
