import type { types as t } from "@babel/core";
import * as hints from "./hints.ts";
import { isWord, SPACED_NAMES } from "../../operators/names.ts";
import { classDefaults, NEGATABLE_CLASSES } from "../../operators/precedence.ts";
import type { Spelling } from "../../operators/scope.ts";
import { CompileError, type Position } from "../../source/compile-error.ts";
import { hasLineBreak, matchAt, skipTrivia, wordAt } from "../text.ts";
import type { OperatorUse } from "../tree.ts";
import {
  couldFollowVariable,
  isMemberAt,
  nameBeforeOperand,
  spacedNameAt,
  spellingAt,
  symbolsAt,
} from "./spelling.ts";
import type { ParserClass, ScopedParser } from "./with-scopes.ts";

/** Token types are numbers that differ between versions. None of them is negative. */
const OPERATOR_TOKEN = -1;
const CAPITAL_U = /[=!]==U(?=\s)/y;
const ASSIGNS = /=(?![=>])/y;
const BACKSLASH = 0x5c;
const HASH = 0x23;
const [ZERO, NINE] = [0x30, 0x39];
const BEFORE_TWO_DOTS = /[\d_]+(?=\.\.)/y;

/** Before a name, at the start of a statement, these begin a TypeScript or Flow declaration. */
export const DECLARATION_WORDS = new Set(["type", "interface", "namespace", "module"]);

/** An operator that the parser has reached and not yet consumed. */
export interface Upcoming {
  spelling: Spelling;
  /** The tokens to consume: the name, and `not` before or after it. */
  tokens: string[];
  assigns?: boolean;
}

export interface TokenParser extends ScopedParser {
  hints: hints.Hint[];
  sawOurSyntax: boolean;
  /** Set in a list of operators, where any run of symbols is one token. */
  readsNames: boolean;
  /** Whether it read something that JavaScript, TypeScript and Flow cannot read in any other way. */
  isSurelyOurs: boolean;
  /** The text of the current token. */
  tokenText(): string;
  /** The last character of the token before it. */
  previousCharacter(): string;
  /** Call only where an operand has just ended: elsewhere the same text is not an operator. */
  peekOperator(): Upcoming | undefined;
  consumeOperator(upcoming: Upcoming): OperatorUse;
  /** Notes a reason for an error between the previous token and the one after `length` characters. */
  hintAround(length: number, reason: hints.Hint["reason"]): void;
}

/**
 * Makes operators tokens. Whether `<=>` is one token depends on where it stands (`Foo<T>=>` has three),
 * so, as Babel does for `>>`, the tokenizer reads JavaScript's token and the parser widens it after an
 * operand. Only characters that JavaScript has no token for are taken by the tokenizer itself.
 */
export function withTokens(Base: ParserClass<ScopedParser>): ParserClass<TokenParser> {
  return class extends Base implements TokenParser {
    hints: hints.Hint[] = [];
    sawOurSyntax = false;
    readsNames = false;
    isSurelyOurs = false;
    /** Each level of precedence peeks at the same token. */
    #peekedAt: Position | undefined;
    #peeked: Upcoming | undefined;

    override getTokenFromCode(code: number): void {
      const name = this.readsNames && symbolsAt(this.input, this.state.pos);
      if (name) return this.#finishOperatorToken(name);
      if (code >= ZERO && code <= NINE) return this.#readNumber(code);
      const isForeign = code > 0x7f || code === BACKSLASH || code === HASH;
      // JSX text is the one context that preserves space.
      if (!isForeign || this.state.context.at(-1)?.preserveSpace) super.getTokenFromCode(code);
      else this.#readForeignToken(code);
    }

    /** In `0..<n`, Babel would take the operator's first dot for the number's. So it is shown the digits alone. */
    #readNumber(code: number): void {
      const { input, state } = this;
      const end = state.pos + (matchAt(BEFORE_TWO_DOTS, input, state.pos)?.length ?? 0);
      const isCut =
        end > state.pos &&
        this.operators.symbolAt(input, end)?.state === "on" &&
        !isMemberAt(input, end + 1);
      if (isCut) this.input = input.slice(0, end);
      try {
        super.getTokenFromCode(code);
      } finally {
        this.input = input;
      }
    }

    #readForeignToken(code: number): void {
      const { input, operators, state } = this;
      const symbol = !input.startsWith("\\u", state.pos) && operators.symbolAt(input, state.pos);
      const { pos, startLoc: at } = state;
      const reason = symbol
        ? () =>
            symbol.state === "on" ? hints.missingLeftOperand(symbol.text, input, pos) : undefined
        : () => hints.notAnOperator(String.fromCodePoint(code), operators);
      // A look-ahead state has no position of its own.
      if (at && code > 0x7f) this.hints.push({ from: at.index, to: at.index, at, reason });
      return symbol ? this.#finishOperatorToken(symbol.text) : super.getTokenFromCode(code);
    }

    override parseStatementLike(...rest: unknown[]): t.Statement {
      this.#hintAtDeclaration();
      return super.parseStatementLike(...rest);
    }

    #hintAtDeclaration(): void {
      const { input, operators, state } = this;
      const word = this.tokenText();
      const next = DECLARATION_WORDS.has(word) && this.#nextOnLine(state.end);
      const name = next && wordAt(input, next);
      const isTyped = name && (this.hasPlugin("typescript") || this.hasPlugin("flow"));
      if (isTyped && (name === "not" || operators.operator(name))) {
        const at = state.startLoc;
        const index = at.index + skipTrivia(input, next + name.length) - state.start;
        this.hints.push({
          from: index,
          to: index,
          at,
          reason: () => hints.startsDeclaration(word, name),
        });
      }
    }

    // An operator that starts like `.`, `<` or `++` must be seen before those are.
    override parseSubscript(base: t.Expression, ...rest: unknown[]): t.Expression {
      this.#widenSymbol();
      return super.parseSubscript(base, ...rest);
    }

    override parseExprSubscripts(...rest: unknown[]): t.Expression {
      const expression = super.parseExprSubscripts(...rest);
      this.#widenSymbol();
      return expression;
    }

    tokenText(): string {
      return this.input.slice(this.state.start, this.state.end);
    }

    previousCharacter(): string {
      return this.input.charAt(this.#previousEnd() - 1);
    }

    peekOperator(): Upcoming | undefined {
      const { startLoc } = this.state;
      if (this.#peekedAt !== startLoc) {
        this.#peeked = this.#readOperator();
        this.#peekedAt = startLoc;
      }
      // Babel must not take the first characters for an operator of its own.
      const first = this.#peeked?.tokens[0];
      if (first && this.state.end - this.state.start < first.length)
        this.#finishOperatorToken(first);
      else this.#widenSymbol();
      return this.#peeked;
    }

    consumeOperator({ spelling: { text, entry }, tokens, assigns }: Upcoming): OperatorUse {
      const loc = { start: this.state.startLoc, end: this.state.endLoc };
      const withNot = tokens.length > 1;
      if (withNot && !NEGATABLE_CLASSES.includes(entry.cls)) {
        throw new CompileError(
          `\`not\` negates the classes ${NEGATABLE_CLASSES.join(", ")}, and \`${text}\` is of class ${entry.cls}. Write \`!(a ${text} b)\`.`,
          loc.start,
        );
      }
      if (assigns && entry.isTest) {
        const name = text.slice(0, -1);
        throw new CompileError(
          `\`${name}\` is a test, of class ${entry.cls}, so there is no \`${text}\`. Write \`a = a ${name} b\`, or give an operator of your own another \`cls\`.`,
          loc.start,
        );
      }
      const ambiguous =
        !withNot &&
        SPACED_NAMES.includes(text) &&
        couldFollowVariable(this.input, this.state.start + text.length);
      for (const token of tokens) {
        this.#finishOperatorToken(token);
        loc.end = this.state.endLoc;
        this.state.canStartJSXElement = true;
        this.next();
      }
      this.state.canStartArrow &&= false;
      this.sawOurSyntax = true;
      return { operator: entry, spelling: text, withNot, loc, ambiguous, assigns };
    }

    hintAround(length: number, reason: hints.Hint["reason"]): void {
      const { start, startLoc: at, lastTokEndLoc } = this.state;
      const to = at.index + skipTrivia(this.input, start + length) - start;
      this.hints.push({ from: lastTokEndLoc.index, to, at, reason });
    }

    #readOperator(): Upcoming | undefined {
      const { input, operators, state } = this;
      const word = wordAt(input, state.start);
      const afterNot = word === "not" ? this.#nextOnLine(state.start + word.length) : undefined;
      const spelling = spellingAt(input, afterNot ?? state.start, operators);
      if (!spelling) return this.#hintAtNearMiss(word);

      const { text } = spelling;
      const tokens = afterNot === undefined ? [text] : ["not", text];
      const length = (afterNot ?? state.start) + text.length - state.start;
      if (length < state.end - state.start) return undefined;
      if (spelling.state !== "on")
        return void this.hintAround(length, () => hints.switchedOff(spelling));
      if (word && hasLineBreak(input, this.#previousEnd(), state.start)) {
        const reason = hints.atLineStart(tokens.join(" "));
        // Read on, `not elem list` would be a statement about a variable named `not`.
        if (afterNot !== undefined && isWord(text)) throw new CompileError(reason, state.startLoc);
        return void this.hintAround(length, () => reason);
      }
      const following = skipTrivia(input, state.start + length);
      if (afterNot === undefined && matchAt(ASSIGNS, input, state.start + length)) {
        const entry = { ...spelling.entry, ...classDefaults("assign") };
        return {
          spelling: { ...spelling, text: `${text}=`, entry },
          tokens: [`${text}=`],
          assigns: true,
        };
      }
      if (spelling.entry.trailingNot && tokens.length === 1 && wordAt(input, following) === "not") {
        tokens.push("not");
      }
      return { spelling, tokens };
    }

    #hintAtNearMiss(word: string | undefined): undefined {
      const { input, state } = this;
      const spaced = spacedNameAt(input, state.start);
      if (spaced) {
        this.hintAround(spaced.length, () => hints.needsSpaces(spaced));
      } else if (word === "not") {
        const reason =
          "`not` must be followed, on its line, by an operator such as `elem` or `equ`.";
        const next = skipTrivia(input, state.start + word.length);
        const text = wordAt(input, next) ?? input.charAt(next);
        this.hintAround(word.length, () => this.#explainName(text, next) ?? reason);
      } else {
        const { start } = state;
        const text = word ?? matchAt(CAPITAL_U, input, start) ?? nameBeforeOperand(input, start);
        const previousEnd = this.#previousEnd();
        if (text) this.hintAround(text.length, () => this.#explainName(text, start, previousEnd));
      }
      return undefined;
    }

    #explainName(text: string, start: number, previousEnd = start): string | undefined {
      const { input } = this;
      const isBetweenOperands =
        !hasLineBreak(input, previousEnd, start) && nameBeforeOperand(input, start) === text;
      return (
        hints.notAnOperator(text, this.operators) ??
        (isBetweenOperands ? hints.unknownOperator(text, this.operators, this) : undefined)
      );
    }

    #widenSymbol(): void {
      const { start, end, type } = this.state;
      if (type === OPERATOR_TOKEN) return;
      const symbol = this.operators.symbolAt(this.input, start);
      const isLongest = symbol?.state === "on" && symbol.text.length >= end - start;
      if (isLongest) this.#finishOperatorToken(symbol.text);
    }

    #finishOperatorToken(text: string): void {
      this.state.pos = this.state.start + text.length;
      this.finishToken(OPERATOR_TOKEN, text);
    }

    #nextOnLine(index: number): number | undefined {
      const next = skipTrivia(this.input, index);
      return hasLineBreak(this.input, index, next) ? undefined : next;
    }

    #previousEnd(): number {
      const { start, startLoc, lastTokEndLoc } = this.state;
      return start - (startLoc.index - lastTokEndLoc.index);
    }
  };
}
