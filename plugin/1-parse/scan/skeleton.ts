import { hasLineBreak, matchAt } from "../text.ts";

// Finds what is code in a file without parsing it. Only `/` and `<` are hard: each is an operator after an
// operand, and opens a regular expression or JSX before one. Mostly the previous token tells which.
// Where it does not, and both readings are possible, we give up.

/** Comments, and strings with no escape. A whole run of code is cleared of them in one call. */
const SIMPLE =
  /(")[^"\\\r\n]*"|(')[^'\\\r\n]*'|\/\/.*|\/\*.*?\*\/|\/\*.*([\n\r\u2028\u2029])[^]*?\*\//g;
/** Takes such a run, up to one of `marks`. The bound keeps the engine's stack small. */
const runUpTo = (marks: string): RegExp =>
  new RegExp(`(?:[^"'/\`${marks}]+|${SIMPLE.source}){0,200}`, "y");
const [IN_SCRIPT, IN_BRACES, WITH_JSX] = [runUpTo(""), runUpTo("{}"), runUpTo("{}<")];
const ANGLE = /<[<=]?/y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const STRING =
  /"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y;
/** Most templates have no escape, and nothing in their holes that needs a look. */
const SIMPLE_TEMPLATE = /`[^`\\$]*(?:\$\{(?:[^"'`/{}<]|"[^"\\\r\n`{}]*")*\}[^`\\$]*)*`/y;
const BETWEEN_HOLES = /[`}][^`$]*(?:\$\{|`)/g;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;
const REGEX = /\/(?:\\.|\[(?:\\.|(?![\]\\]).)*\]|(?![/\\[]).)+\/[a-z]*/y;

const NOT_A_TAG = /<\s*(?:[-+!~\d(["']|[\w$.]+\s*[)\];,&|?*+([])/y;
const TAG_PART = /(?:[\s\w$.:=-]|"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/)*/y;
const JSX_TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[\s\w$.:-]*>/y;
/** `<T>(x: T) => T` starts like an element. */
const AFTER_TYPE_PARAMETERS = /\s*(?:\(|\/[/*])/y;

/** These two patterns look at the end of the skeleton so far. The range is that of mathematical operators. */
const BEFORE_OPERAND = /(?<=(?:[(,=:[&|?{;%^~\u2200-\u22ff]|=>|[^\s.#]\s*(?<![\w$])return)[\s!]*)/y;
const AFTER_OPERAND =
  /(?<=[\w$\]"'][ \t]*)(?<!\b(?:await|case|default|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield)[ \t]*)/y;
const TAIL_LENGTH = 64;

class Unsure extends Error {}

/**
 * The code without its comments, and with two quotes for each string, regular expression, and text of a template
 * or of JSX. For one that has an escape they are `"'`. Code inside those stays, in parentheses. Gives nothing if unsure.
 */
export function skeletonOf(code: string, hasJsx: boolean): string | undefined {
  const scanner = new Scanner(code, hasJsx);
  if (!scanner.read()) return undefined;
  const skeleton = scanner.pieces.join("");
  // In a script, these open comments.
  return skeleton.includes("<!--") || skeleton.includes("-->") ? undefined : skeleton;
}

class Scanner {
  readonly pieces: string[] = [];
  private index: number;
  private readonly code: string;
  private readonly hasJsx: boolean;

  constructor(code: string, hasJsx: boolean) {
    this.code = code;
    this.hasJsx = hasJsx;
    this.index = matchAt(/#!.*/y, code, 0)?.length ?? 0;
  }

  /** False if it has given up. */
  read(): boolean {
    try {
      this.readCode(false);
      return true;
    } catch (error) {
      if (error instanceof Unsure || error instanceof RangeError) return false;
      throw error;
    }
  }

  private addCode(code: string): void {
    this.pieces.push(code.replace(SIMPLE, "$1$1$2$2$3 "));
  }

  /** Reads to the end of the file, or past the brace that ends embedded code. */
  private readCode(isEmbedded: boolean): void {
    const { code } = this;
    const plain = this.hasJsx ? WITH_JSX : isEmbedded ? IN_BRACES : IN_SCRIPT;
    for (let depth = 0; ;) {
      this.addCode(this.expect(plain));
      const mark = code.charAt(this.index);
      if (mark === '"' || mark === "'") this.addText(this.expect(STRING));
      else if (mark === "`") this.readTemplate();
      else if (mark === "/") this.readSlash();
      else if (mark === "<" && this.hasJsx) this.readAngle();
      else if (mark === "" && isEmbedded) throw new Unsure();
      else if (mark === "") return;
      else if (mark === "{" || mark === "}") {
        this.index++;
        if (mark === "{") depth++;
        if (mark === "}" && depth-- === 0 && isEmbedded) return;
        this.pieces.push(mark);
      }
    }
  }

  private readAngle(): void {
    const { code, index } = this;
    const isLone = matchAt(ANGLE, code, index) === "<";
    if (isLone && this.opens(!matchAt(NOT_A_TAG, code, index))) this.readElement();
    else this.pieces.push(this.expect(ANGLE));
  }

  private readSlash(): void {
    const comment = this.take(COMMENT);
    if (comment) this.pieces.push(hasLineBreak(comment, 0, comment.length) ? "\n" : " ");
    else if (this.opens(matchAt(REGEX, this.code, this.index) !== undefined))
      this.addText(this.expect(REGEX));
    else this.pieces.push(this.code.charAt(this.index++));
  }

  private readTemplate(): void {
    const simple = this.take(SIMPLE_TEMPLATE);
    if (simple) return this.addCode(simple.replace(BETWEEN_HOLES, ')""(').slice(1, -1));
    for (this.index++; ; this.readEmbedded("${")) {
      this.addText(this.expect(TEMPLATE_TEXT));
      if (this.skip("`")) return;
    }
  }

  private readElement(): void {
    this.index++;
    this.addText("");
    for (this.take(TAG_PART); !this.skip(">"); this.take(TAG_PART)) {
      if (this.skip("/>")) return this.addText("");
      this.readEmbedded("{");
    }
    if (matchAt(AFTER_TYPE_PARAMETERS, this.code, this.index)) throw new Unsure();
    for (this.take(JSX_TEXT); !this.take(CLOSING_TAG); this.take(JSX_TEXT)) {
      if (this.code[this.index] === "<") this.readElement();
      else this.readEmbedded("{");
    }
    this.addText("");
  }

  private readEmbedded(opening: string): void {
    if (!this.skip(opening)) throw new Unsure();
    this.pieces.push("(");
    this.readCode(true);
    this.pieces.push(")");
  }

  /** Whether the `/` or `<` here opens an operand, given whether one could be read from here. */
  private opens(couldOpen: boolean): boolean {
    if (!couldOpen) return false;
    let tail = "";
    for (let at = this.pieces.length - 1; at >= 0 && tail.length < TAIL_LENGTH; at--)
      tail = this.pieces[at] + tail;
    // The file starts as a statement does. Pieces end between tokens, so no word is cut.
    if (tail.length < TAIL_LENGTH) tail = `;${tail}`;
    if (matchAt(BEFORE_OPERAND, tail, tail.length) !== undefined) return true;
    if (matchAt(AFTER_OPERAND, tail, tail.length) !== undefined) return false;
    throw new Unsure();
  }

  private addText(text: string): void {
    this.pieces.push(text.includes("\\") ? `"'` : '""');
  }

  private skip(text: string): boolean {
    const isThere = this.code.startsWith(text, this.index);
    if (isThere) this.index += text.length;
    return isThere;
  }

  private take(pattern: RegExp): string | undefined {
    const text = matchAt(pattern, this.code, this.index);
    this.index += text?.length ?? 0;
    return text;
  }

  private expect(pattern: RegExp): string {
    const text = this.take(pattern);
    if (text === undefined) throw new Unsure();
    return text;
  }
}
