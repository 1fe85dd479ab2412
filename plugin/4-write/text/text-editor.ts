import type { types } from "@babel/core";
import * as Layout from "./layout.ts";
import type { Analysis } from "../../2-analyze/constructs.ts";
import { findAbove, siblingsOf, type Place } from "../../2-analyze/place.ts";
import type { EditListener, Loc } from "../../3-lower/core/editor.ts";
import { headerLength } from "../../3-lower/core/header.ts";
import type { Target } from "../../3-lower/core/target.ts";
import { copy, Edits, type Edit } from "./edits.ts";
import { fitExpression } from "./fitting.ts";
import { NAME_RANK, rankOfCopy, type Fragment } from "./fragments.ts";
import { Originals } from "./originals.ts";
import { print, type PrintContext } from "./printer.ts";
import { printForReading, printForRunning } from "./replacements.ts";
import { isContinuedAt, isOpenEnded, Semicolons } from "./semicolons.ts";

const { outerSpan, spanOf, spanOfLoc, startsLine } = Layout;

/** Makes in the source text each edit that the lowering makes in the tree. */
export class TextEditor implements EditListener {
  readonly edits = new Edits();
  readonly semicolons: Semicolons;
  /** Where imports go: above the first statement and its own comments, and below the file's header. */
  readonly top: number;
  private readonly t: typeof types;
  private readonly code: string;
  private readonly target: Target;
  private readonly originals: Originals;
  private readonly context: PrintContext;
  /** The edits so far, by the `loc` of the node that each has put into the tree. */
  private readonly replacements = new Map<unknown, { edit: Edit; rank: number }>();
  private readonly terminated = new Set<types.Node>();

  constructor(code: string, target: Target, { file, uses }: Analysis) {
    this.t = file.t;
    this.code = code;
    this.target = target;
    this.originals = new Originals(file.t);
    this.context = { t: file.t, code, copyOf: (node) => this.copyOf(node) };
    this.semicolons = new Semicolons(code, file, uses);
    const [first] = file.program.node.body;
    const start = first
      ? ((first.leadingComments?.[headerLength(first)] ?? first).start as number)
      : 0;
    this.top = startsLine(code, start) ? Layout.lineStartOf(code, start) : start;
  }

  /** The text of any node: a copy of what the user wrote, and a print of what is new. */
  fragmentOf(node: types.Node): Fragment {
    return print(node, this.context);
  }

  lend(nodes: types.Node[]): void {
    for (const node of nodes) this.originals.remember(node);
  }

  replace(place: Place, replacement: types.Node, blame: Loc): void {
    const { node } = place;
    const isExpression = this.t.isExpression(node);
    const fragment = this.target.isBuilt
      ? printForRunning(node, replacement, this.context)
      : printForReading(node, replacement, this.context, this.target);
    const stretch = isExpression
      ? fitExpression(this.code, this.semicolons, place, fragment)
      : spanOf(node);
    const edit = this.edits.add(
      Object.assign(stretch, { pieces: fragment.pieces, blame: spanOfLoc(blame) }),
    );
    if (isExpression) this.terminateAfter(place);

    // From here on, the new node is what this stretch of the text says.
    const { start, end, loc } = node;
    const extra = { ...replacement.extra, parenStart: node.extra?.parenStart };
    Object.assign(replacement, { start, end, loc: { ...loc }, extra });
    this.replacements.set(replacement.loc, { edit, rank: fragment.rank });
  }

  /** Takes a statement away, and leaves `comments` in its place. */
  remove(statement: Place, comments = ""): void {
    const span = spanOf(statement.node);
    const separates =
      !siblingsOf(statement) ||
      (isContinuedAt(this.code, span.end) && this.semicolons.mayBeMissingBefore(statement));
    const text = comments + (separates ? ";" : "");
    this.edits.replace(text ? span : Layout.withOwnLine(this.code, span), [text]);
  }

  insertBefore({ node }: Place, inserted: types.Statement): void {
    const { code } = this;
    // Above the comments, which are about the statement.
    const comment = node.leadingComments?.find(({ start }) => startsLine(code, start as number));
    const at = Math.max((comment ?? node).start as number, this.top);
    const hasOwnLine = !this.target.isBuilt && startsLine(code, at);
    const gap = hasOwnLine ? Layout.lineEndOf(code) + Layout.indentAt(code, at) : " ";
    this.edits.insert(at, [...this.fragmentOf(inserted).pieces, gap]);
  }

  openBody(arrow: types.ArrowFunctionExpression, inserted: types.Statement): void {
    const [whole, body] = [spanOf(arrow), outerSpan(this.code, arrow.body)];
    const opening = ["{ ", ...this.fragmentOf(inserted).pieces, " return "];
    const block = {
      ...body,
      pieces: [...opening, copy(body), "; }"],
      blame: { start: body.start, end: body.start },
    };
    // An edit of the body's own stretch would also apply where a `newOp` uses the expression alone.
    this.edits.replace(whole, [
      copy({ start: whole.start, end: body.start }),
      { kind: "edit", edit: block },
    ]);
  }

  prepend(statements: types.Statement[]): void {
    const pieces = statements.flatMap((statement) => [...this.fragmentOf(statement).pieces, " "]);
    this.edits.insertImport(this.top, pieces, { start: this.top, end: this.top });
  }

  /** A source node, less parentheses that say nothing: its new place adds what it needs. */
  private copyOf(node: types.Node): Fragment | undefined {
    const { t, code } = this;
    const written = this.originals.writtenAs(node);
    if (!written) return undefined;
    if (!this.target.isBuilt && !Layout.hasPlainParentheses(code, written))
      return { pieces: [copy(outerSpan(code, written))], rank: NAME_RANK };
    const replaced = this.replacements.get(written.loc);
    if (replaced) return { pieces: [{ kind: "edit", edit: replaced.edit }], rank: replaced.rank };
    const isOpen = t.isStatement(written) && isOpenEnded(code, written);
    return {
      pieces: [copy(spanOf(written)), ...(isOpen ? [";"] : [])],
      rank: rankOfCopy(code, written),
    };
  }

  /** A line that could not continue `a ⊕ b++` could continue the call that replaces it. */
  private terminateAfter(place: Place): void {
    const { t } = this;
    const end = place.node.end as number;
    if (!isContinuedAt(this.code, end)) return;
    const owner = findAbove(place, ({ node }) => t.isStatement(node) || t.isProperty(node))?.node;
    if (owner?.end !== end || this.terminated.has(owner)) return;
    this.terminated.add(owner);
    this.edits.insert(end, [";"]);
  }
}
