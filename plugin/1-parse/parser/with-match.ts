import type { types as t } from "@babel/core";
import { CompileError, type Position } from "../../source/compile-error.ts";
import { asScaffold, writeMatch, type MatchHead } from "../match-tree.ts";
import { skipTrivia, wordAt } from "../text.ts";
import { ArmParser } from "./arm-parser.ts";
import { switchedOff } from "./hints.ts";
import { spacedNameAt, spellingAt } from "./spelling.ts";
import type { ParserClass } from "./with-scopes.ts";
import type { TokenParser } from "./with-tokens.ts";

const BLOCK_SCOPE = 0;

/** Unwinds from the first argument of what looked like a call, up to that call. */
class TopicFound {
  readonly topic: t.Expression;
  constructor(topic: t.Expression) {
    this.topic = topic;
  }
}

/** Unwinds from what began as an expression, up to the statement that it is. */
class StatementFound {
  readonly statement: t.Statement;
  constructor(statement: t.Statement) {
    this.statement = statement;
  }
}

interface Opening {
  at: Position;
  /** The index of the `(`. */
  open: number;
  startsStatement: boolean;
}

/** Outside strict code, `let` may also be a variable. */
function declaresName(input: string, index: number): boolean {
  const word = wordAt(input, index);
  if (word !== "let") return word === "const";
  const name = wordAt(input, skipTrivia(input, index + word.length));
  return name !== undefined && name !== "in" && name !== "instanceof";
}

/**
 * `match (topic) { case … }` starts like a call, and only what follows the topic tells them apart. Trying
 * one reading and then the other would take exponential time on nested calls. So the call is always
 * parsed, and a colon or an arm after its first argument abandons it, keeping that argument as the topic. In the
 * same way, only the arms tell a statement from an expression.
 */
export function withMatch(Base: ParserClass<TokenParser>): ParserClass<TokenParser> {
  return class extends Base {
    /** The latest call of something named `match`. */
    #call: { at: Position; argumentStart: number } | undefined;
    #arms = new ArmParser(this);
    /** Where the latest class's parent starts. In `extends match(B) { case(n) {} }`, the braces are the class's. */
    #parentStart = -1;

    override parseClassSuper(node: t.Node): void {
      if (this.tokenText() === "extends")
        this.#parentStart = skipTrivia(this.input, this.state.end);
      super.parseClassSuper(node);
    }

    override parseStatementLike(...rest: unknown[]): t.Statement {
      if (!this.input.startsWith("match", this.state.start))
        return super.parseStatementLike(...rest);
      try {
        return super.parseStatementLike(...rest);
      } catch (signal) {
        if (signal instanceof StatementFound) return signal.statement;
        throw signal;
      }
    }

    /** After `new`, Babel 8 stops at a parenthesis without asking `parseSubscript`. */
    override parseSubscripts(
      base: t.Expression,
      start: unknown,
      isAfterNew: unknown,
    ): t.Expression {
      if (!isAfterNew || !this.#isAtArguments(base))
        return super.parseSubscripts(base, start, isAfterNew);
      const callee = this.parseSubscript(base, start, true, {});
      return callee === base ? base : super.parseSubscripts(callee, start, true);
    }

    override parseSubscript(
      base: t.Expression,
      start: unknown,
      isAfterNew: unknown,
      ...rest: unknown[]
    ): t.Expression {
      if (!this.#isAtArguments(base)) return super.parseSubscript(base, start, isAfterNew, ...rest);
      const { end, startLoc, maybeInArrowParameters } = this.state;
      const argumentStart = skipTrivia(this.input, end);
      const at = base.loc?.start as Position;
      const opening = {
        at,
        open: startLoc.index,
        startsStatement: base.start === this.statementStart,
      };
      const beforeBase = this.input.slice(this.#parentStart, this.state.start);
      const isParent = this.#parentStart >= 0 && /^(?:new\s+)*match\s*$/.test(beforeBase);
      if (declaresName(this.input, argumentStart)) return this.#parseNamed(opening);
      if ((isAfterNew || isParent) && !this.#hasTopicAhead(isParent))
        return super.parseSubscript(base, start, isAfterNew, ...rest);
      this.#call = { at, argumentStart };
      try {
        const call = super.parseSubscript(base, start, false, ...rest);
        this.#hintAtMissingArms(call, at);
        return call;
      } catch (signal) {
        if (!(signal instanceof TopicFound)) throw signal;
        // The abandoned call had no chance to put this back.
        if (maybeInArrowParameters === false) this.state.maybeInArrowParameters = false;
        return this.#conclude(opening, this.#parseAfterTopic(opening, signal.topic));
      }
    }

    override parseMaybeAssign(...rest: unknown[]): t.Expression {
      const call = this.#call;
      if (call?.argumentStart !== this.state.start) return super.parseMaybeAssign(...rest);
      // Without its second argument, TypeScript and Flow do not read the colon as a type annotation.
      const argument = super.parseMaybeAssign(rest[0]);
      if (this.tokenText() === ":" || this.#areArmsAhead()) throw new TopicFound(argument);
      return argument;
    }

    #isAtArguments(base: t.Expression): boolean {
      return base.type === "Identifier" && base.name === "match" && this.tokenText() === "(";
    }

    /** No block can start with `case` or `default`, so a line break before the brace changes nothing. */
    #areArmsAhead(): boolean {
      if (this.tokenText() !== ")") return false;
      const { input, state } = this;
      const brace = skipTrivia(input, state.end);
      return (
        input[brace] === "{" &&
        /^(?:case|default)$/.test(wordAt(input, skipTrivia(input, brace + 1)) ?? "")
      );
    }

    /** After `new`, Babel leaves the arguments to its caller, so there is no call to abandon. */
    #hasTopicAhead(needsColon: boolean): boolean {
      const { state } = this;
      this.state = state.clone();
      try {
        this.next();
        this.parseMaybeAssignAllowIn();
        return this.tokenText() === ":" || (!needsColon && this.#areArmsAhead());
      } catch {
        return false;
      } finally {
        this.state = state;
      }
    }

    #hintAtMissingArms(call: t.Expression, at: Position): void {
      if (this.tokenText() !== "{") return;
      const { input, state } = this;
      const reason = (): string =>
        (call as t.CallExpression).arguments.length === 1
          ? "`match` needs its cases: `match (value) { case (pattern) => … }`."
          : "`match` takes one value. For several, write a list: `match ([a, b]) { case ([1, _]) => … }`.";
      const to = state.endLoc.index + skipTrivia(input, state.end) - state.end;
      this.hints.push({ from: state.lastTokEndLoc.index, to, at, reason });
    }

    /** The name is declared in a block of its own, around the statement. */
    #parseNamed(opening: Opening): t.Expression {
      this.next();
      this.scope.enter(BLOCK_SCOPE);
      const declaration = this.startNodeAt<t.VariableDeclaration>(this.state.startLoc);
      const kind = this.tokenText();
      this.next();
      this.parseVar(declaration, false, kind);
      this.finishNode(declaration, "VariableDeclaration");
      const [{ id, init }, ...others] = declaration.declarations as [t.VariableDeclarator];
      if (id.type !== "Identifier" || !init || others.length > 0) {
        const reason = "A topic has one plain name: `match (const name = value)`.";
        throw new CompileError(reason, declaration.loc?.start);
      }
      const { start, end, loc, name } = id;
      const match = this.#parseAfterTopic(
        opening,
        { type: "Identifier", name, start, end, loc },
        true,
      );
      this.scope.exit();
      return this.#conclude(opening, match, declaration);
    }

    #conclude(
      { at }: Opening,
      { node, head }: { node: t.SwitchStatement; head: MatchHead },
      declaration?: t.Statement,
    ): t.Expression {
      const inBlock = (): t.BlockStatement => {
        const block = this.startNodeAt<t.BlockStatement>(at);
        block.directives = [];
        block.body = declaration ? [declaration, node] : [node];
        return asScaffold(this.finishNode(block, "BlockStatement"));
      };
      if (!head.isValue) throw new StatementFound(writeMatch(declaration ? inBlock() : node, head));
      const expression = this.startNodeAt<t.DoExpression>(at);
      expression.async = false;
      expression.body = inBlock();
      return writeMatch(this.finishNode(expression, "DoExpression"), head);
    }

    #parseAfterTopic(
      { at, open, startsStatement }: Opening,
      topic: t.Expression,
      isNamed = false,
    ): { node: t.SwitchStatement; head: MatchHead } {
      const arms = this.#arms;
      const node = this.startNodeAt<t.SwitchStatement>(isNamed ? this.state.startLoc : at);
      this.sawOurSyntax = this.isSurelyOurs = true;
      const colon = this.state.startLoc.index;
      const hasOperator = this.tokenText() !== ")";
      if (hasOperator) arms.expect(":", "and an operator, or `)`, after the topic");
      const operator = hasOperator ? this.#parseOperator() : undefined;
      const close = arms.expect(")", "after the operator");
      const brace = arms.expect("{", "and the cases");
      const { cases, isValue } = arms.readArms(startsStatement);
      node.discriminant = topic;
      node.cases = cases;
      const marks = { keyword: at.index, open, colon, close, brace };
      const head = { operator, isValue, marks };
      return { node: asScaffold(this.finishNode(node, "SwitchStatement")), head };
    }

    #parseOperator(): MatchHead["operator"] {
      const { input, state, operators } = this;
      // Here no operand follows, and the operator may start a line, so it is read afresh.
      const tokens = this.tokenText() === "not" ? ["not"] : [];
      const index = tokens.length > 0 ? skipTrivia(input, state.end) : state.start;
      const spaced = spacedNameAt(input, index);
      const spelling = spaced ? operators.operator(spaced) : spellingAt(input, index, operators);
      if (!spelling) {
        const text = this.tokenText();
        if (text !== "===" && text !== "==" && text !== "instanceof")
          return this.#refuseOperator(text);
        this.next();
        return text;
      }
      if (spelling.state !== "on") return this.#arms.fail(switchedOff(spelling));
      const { cls, trailingNot } = spelling.entry;
      if (cls !== "equality" && cls !== "match") return this.#refuseOperator(spelling.text);
      tokens.push(spelling.text);
      const following = wordAt(input, skipTrivia(input, index + spelling.text.length));
      if (trailingNot && tokens.length === 1 && following === "not") tokens.push("not");
      return this.consumeOperator({ spelling, tokens });
    }

    #refuseOperator(text: string): never {
      return this.#arms.fail(
        `\`match\` cannot use \`${text}\`. Use an operator of class equality or match, or \`===\`, \`==\` or \`instanceof\`.`,
      );
    }
  };
}
