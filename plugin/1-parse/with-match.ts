import type { types as t } from "@babel/core";
import { CompileError, type Position } from "../source/compile-error.ts";
import { switchedOff } from "./hints.ts";
import { spacedNameAt, spellingAt } from "./spelling.ts";
import { skipTrivia, wordAt } from "./text.ts";
import { writeLabel, writeMatch, type MatchHead } from "./tree.ts";
import type { ParserClass } from "./with-scopes.ts";
import type { TokenParser } from "./with-tokens.ts";

const BLOCK_SCOPE = 0;

/** Unwinds from the first argument of what looked like a call, up to its statement. */
class TopicFound {
  readonly topic: t.Expression;
  constructor(topic: t.Expression) {
    this.topic = topic;
  }
}

/** Outside strict code, `let` may also be a variable. */
function declaresName(input: string, index: number): boolean {
  const word = wordAt(input, index);
  if (word !== "let") return word === "const";
  const name = wordAt(input, skipTrivia(input, index + word.length));
  return name !== undefined && name !== "in" && name !== "instanceof";
}

/**
 * `match (topic : operator) { … }` starts like a call, and only the colon tells them apart. Trying
 * one reading and then the other would take exponential time on nested calls. So the call is always
 * parsed, and a colon after its first argument abandons it, keeping that argument as the topic.
 */
export function withMatch(Base: ParserClass<TokenParser>): ParserClass<TokenParser> {
  return class extends Base {
    /** The latest call of something named `match`. */
    #call: { argumentStart: number; startsStatement: boolean; at: Position } | undefined;

    override parseStatementLike(...rest: unknown[]): t.Statement {
      const { input, state } = this;
      const { start, startLoc, maybeInArrowParameters } = state;
      const open = this.tokenText() === "match" ? skipTrivia(input, state.end) : -1;
      if (input[open] !== "(") return super.parseStatementLike(...rest);

      const marks = { keyword: startLoc.index, open: startLoc.index + open - start };
      const node = this.startNodeAt<t.SwitchStatement>(startLoc);
      if (declaresName(input, skipTrivia(input, open + 1))) return this.#parseNamed(marks);
      try {
        return super.parseStatementLike(...rest);
      } catch (signal) {
        if (!(signal instanceof TopicFound)) throw signal;
        // The abandoned call had no chance to put this back.
        if (maybeInArrowParameters === false) this.state.maybeInArrowParameters = false;
        return this.#parseAfterTopic(node, signal.topic, { marks, topicName: undefined });
      }
    }

    override parseSubscript(base: t.Expression, ...rest: unknown[]): t.Expression {
      if (base.type === "Identifier" && base.name === "match" && this.tokenText() === "(") {
        const argumentStart = skipTrivia(this.input, this.state.end);
        const startsStatement = base.start === this.statementStart;
        this.#call = { argumentStart, startsStatement, at: base.loc?.start as Position };
      }
      return super.parseSubscript(base, ...rest);
    }

    override parseMaybeAssign(...rest: unknown[]): t.Expression {
      const call = this.#call;
      if (call?.argumentStart !== this.state.start) return super.parseMaybeAssign(...rest);
      // Without its second argument, TypeScript and Flow do not read the colon as a type annotation.
      const argument = super.parseMaybeAssign(rest[0]);
      if (this.tokenText() === ")" && call.startsStatement) this.#hintAtMissingOperator(call.at);
      if (this.tokenText() !== ":") return argument;
      if (call.startsStatement) throw new TopicFound(argument);
      return this.#fail("`match` is a statement and has no value. Assign or return in its arms.");
    }

    #hintAtMissingOperator(at: Position): void {
      const { input, state } = this;
      const brace = skipTrivia(input, state.end);
      if (input[brace] !== "{") return;
      const reason = (): string =>
        "`match` needs an operator after its topic: `match (value : equ) { … }`.";
      const to = state.endLoc.index + skipTrivia(input, brace + 1) - state.end;
      this.hints.push({ from: state.endLoc.index, to, at, reason });
    }

    /** The name is declared in a block of its own, around the statement. */
    #parseNamed(marks: { keyword: number; open: number }): t.Statement {
      const block = this.startNodeAt<t.BlockStatement>(this.state.startLoc);
      this.next();
      this.next();
      this.scope.enter(BLOCK_SCOPE);
      const declaration = this.startNodeAt<t.VariableDeclaration>(this.state.startLoc);
      const kind = this.tokenText();
      this.next();
      this.parseVar(declaration, false, kind);
      this.finishNode(declaration, "VariableDeclaration");
      const [{ id, init }, ...others] = declaration.declarations as [t.VariableDeclarator];
      if (id.type !== "Identifier" || !init || others.length > 0) {
        const reason = "A topic has one plain name: `match (const name = value : equ)`.";
        throw new CompileError(reason, declaration.loc?.start);
      }

      const node = this.startNodeAt<t.SwitchStatement>(this.state.startLoc);
      const { start, end, loc, name } = id;
      const topic: t.Identifier = { type: "Identifier", name, start, end, loc };
      block.directives = [];
      block.body = [declaration, this.#parseAfterTopic(node, topic, { marks, topicName: name })];
      this.scope.exit();
      return this.finishNode(block, "BlockStatement");
    }

    #parseAfterTopic(
      node: t.SwitchStatement,
      topic: t.Expression,
      { marks, topicName }: { marks: { keyword: number; open: number }; topicName?: string },
    ): t.Statement {
      this.sawOurSyntax = this.isSurelyOurs = true;
      const colon = this.#expect(":", "and an operator after the topic");
      const operator = this.#parseOperator();
      const close = this.#expect(")", "after the operator");
      const brace = this.#expect("{", "and the cases");
      node.discriminant = topic;
      node.cases = [];
      while (this.tokenText() === "case") this.#parseArm(node.cases);
      if (this.tokenText() === "default") {
        node.cases.push(this.#parseDefault());
        this.#expect("}", "because `default` comes last");
      } else {
        this.#expect("}", "or `case (label) { … }` or `default { … }`");
      }
      writeMatch(node, { operator, topicName, marks: { ...marks, colon, close, brace } });
      return this.finishNode(node, "SwitchStatement");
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
      if (spelling.state !== "on") return this.#fail(switchedOff(spelling));
      const { cls, trailingNot } = spelling.entry;
      if (cls !== "equality" && cls !== "match") return this.#refuseOperator(spelling.text);
      tokens.push(spelling.text);
      const following = wordAt(input, skipTrivia(input, index + spelling.text.length));
      if (trailingNot && tokens.length === 1 && following === "not") tokens.push("not");
      return this.consumeOperator({ spelling, tokens });
    }

    #refuseOperator(text: string): never {
      return this.#fail(
        `\`match\` cannot use \`${text}\`. Use an operator of class equality or match, or \`===\`, \`==\` or \`instanceof\`.`,
      );
    }

    #parseArm(cases: t.SwitchCase[]): void {
      for (let isShared = true; isShared;) {
        const node = this.startNodeAt<t.SwitchCase>(this.state.startLoc);
        this.#expect("case", "after the comma");
        const isGuard = this.tokenText() === "if";
        if (isGuard) this.next();
        const open = this.#expect("(", "around the label, as in `case (1) { … }`");
        node.test = this.parseExpression();
        writeLabel(node, { isGuard, open, close: this.#expect(")", "after the label") });
        isShared = this.tokenText() === ",";
        node.consequent = isShared ? [] : [this.#parseBody()];
        cases.push(this.finishNode(node, "SwitchCase"));
        if (isShared) this.next();
      }
    }

    #parseDefault(): t.SwitchCase {
      const node = this.startNodeAt<t.SwitchCase>(this.state.startLoc);
      this.next();
      node.test = null;
      node.consequent = [this.#parseBody()];
      return this.finishNode(node, "SwitchCase");
    }

    #parseBody(): t.BlockStatement {
      if (this.tokenText() === "{") return this.parseBlock();
      return this.#fail("An arm of `match` is a block, with no colon: `case (1) { … }`.");
    }

    /** Consumes a token, and gives its index. */
    #expect(text: string, context: string): number {
      const { index } = this.state.startLoc;
      if (this.tokenText() !== text) this.#fail(`\`match\` expects \`${text}\` here, ${context}.`);
      this.next();
      return index;
    }

    #fail(reason: string): never {
      throw new CompileError(reason, this.state.startLoc);
    }
  };
}
