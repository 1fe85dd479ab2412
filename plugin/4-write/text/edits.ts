export interface Span {
  start: number;
  end: number;
}

/** A part of a replacement. A plain string is glue: punctuation, or what a `newOp` wrote. */
export type Piece =
  | string
  /** Source text, with the edits inside it applied. */
  | ({ kind: "copy" } & Span)
  /** A name that stands for an operator. */
  | ({ kind: "name"; text: string } & Span)
  /** No text: it says that this point of the output is that point of the source. */
  | { kind: "point"; at: number }
  /** Text for the type checker alone. It has a place in the source only if it has a role. */
  | ({ kind: "ghost"; text: string } & Partial<Placed>)
  /** Another replacement, without what fits it to its old place. */
  | { kind: "edit"; edit: Edit }
  | { kind: "outdent"; columns: number; pieces: Piece[] };

interface Placed {
  /** A probe's failed comparison is reported. An editor completes and renames in an echo, and we ask for completions at a question. */
  role: "probe" | "echo" | "question";
  at: Span;
}

/** A stretch of the output, and the source that it came from or stands for. */
export interface Segment {
  kind: "copy" | "name" | "point" | "glue" | "import" | "ghost" | Placed["role"];
  source: Span;
  output: Span;
  /** Set on the two points that enclose a replacement. */
  edge?: "start" | "end" | undefined;
}

export interface Rendered {
  text: string;
  segments: Segment[];
}

export interface Edit extends Span {
  pieces: Piece[];
  /** What an error in the glue is blamed on. */
  blame: Span;
  isImport?: boolean;
  /** What the new text needs around it where it stands, such as parentheses. */
  fitting?: [before: string, after: string];
}

export const copy = ({ start, end }: Span): Piece => ({ kind: "copy", start, end });
export type Ghost = string | ({ text: string } & Placed);

export const ghost = (given: Ghost): Piece => ({
  kind: "ghost",
  ...(typeof given === "string" ? { text: given } : given),
});
export const point = (at: number): Piece => ({ kind: "point", at });

/**
 * Replacements of stretches of a source text. Unlike a list of insertions and deletions, they nest,
 * and may reorder or repeat what they enclose, as a `newOp` does with its operands.
 */
export class Edits {
  private readonly edits: Edit[] = [];

  isEmpty(): boolean {
    return this.edits.length === 0;
  }

  add(edit: Edit): Edit {
    this.edits.push(edit);
    return edit;
  }

  replace({ start, end }: Span, pieces: Piece[], blame: Span = { start, end }): void {
    this.add({ start, end, pieces, blame });
  }

  /** An insertion belongs to the text around it, and not to a copy that only starts or ends there. */
  insert(at: number, pieces: Piece[]): void {
    this.replace({ start: at, end: at }, pieces);
  }

  /** An import goes before anything else that is inserted there. */
  insertImport(at: number, pieces: Piece[], blame: Span): void {
    this.add({ start: at, end: at, pieces, blame, isImport: true });
  }

  /** Insertions come first. Of two edits of one span, the later encloses the earlier. */
  inOrder(): Edit[] {
    const turn = (edit: Edit): number => (isInsertion(edit) ? Number(!edit.isImport) : 2);
    return [
      ...this.edits.filter(isInsertion),
      ...this.edits.filter((edit) => !isInsertion(edit)).reverse(),
    ].sort((a, b) => a.start - b.start || turn(a) - turn(b) || b.end - a.end);
  }
}

export function isInsertion({ start, end }: Edit): boolean {
  return start === end;
}
