import type { types as t } from "@babel/core";
import { MACRO } from "../../operators/package-names.ts";
import type { Position } from "../../source/compile-error.ts";
import { readNaming, writeNaming } from "../pattern-tree.ts";
import { skipTrivia, wordAt } from "../text.ts";
import type { ParserClass } from "./with-scopes.ts";
import type { TokenParser } from "./with-tokens.ts";

/**
 * Reads `const x`, `{ const x }`, `pattern as const x` and a bare `...` wherever a pattern could stand.
 * Whether one does is for the analysis to say, which knows what `Any` or `assertIs` refers to.
 */
export function withPatterns(Base: ParserClass<TokenParser>): ParserClass<TokenParser> {
  return class extends Base {
    override parseExprAtom(...rest: unknown[]): t.Expression {
      return isAtName(this) ? this.#parseNaming(this.state.startLoc) : super.parseExprAtom(...rest);
    }

    override parsePropertyDefinition(...rest: unknown[]): t.Node {
      if (!isAtName(this)) return super.parsePropertyDefinition(...rest);
      const node = this.startNodeAt<t.ObjectProperty>(this.state.startLoc);
      const value = this.#parseNaming(this.state.startLoc);
      Object.assign(node, {
        key: { ...readNaming(value)?.id },
        value,
        computed: false,
        shorthand: false,
      });
      return this.finishNode(node, "ObjectProperty");
    }

    override parseSpread(...rest: unknown[]): t.Node {
      const { input, state } = this;
      if (!/[,\]}]/.test(input.charAt(skipTrivia(input, state.end))) || !mayBePattern(this))
        return super.parseSpread(...rest);
      const node = this.startNodeAt<t.SpreadElement>(state.startLoc);
      const argument = this.startNodeAt<t.SequenceExpression>(state.endLoc);
      this.next();
      writeNaming(argument, {});
      node.argument = this.finishNode(argument, "SequenceExpression");
      return this.finishNode(node, "SpreadElement");
    }

    override parseExprOpSuffix(...rest: unknown[]): t.Expression | null {
      return isAtAsName(this) ? null : super.parseExprOpSuffix(...rest);
    }

    override parseMaybeAssign(a?: unknown, b?: unknown, c?: unknown): t.Expression {
      const start = this.state.startLoc;
      const pattern = super.parseMaybeAssign(a, b, c);
      if (!isAtAsName(this)) return pattern;
      this.next();
      return this.#parseNaming(start, pattern);
    }

    #parseNaming(start: Position, pattern?: t.Expression): t.Expression {
      const node = this.startNodeAt<t.SequenceExpression>(start);
      this.next();
      writeNaming(node, { pattern, id: this.parseIdentifier() });
      return this.finishNode(node, "SequenceExpression");
    }
  };
}

export function isAtAsName(parser: TokenParser): boolean {
  return (
    parser.tokenText() === "as" && isAtName(parser, skipTrivia(parser.input, parser.state.end))
  );
}

/** Whether `const` and a name stand here, and end a part of a pattern. No declaration ends so. */
function isAtName(parser: TokenParser, index = parser.state.start): boolean {
  const { input } = parser;
  if (!input.startsWith("const", index) || wordAt(input, index) !== "const") return false;
  const start = skipTrivia(input, index + "const".length);
  const name = wordAt(input, start);
  const next = name && skipTrivia(input, start + name.length);
  const isEnded =
    next &&
    (/[,)\]}]/.test(input.charAt(next)) ||
      (wordAt(input, next) === "or" && !parser.operators.operator(name)));
  return Boolean(isEnded) && mayBePattern(parser);
}

/** A file with nothing of ours keeps Babel's own errors. */
function mayBePattern(parser: TokenParser): boolean {
  return (parser.sawOurSyntax ||= parser.input.includes(MACRO));
}
