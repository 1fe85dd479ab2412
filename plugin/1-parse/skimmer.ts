import type { Registry } from "../operators/registry.ts";
import { firstWhere } from "../source/first-where.ts";
import { findMustRead, type MustRead, type Scanned } from "./must-read.ts";
import { hasMarks } from "./signs.ts";
import { alignedSkeletonOf } from "./skeleton.ts";
import { matchAt } from "./text.ts";
import type { Unread } from "./tree.ts";
import { withoutPredicates } from "./type-predicates.ts";

// Most statements of a file with operators have none, and parsing them would be most of the work. This finds
// where they end in the file's skeleton. When in doubt it finds none.

const BRACKET = /[()[\]{}]/g;
const BRACKET_OR_SEMICOLON = /[;()[\]{}]/g;
const GOES_ON_AFTER_SEMICOLON = /\s*(?:else|while)(?![\w$])/y;
/** After a `}`, any other word on a new line starts a statement. */
const STATEMENT_AFTER_BRACE =
  /[ \t\r]*\n\s*(?!(?:as|assert|catch|else|extends|finally|from|implements|in|instanceof|not|satisfies|while|with)(?![\w$]))[A-Za-z_$]/y;
const END_OF_ELEMENT = /<\s*\/|\/\s*>/;

/** It captures the name, or the bracket that opens a pattern. */
const DECLARATION =
  /(?:\b(?:const|declare|enum|function|let|module|namespace|using)\b[\s*]*|,\s*)(?=([\w$]+|[[{](?=\s*[=:])))/g;
const VARIABLES = /\b(?:const|let|using)\b/;

interface Dialect {
  hasJsx: boolean;
  isTypeScript: boolean;
}

/** One statement or more. Their outline is their skeleton, less all that follows an opening bracket up to its partner. */
interface Step {
  end: number;
  outline: string;
}

/** Gives nothing for a file in which a plain name may have a meaning for us. */
export function skimmerFor(
  code: string,
  dialect: Dialect,
  registry: Registry,
): Skimmer | undefined {
  return hasMarks(code) ? undefined : new Skimmer(code, dialect, registry);
}

export class Skimmer {
  private readonly hasJsx: boolean;
  private readonly scanned: Scanned;
  private readonly mustRead: MustRead;
  // Without semicolons, each of many statements would search on to the same distant sign.
  private readonly searched = new Set<number>();
  private deadEnd = 0;

  constructor(code: string, { hasJsx, isTypeScript }: Dialect, registry: Registry) {
    const aligned = alignedSkeletonOf(code, hasJsx);
    const skeleton = isTypeScript ? withoutPredicates(aligned) : aligned;
    this.hasJsx = hasJsx;
    this.scanned = { code, skeleton, partners: pairBrackets(skeleton) };
    this.mustRead = findMustRead(this.scanned, registry);
  }

  /** The plain statements from here on, given that the parser has found one of a list to start here. */
  statementsAt(start: number): Unread | undefined {
    const { code, skeleton } = this.scanned;
    const { indices, isFollowed } = this.mustRead;
    // The scanner may have misread what follows one of our operators. If it has this word, it is in step again.
    if (skeleton[start] !== code[start] || !/[A-Za-z_$]/.test(code.charAt(start))) return undefined;
    const limit = indices[firstWhere(indices, (index) => index >= start)] ?? Infinity;
    let end = start;
    for (let step; (step = this.stepAt(end, limit)) && !mayDeclare(step.outline, isFollowed);)
      end = step.end;
    if (end === start) return undefined;
    const mayHaveJsx = this.hasJsx && END_OF_ELEMENT.test(code.slice(start, end));
    // A skeleton lacks the names of elements.
    return { text: (mayHaveJsx ? code : skeleton).slice(start, end), mayHaveJsx, isFollowed };
  }

  private stepAt(start: number, limit: number): Step | undefined {
    const { skeleton, partners } = this.scanned;
    if (start < this.deadEnd) return undefined;
    let outline = "";
    for (let from = start; ;) {
      BRACKET_OR_SEMICOLON.lastIndex = from;
      const isFound = BRACKET_OR_SEMICOLON.test(skeleton);
      const index = isFound ? BRACKET_OR_SEMICOLON.lastIndex - 1 : skeleton.length;
      const mark = skeleton.charAt(index);
      if (index >= limit || this.searched.has(index)) {
        if (from === start) this.deadEnd = index;
        return undefined;
      }
      this.searched.add(index);
      outline += skeleton.slice(from, index + 1);
      if (mark === "" || mark === "}")
        return /[^\s}]/.test(outline) ? { end: index, outline } : undefined;
      const last = mark === ";" ? index : (partners[index] as number);
      if (last < index || last >= limit) return undefined;
      from = last + 1;
      const isOver =
        mark === ";"
          ? !matchAt(GOES_ON_AFTER_SEMICOLON, skeleton, from)
          : mark === "{" && matchAt(STATEMENT_AFTER_BRACE, skeleton, from);
      if (isOver) return { end: from, outline };
    }
  }
}

function pairBrackets(skeleton: string): Int32Array {
  const partners = new Int32Array(skeleton.length);
  const open: number[] = [];
  for (BRACKET.lastIndex = 0; BRACKET.test(skeleton);) {
    const index = BRACKET.lastIndex - 1;
    if ("([{".includes(skeleton.charAt(index))) open.push(index);
    else if (open.length > 0) partners[(partners[index] = open.pop() as number)] = index;
  }
  return partners;
}

/** An outline does not show the names in a pattern, so that may declare any. */
function mayDeclare(outline: string, isFollowed: MustRead["isFollowed"]): boolean {
  const hasVariables = VARIABLES.test(outline);
  DECLARATION.lastIndex = 0;
  for (let found; (found = DECLARATION.exec(outline));) {
    const name = found[1] as string;
    const counts = hasVariables || !found[0].startsWith(",");
    if (counts && ("[{".includes(name) || isFollowed(name))) return true;
  }
  return false;
}
