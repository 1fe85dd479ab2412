import { firstWhere } from "../../source/first-where.ts";
import {
  isInsertion,
  type Edit,
  type Edits,
  type Piece,
  type Rendered,
  type Segment,
  type Span,
} from "./edits.ts";

/** Whether white space at an index is part of a value, and must not be outdented. */
type IsVerbatim = (index: number) => boolean;

export function applyEdits(source: string, edits: Edits, isVerbatim: IsVerbatim): Rendered {
  const writer = new Writer(source, edits.inOrder(), isVerbatim);
  writer.writeSource(0, source.length);
  return { text: writer.text, segments: writer.segments };
}

class Writer {
  text = "";
  readonly segments: Segment[] = [];
  private readonly source: string;
  private readonly edits: Edit[];
  private readonly isVerbatim: IsVerbatim;
  private readonly open = new Set<Edit>();
  private outdent = 0;

  constructor(source: string, edits: Edit[], isVerbatim: IsVerbatim) {
    this.source = source;
    this.edits = edits;
    this.isVerbatim = isVerbatim;
  }

  writeSource(start: number, end: number): void {
    const { edits, open } = this;
    let cursor = start;
    const first = firstWhere(edits, (edit) => edit.start >= start);
    for (let index = first; index < edits.length; index++) {
      const edit = edits[index] as Edit;
      if (edit.start > end) break;
      const isAtEdge = edit.end === start || edit.start === end;
      const isElsewhere = isInsertion(edit) && isAtEdge && open.size > 0;
      if (edit.start < cursor || edit.end > end || open.has(edit) || isElsewhere) continue;
      if (edit.start > cursor) this.writeCopy(cursor, edit.start);
      this.writeEdit(edit, edit.fitting);
      cursor = edit.end;
    }
    if (cursor < end || start === end) this.writeCopy(cursor, end);
  }

  private writeCopy(start: number, end: number): void {
    this.write("copy", this.source.slice(start, end), { start, end });
  }

  private writeEdit(edit: Edit, fitting?: Edit["fitting"]): void {
    this.open.add(edit);
    this.writeEdge(edit, "start");
    const isFitted = fitting && (fitting[0] || fitting[1]);
    this.writePieces(isFitted ? [fitting[0], ...edit.pieces, fitting[1]] : edit.pieces, edit);
    this.writeEdge(edit, "end");
    this.open.delete(edit);
  }

  private writeEdge(edit: Edit, edge: "start" | "end"): void {
    const source = { start: edit[edge], end: edit[edge] };
    const output = { start: this.text.length, end: this.text.length };
    if (!edit.isImport) this.segments.push({ kind: "point", source, output, edge });
  }

  private writePieces(pieces: Piece[], edit: Edit): void {
    for (const piece of pieces) {
      if (typeof piece === "string")
        this.write(edit.isImport ? "import" : "glue", piece, edit.blame);
      else if (piece.kind === "copy") this.writeSource(piece.start, piece.end);
      else if (piece.kind === "name") this.write("name", piece.text, piece);
      else if (piece.kind === "point") this.write("point", "", { start: piece.at, end: piece.at });
      else if (piece.kind === "ghost")
        this.write(piece.role ?? "ghost", piece.text, piece.at ?? edit.blame);
      else if (piece.kind === "edit") this.writeEdit(piece.edit);
      else {
        this.outdent += piece.columns;
        this.writePieces(piece.pieces, edit);
        this.outdent -= piece.columns;
      }
    }
  }

  private write(kind: Segment["kind"], written: string, source: Span): void {
    const shown = this.outdent ? this.outdented(kind, written, source) : written;
    const start = this.text.length;
    this.segments.push({ kind, source, output: { start, end: start + shown.length } });
    this.text += shown;
  }

  private outdented(kind: Segment["kind"], written: string, { start }: Span): string {
    const indentation = new RegExp(`\n[ \t]{1,${this.outdent}}`, "g");
    return written.replace(indentation, (indent, offset: number) =>
      kind === "copy" && this.isVerbatim(start + offset) ? indent : "\n",
    );
  }
}
