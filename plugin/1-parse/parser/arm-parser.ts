import type { types as t } from "@babel/core";
import { CompileError, type Position } from "../../source/compile-error.ts";
import { asScaffold, writeLabel, type InParentheses } from "../match-tree.ts";
import { matchAt, skipTrivia } from "../text.ts";
import type { TokenParser } from "./with-tokens.ts";

/** What is known of a `match` while its arms are read. Its first arm decides whether it is a value. */
interface Arms {
  cases: t.SwitchCase[];
  isValue: boolean | undefined;
  mayBeStatement: boolean;
}

/** After `{`, this is far more often a statement than a field of an object. */
const SEEMS_STATEMENT = /[A-Za-z_$][\w$]*(?![\w$])(?!\s*[:,}])/y;
const NOT_A_BLOCK =
  "After `=>`, an arm of `match` is one expression, or `throw` and one. For statements, give every arm a block and no arrow.";
const STATEMENT_WORDS = new Set(["return", "break", "continue", "if", "const", "let"]);
const GUARD = "A guard is written `case (label) if (condition)`.";

/** What other languages' patterns have, by the text at which the parser stops. */
const SLIPS_IN_LABELS: [RegExp, string][] = [
  [/(?:const\s+[\w$]+\s+)?(?:if|when|where)\b/y, GUARD],
  [
    /(?:const|let|var)\s+[\w$[{]/y,
    "A pattern binds one name at a time, with no type or default: `const x`, `{ const x }`, `{ key: const x }` or `Number as const x`.",
  ],
  [/and\b/y, "For a value that must fit two patterns, write `All(a, b)`."],
  [/(?<=[(,:[]\s*not\s+)\S/y, "For a value that must not fit a pattern, write `Not(a)`."],
  [
    /(?<=[(,:[]\s*)[<>=!]=|(?<=[(,:[]\s*)>/y,
    "A pattern has no comparison. Write `case (const n) if (n > 1)`.",
  ],
];

/** Reads the arms of a `match`, with the parser's tokens. */
export class ArmParser {
  private readonly parser: TokenParser;

  constructor(parser: TokenParser) {
    this.parser = parser;
  }

  /** Reads through the closing brace. */
  readArms(mayBeStatement: boolean): { cases: t.SwitchCase[]; isValue: boolean } {
    const arms: Arms = { cases: [], isValue: undefined, mayBeStatement };
    while (this.isAt("case")) {
      this.readArm(arms);
      this.endArm(arms);
    }
    if (this.isAt("default")) {
      const node = this.startCase();
      this.parser.next();
      node.test = null;
      this.finishCase(arms, node, [this.readBody(arms)]);
      this.endArm(arms);
      this.expect("}", "because `default` comes last");
    } else {
      const body = (arms.isValue ?? !mayBeStatement) ? "=> …" : "{ … }";
      this.expect("}", `or \`case (label) ${body}\` or \`default ${body}\``);
    }
    return { cases: arms.cases, isValue: arms.isValue ?? !mayBeStatement };
  }

  /** Consumes a token, and gives its index. */
  expect(text: string, context: string): number {
    const { index } = this.parser.state.startLoc;
    if (!this.isAt(text)) this.fail(`\`match\` expects \`${text}\` here, ${context}.`);
    this.parser.next();
    return index;
  }

  fail(reason: string): never {
    throw new CompileError(reason, this.parser.state.startLoc);
  }

  private readArm(arms: Arms): void {
    for (let isShared = true; isShared;) {
      const node = this.startCase();
      this.expect("case", "after the comma");
      const value = this.isAt("if") ? undefined : this.readLabel();
      const guard = this.take("if")
        ? this.readParenthesized("around the condition, as in `case (1) if (ok)`")
        : undefined;
      writeLabel(node, { value, guard });
      isShared = this.isAt(",");
      this.finishCase(arms, node, isShared ? [] : [this.readBody(arms)]);
      if (isShared) this.parser.next();
    }
  }

  private readLabel(): InParentheses {
    try {
      return this.readParenthesized("around the label, as in `case (1)`");
    } catch (error) {
      const { loc } = Object(error) as { loc?: Position };
      const slip =
        loc && SLIPS_IN_LABELS.find(([sign]) => matchAt(sign, this.parser.input, loc.index));
      throw slip ? new CompileError(slip[1], loc) : error;
    }
  }

  private readParenthesized(context: string): InParentheses {
    const open = this.expect("(", context);
    const node = this.parser.parseExpression();
    return { node, open, close: this.expect(")", "after the label") };
  }

  private readBody(arms: Arms): t.Statement {
    const isValue = this.isAt("=>");
    if (!isValue && !this.isAt("{")) {
      if (/^(?:when|where|&&)$/.test(this.parser.tokenText())) this.fail(GUARD);
      if (arms.isValue ?? !arms.mayBeStatement)
        this.fail("An arm of a `match` that gives a value has an arrow: `case (1) => value`.");
      this.fail(
        "An arm of `match` is a block, with no colon: `case (1) { … }`. To give a value, write `case (1) => value`.",
      );
    }
    if (isValue !== (arms.isValue ??= isValue))
      this.fail(
        "The arms of one `match` are all blocks, or all `=> value`. Write this one as the first is.",
      );
    if (!isValue && !arms.mayBeStatement)
      this.fail(
        "A `match` with blocks is a statement and has no value. Here, write each arm as `case (1) => value`, with commas between them.",
      );
    return isValue ? this.readValue() : this.parser.parseBlock();
  }

  private readValue(): t.Statement {
    const { parser } = this;
    parser.next();
    const { input, state } = parser;
    const at = state.startLoc;
    if (STATEMENT_WORDS.has(parser.tokenText())) this.fail(NOT_A_BLOCK);
    const hint = { from: at.index, to: Infinity, at, reason: () => NOT_A_BLOCK };
    if (this.isAt("{") && matchAt(SEEMS_STATEMENT, input, skipTrivia(input, state.end)))
      parser.hints.push(hint);
    if (this.take("throw")) {
      const node = parser.startNodeAt<t.ThrowStatement>(at);
      node.argument = parser.parseMaybeAssignAllowIn();
      return asScaffold(parser.finishNode(node, "ThrowStatement"));
    }
    const node = parser.startNodeAt<t.ExpressionStatement>(at);
    node.expression = parser.parseMaybeAssignAllowIn();
    hint.to = -1;
    return asScaffold(parser.finishNode(node, "ExpressionStatement"));
  }

  private endArm({ isValue }: Arms): void {
    if (isValue && !this.isAt("}")) this.expect(",", "between two arms");
  }

  private startCase(): t.SwitchCase {
    return this.parser.startNodeAt<t.SwitchCase>(this.parser.state.startLoc);
  }

  private finishCase({ cases }: Arms, node: t.SwitchCase, consequent: t.Statement[]): void {
    node.consequent = consequent;
    cases.push(asScaffold(this.parser.finishNode(node, "SwitchCase")));
  }

  private isAt(text: string): boolean {
    return this.parser.tokenText() === text;
  }

  private take(text: string): boolean {
    const isThere = this.isAt(text);
    if (isThere) this.parser.next();
    return isThere;
  }
}
