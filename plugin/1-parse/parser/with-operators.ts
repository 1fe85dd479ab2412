import type { types as t } from "@babel/core";
import * as Rank from "../../operators/precedence.ts";
import { isWord } from "../../operators/names.ts";
import { CompileError, type Position } from "../../source/compile-error.ts";
import { checkDepth } from "../depth.ts";
import { matchAt, skipTrivia } from "../text.ts";
import {
  isParenthesized,
  readRun,
  textOf,
  writeRun,
  writeSection,
  type OperatorUse,
  type Run,
} from "../tree.ts";
import { hidesDefault, hoistDefault } from "./defaults.ts";
import { checkContinuation, checkOperands, checkTarget } from "./grouping.ts";
import { missingOperand, switchedOff } from "./hints.ts";
import { sectionAt } from "./spelling.ts";
import { isAtAsName } from "./with-patterns.ts";
import type { ParserClass } from "./with-scopes.ts";
import { DECLARATION_WORDS, type TokenParser, type Upcoming } from "./with-tokens.ts";

/** Babel reads the right side of `??` at the level of `&&`. The hair tells the two apart. */
const AFTER_COALESCE = Rank.AND_RANK + Rank.HAIR;
const PREFIX_OPERATORS = new Set("+ - ++ -- ! ~ await delete typeof void".split(" "));
const DECLARATION_CONTINUES = /[=<{.]|extends(?![\p{ID_Continue}$])/uy;

/**
 * Precedence climbing over our operators, in three tiers. Each lets Babel read as much as it can,
 * then takes those of our operators that bind tighter than the floor that it was given:
 *
 * - `parseUpdate` takes those tighter than unary operators;
 * - `parseExprOp` takes those among JavaScript's binary operators;
 * - `parseMaybeAssign` takes those as loose as assignment, or looser.
 */
export function withOperators(Base: ParserClass<TokenParser>): ParserClass<TokenParser> {
  return class extends Base {
    /** Set where a nested `parseMaybeAssign` is the tail of `=`, `?:` or `yield`, not in brackets. */
    #inTail = false;

    override parseUpdate(...rest: unknown[]): t.Expression {
      return this.#parseHigh(Rank.UNARY_RANK, ...rest);
    }

    override parseExprOp(left: t.Expression, start: Position, minPrec: number): t.Expression {
      const floor = minPrec === AFTER_COALESCE ? Rank.OR_RANK : minPrec;
      for (;;) {
        // TypeScript would read the `as const` of a pattern's name as a cast.
        if (isAtAsName(this)) return left;
        this.peekOperator();
        left = super.parseExprOp(left, start, minPrec);
        const extended = this.#parseRuns(left, start, floor);
        if (extended === left) return left;
        left = extended;
      }
    }

    override parseExprOpRightExpr(token: number, prec: number): t.Expression {
      // For `**` Babel steps down a whole level, which would take in our levels between the two.
      if (prec === Rank.POWER_RANK) return super.parseExprOpRightExpr(token, prec + 1 - Rank.HAIR);
      const isCoalesce = prec === Rank.AND_RANK && this.previousCharacter() === "?";
      return super.parseExprOpRightExpr(token, isCoalesce ? AFTER_COALESCE : prec);
    }

    override parseMaybeAssign(...rest: unknown[]): t.Expression {
      // `?` and `:` enclose the middle of a conditional, as brackets would.
      const isTail = this.#inTail && this.previousCharacter() !== "?";
      return this.#parseLoose(isTail ? Rank.ASSIGNMENT_RANK - Rank.HAIR : -Infinity, ...rest);
    }

    override parseExprOps(...rest: unknown[]): t.Expression {
      const outer = this.#inTail;
      this.#inTail = false;
      try {
        return super.parseExprOps(...rest);
      } finally {
        this.#inTail = outer;
      }
    }

    override parseParenAndDistinguishExpression(...rest: unknown[]): t.Expression {
      const name = sectionAt(this.input, this.state.start);
      const spelling = name && !isWord(name) && this.operators.operator(name);
      if (!spelling) return super.parseParenAndDistinguishExpression(...rest);
      const node = this.startNodeAt<t.FunctionExpression>(this.state.startLoc);
      this.readsNames = true;
      this.next();
      this.readsNames = false;
      if (spelling.state !== "on")
        throw new CompileError(switchedOff(spelling), this.state.startLoc);
      writeSection(node, {
        ...this.consumeOperator({ spelling, tokens: [name] }),
        ambiguous: false,
      });
      this.isSurelyOurs = true;
      this.next();
      return this.finishNode(node, "FunctionExpression");
    }

    override finishNode<Node extends t.Node>(node: Node, type: Node["type"]): Node {
      const finished = super.finishNode(node, type);
      switch (type as string) {
        case "TSAsExpression":
        case "TSSatisfiesExpression":
        case "AsExpression":
          this.peekOperator();
          break;
        case "BinaryExpression":
        case "LogicalExpression":
        case "AssignmentExpression":
          if (this.sawOurSyntax) checkJoint(finished as t.Node as t.BinaryExpression);
      }
      return finished;
    }

    override isAssignable(node: t.Node, ...rest: unknown[]): boolean {
      return hidesDefault(node) || super.isAssignable(node, ...rest);
    }

    override toAssignable(node: t.Node, ...rest: unknown[]): unknown {
      if (node && hidesDefault(node)) hoistDefault(node);
      return super.toAssignable(node, ...rest);
    }

    #parseHigh(floor: number, ...rest: unknown[]): t.Expression {
      const start = this.state.startLoc;
      const left = super.parseUpdate(...rest);
      const isArrow = left.type === "ArrowFunctionExpression" && !isParenthesized(left);
      return isArrow ? left : this.#parseRuns(left, start, floor);
    }

    #parseLoose(floor: number, ...rest: unknown[]): t.Expression {
      const start = this.state.startLoc;
      const outer = this.#inTail;
      this.#inTail = true;
      try {
        const left = super.parseMaybeAssign(...rest);
        // Babel has read the mark of an optional parameter, which ends no operand.
        if (this.previousCharacter() === "?") return left;
        return this.#parseRuns(left, start, floor, Rank.ASSIGNMENT_RANK);
      } finally {
        this.#inTail = outer;
      }
    }

    #parseRuns(
      left: t.Expression,
      start: Position,
      floor: number,
      ceiling = Infinity,
    ): t.Expression {
      for (;;) {
        const upcoming = this.peekOperator();
        if (!upcoming) return this.#hintIfOperatorName(left);
        const { rank } = upcoming.spelling.entry.level;
        if (rank <= floor || rank > ceiling || this.#startsDeclaration(left, upcoming)) return left;
        left = this.#parseRun(left, start, upcoming);
      }
    }

    #parseRun(left: t.Expression, start: Position, first: Upcoming): t.Expression {
      const node = this.startNodeAt<t.BinaryExpression>(start);
      let use = this.consumeOperator(first);
      // After a lone word, `is T` may also end a type predicate, and `equ =>` an async arrow's head.
      this.isSurelyOurs ||=
        !use.ambiguous &&
        (!/^[\p{ID_Start}$_]/u.test(use.spelling) || /^(?:Member|Call)/.test(left.type));
      if (use.assigns) checkTarget(left, use);
      const run: Run = { uses: [use], operands: [left, this.#parseRightOperand(use)] };
      const { rank } = use.operator.level;
      for (let next; (next = this.peekOperator())?.spelling.entry.level.rank === rank;) {
        const previous = use;
        use = this.consumeOperator(next as Upcoming);
        checkContinuation(previous, use);
        run.uses.push(use);
        run.operands.push(this.#parseRightOperand(use));
      }
      if (this.tokenText() === "=>") {
        const reason = `An arrow function to the right of \`${textOf(use)}\` needs parentheses around it.`;
        this.hintAround(0, () => reason);
      }
      writeRun(node, run);
      return this.finishNode(node, "BinaryExpression");
    }

    #parseRightOperand(use: OperatorUse): t.Expression {
      const start = this.state.startLoc;
      const reason = (): string => missingOperand(textOf(use), "right");
      this.hints.push({ from: start.index, to: start.index, at: use.loc.start, reason });

      const { rank } = use.operator.level;
      const floor = use.operator.assoc === "right" ? rank - Rank.HAIR : rank;
      if (rank <= Rank.ASSIGNMENT_RANK) return this.#parseLoose(floor);
      if (rank > Rank.UNARY_RANK && !PREFIX_OPERATORS.has(this.tokenText())) {
        return this.#parseHigh(floor);
      }
      return this.parseExprOp(this.parseMaybeUnaryOrPrivate(), start, floor);
    }

    /** In `if (elem list)` the operator has been read as a variable. */
    #hintIfOperatorName(left: t.Expression): t.Expression {
      // After an operator, or after the `>` of type arguments, more than an operand is amiss.
      if (
        left.type === "Identifier" &&
        left.loc &&
        this.operators.operator(left.name) &&
        !this.#followsOperator(left)
      ) {
        const { lastTokEndLoc, startLoc } = this.state;
        const operandFollows = /^[\p{ID_Continue}$"']/u.test(this.tokenText());
        const reason = (): string | undefined =>
          operandFollows ? missingOperand(left.name, "left") : undefined;
        this.hints.push({
          from: lastTokEndLoc.index,
          to: startLoc.index,
          at: left.loc.start,
          reason,
        });
      }
      return left;
    }

    #followsOperator({ start }: t.Node): boolean {
      const index = (start as number) - (this.state.startLoc.index - this.state.start);
      return /(?:[^=]>|[=!]==u)\s*$/.test(this.input.slice(Math.max(0, index - 16), index));
    }

    /** Flow, and older versions for TypeScript, read the `type` of `type is = …` as an expression. */
    #startsDeclaration(left: t.Expression, { spelling: { text }, assigns }: Upcoming): boolean {
      if (left.type !== "Identifier" || !DECLARATION_WORDS.has(left.name)) return false;
      const { input, state } = this;
      const isStatementStart = left.start === this.statementStart;
      const next = skipTrivia(input, state.start + text.length);
      const isTyped = this.hasPlugin("typescript") || this.hasPlugin("flow");
      return (
        isStatementStart &&
        (assigns
          ? isTyped && isWord(text.slice(0, -1))
          : matchAt(DECLARATION_CONTINUES, input, next) !== undefined)
      );
    }
  };
}

function checkJoint(node: t.BinaryExpression): void {
  const operands = readRun(node)?.operands ?? [node.left, node.right];
  checkOperands(node, node.left, operands.at(-1) as t.Node);
  checkDepth(node, operands);
}
