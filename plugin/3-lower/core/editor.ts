import type { types } from "@babel/core";
import { nodeAt, shorthandAround, type Fields, type Place } from "../../2-analyze/place.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import { takeHeader } from "./header.ts";

export type Loc = Pick<types.SourceLocation, "start" | "end">;

/** Follows the edits of a tree, to make the same ones in its text. Each call comes before its edit. */
export interface EditListener {
  /** @param blame What answers for a fault in the new code. */
  replace(place: Place, replacement: types.Node, blame: Loc): void;
  /** These nodes go to a `newOp`, which may change them. */
  lend(nodes: types.Node[]): void;
  remove(statement: Place): void;
  insertBefore(statement: Place, inserted: types.Statement): void;
  /** The arrow function's body, an expression, becomes a block with this statement first. */
  openBody(arrow: types.ArrowFunctionExpression, inserted: types.Statement): void;
  prepend(statements: types.Statement[]): void;
}

interface ListEdits {
  before: Map<number, types.Statement[]>;
  removed: Set<number>;
}

/** The only code that changes the user's tree. A list keeps its indices until its owner is closed. */
export class Editor {
  private readonly file: SourceFile;
  private readonly listener: EditListener | undefined;
  private readonly lists = new Map<types.Node, ListEdits>();

  constructor(file: SourceFile, listener?: EditListener) {
    this.file = file;
    this.listener = listener;
  }

  replace(place: Place, replacement: types.Node, blame?: Loc | null): void {
    const { t } = this.file;
    const { parent, key, index } = place;
    const node = nodeAt(place);
    this.listener?.replace({ ...place, node }, replacement, blame ?? (node.loc as Loc));
    replacement.loc ??= node.loc;
    markLowered(replacement);
    // Comments inside the old node may find no token to stand by in the new one.
    if (node.innerComments) t.addComments(replacement, "leading", node.innerComments);
    if (node.leadingComments) t.inheritLeadingComments(replacement, node);
    if (node.trailingComments) t.inheritTrailingComments(replacement, node);
    const property = shorthandAround(place);
    if (property) property.shorthand = false;
    const fields = parent?.node as unknown as Fields;
    if (index < 0) fields[key] = replacement;
    else (fields[key] as types.Node[])[index] = replacement;
  }

  lend(nodes: types.Node[]): void {
    this.listener?.lend(nodes);
  }

  remove(statement: Place): void {
    this.listener?.remove(statement);
    this.editsAround(statement).removed.add(statement.index);
  }

  insertBefore(statement: Place, inserted: types.Statement): void {
    this.listener?.insertBefore(statement, inserted);
    const { before } = this.editsAround(statement);
    before.set(statement.index, [...(before.get(statement.index) ?? []), inserted]);
  }

  openBody(arrow: types.ArrowFunctionExpression, inserted: types.Statement): void {
    const { t } = this.file;
    this.listener?.openBody(arrow, inserted);
    arrow.body = t.blockStatement([inserted, t.returnStatement(arrow.body as types.Expression)]);
    arrow.expression = false;
  }

  /** Makes the insertions and removals among the statements of this node. */
  close(owner: types.Node): void {
    const edits = this.lists.get(owner);
    if (!edits) return;
    const fields = owner as unknown as Record<string, types.Statement[]>;
    const key = owner.type === "SwitchCase" ? "consequent" : "body";
    const kept: types.Statement[] = [];
    let orphans: types.Comment[] = [];
    fields[key]?.forEach((statement, index) => {
      const own = statement.leadingComments ?? [];
      if (edits.removed.has(index))
        return void (orphans = [...orphans, ...own, ...(statement.trailingComments ?? [])]);
      if (orphans.length > 0)
        statement.leadingComments = [...new Set([...orphans.splice(0), ...own])];
      const inserted = edits.before.get(index);
      const previous = kept.at(-1);
      // Babel also hangs a statement's comments on the one before it, and would print them there.
      if (inserted && previous?.trailingComments) {
        const line = previous.loc?.end.line;
        previous.trailingComments = previous.trailingComments.filter(
          ({ loc }) => loc?.start.line === line,
        );
      }
      kept.push(...(inserted ?? []), statement);
    });
    const last = kept.at(-1);
    if (orphans.length > 0)
      this.file.t.addComments(last ?? owner, last ? "trailing" : "inner", orphans);
    fields[key] = kept;
  }

  /** Closes the program, with these statements first. Directives and the shebang stay above. */
  finish(prelude: types.Statement[]): void {
    const { t, program } = this.file;
    this.listener?.prepend(prelude);
    const header = takeHeader(program.node);
    this.close(program.node);
    program.node.body.unshift(...prelude);
    const [first] = program.node.body;
    if (header.length > 0)
      t.addComments(first ?? program.node, first ? "leading" : "inner", header);
  }

  private editsAround(statement: Place): ListEdits {
    const owner = statement.parent?.node as types.Node;
    const edits = this.lists.get(owner) ?? { before: new Map(), removed: new Set() };
    this.lists.set(owner, edits);
    return edits;
  }
}

/** Finished code, whose names already mean what they should. The mark survives `cloneNode`. */
function markLowered(node: types.Node): void {
  node.extra = { ...node.extra, isLowered: true };
}

export function isLowered(node: types.Node): boolean {
  return node.extra?.isLowered === true;
}
