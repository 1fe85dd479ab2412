import type { NodePath, types as t } from "@babel/core";
import { skipTrivia } from "../../plugin/syntax/text.ts";
import type { Rendering } from "./context.ts";
import { copy } from "./edits.ts";
import { spanOf, withOwnLine } from "./layout.ts";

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

export function usesSemicolons({ code, file }: Rendering): boolean {
  const sample = file.program.node.body.find((node) =>
    /^(?:Import|Variable|Expression)/.test(node.type),
  );
  return sample ? isTerminated(code, sample) : /;\s*$/m.test(code);
}

/** Whether the statement that comes before this one in the output may lack its semicolon. */
export function mayFollowOpenStatement(rendering: Rendering, statement: NodePath): boolean {
  const { code, removable } = rendering;
  if (!statement.inList) return false;
  let previous = statement.getPrevSibling();
  for (; previous.node; previous = previous.getPrevSibling()) {
    if (!isTerminated(code, previous.node)) return true;
    if (!removable.has(previous.node)) return false;
  }
  // Our own imports go at the top, in the style of the file.
  if (statement.parentPath?.isProgram() && !usesSemicolons(rendering)) return true;
  const directive = (statement.parent as Partial<t.BlockStatement>).directives?.at(-1);
  return directive !== undefined && !isTerminated(code, directive);
}

/** Takes a statement away, and leaves `comments` in its place. */
export function removeStatement(rendering: Rendering, statement: NodePath, comments = ""): void {
  const { code, edits } = rendering;
  const span = spanOf(statement.node);
  const separates =
    !statement.inList ||
    (isContinuedAt(code, span.end) && mayFollowOpenStatement(rendering, statement));
  const text = comments + (separates ? ";" : "");
  edits.replace(text ? span : withOwnLine(code, span), [text]);
}

/** A line that could not continue `a ⊕ b++` could continue the call that replaces it. */
export function noteReplacedEnd({ code, unterminated }: Rendering, path: NodePath): void {
  const owner = path.findParent((outer) => outer.isStatement() || outer.isProperty())?.node;
  if (!owner || owner.end !== path.node.end) return;
  if (isContinuedAt(code, owner.end as number)) unterminated.add(owner);
}

/** Runs after the replacements, so that a semicolon goes outside all of them. */
export function terminateStatements({ edits, unterminated }: Rendering): void {
  for (const node of unterminated) edits.replace(spanOf(node), [copy(spanOf(node)), ";"]);
}

function isTerminated(code: string, { end }: t.Node): boolean {
  return code.charAt((end as number) - 1) === ";";
}
