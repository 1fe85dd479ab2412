import { firstWhere, skipTrivia, type Span } from "../../plugin/compiler.ts";

interface Insertion {
  at: number;
  text: string;
  /** The source position of whatever starts or ends inside the text. */
  standsFor: number;
}

export interface Overlaid {
  text: string;
  sourcePosition(position: number): number;
}

/** Changes to a source text that keep its comments and lines, so that every position maps back. */
export class Overlay {
  private readonly code: string;
  private readonly characters: string[];
  private readonly insertions: Insertion[] = [];

  constructor(code: string) {
    this.code = code;
    this.characters = code.split("");
  }

  /** Turns the tokens in a stretch that has no strings into spaces. */
  blank({ start, end }: Span): void {
    const { code, characters } = this;
    for (let index = skipTrivia(code, start); index < end; index = skipTrivia(code, index + 1)) {
      characters[index] = " ";
    }
  }

  /** Texts for one position appear in the order given. */
  insert(at: number, text: string, standsFor: number = at): void {
    this.insertions.push({ at, text, standsFor });
  }

  apply(): Overlaid {
    const blanked = this.characters.join("");
    let [text, copied] = ["", 0];
    const placed = this.insertions
      .toSorted((a, b) => a.at - b.at)
      .map((insertion) => {
        text += blanked.slice(copied, insertion.at) + insertion.text;
        copied = insertion.at;
        return { ...insertion, start: text.length - insertion.text.length, end: text.length };
      });
    return {
      text: text + blanked.slice(copied),
      sourcePosition(position) {
        const last = placed[firstWhere(placed, ({ start }) => start >= position) - 1];
        if (!last) return position;
        return position < last.end ? last.standsFor : last.at + position - last.end;
      },
    };
  }
}
