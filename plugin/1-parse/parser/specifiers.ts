import type { OperatorSpecifier } from "../../operators/imports.ts";
import { ASSOCIATIVITIES, CLASS_NAMES } from "../../operators/precedence.ts";
import { CompileError } from "../../source/compile-error.ts";
import type { TokenParser } from "./with-tokens.ts";

type Specifier = Omit<OperatorSpecifier, "from">;

const FORM = '`{ ⋅, orElse (logicalOr, lazy) as ⁇ } from "./module.js"`';

/** Reads `infix { … } from`, up to the module's name. */
export function parseSpecifiers(parser: TokenParser): Specifier[] {
  const fail = (reason: string): never => {
    throw new CompileError(reason, parser.state.startLoc);
  };
  const take = (text: string): boolean => {
    const isThere = parser.tokenText() === text;
    if (isThere) parser.next();
    return isThere;
  };
  const takeName = (): string => {
    const text = parser.tokenText();
    if (!/^[^()[\]{},;'"`\d]/.test(text))
      fail(`An operator's name is missing here. Write ${FORM}.`);
    parser.next();
    return text;
  };
  const list = (close: string, readItem: () => void): void => {
    while (!take(close)) {
      readItem();
      if (parser.tokenText() !== close && !take(","))
        fail(`A \`,\` or \`${close}\` is missing here. Write ${FORM}.`);
    }
  };

  const readOption = (options: Record<string, unknown>): void => {
    const word = parser.tokenText();
    const isAnchor = word === "tighterThan" || word === "looserThan";
    const field = CLASS_NAMES.includes(word as never)
      ? "cls"
      : ASSOCIATIVITIES.includes(word as never)
        ? "assoc"
        : word;
    if (field === word && !isAnchor && word !== "lazy") {
      fail(
        `\`${word}\` is no option of an operator. Write a class (${CLASS_NAMES.join(", ")}), an associativity (${ASSOCIATIVITIES.join(", ")}), \`lazy\`, \`tighterThan OP\` or \`looserThan OP\`.`,
      );
    }
    if (field in options)
      fail(`\`${word}\` says what an earlier option has said. Drop one of them.`);
    parser.next();
    options[field] = isAnchor ? takeName() : word === "lazy" || word;
  };
  const specifiers: Specifier[] = [];
  const readSpecifier = (): void => {
    const start = parser.state.startLoc;
    const name = takeName();
    const options = take("(") ? {} : undefined;
    if (options) list(")", () => readOption(options));
    const local = take("as") ? takeName() : name;
    specifiers.push({ name, options, local, loc: { start, end: parser.state.lastTokEndLoc } });
  };

  parser.next();
  parser.readsNames = true;
  parser.next();
  list("}", readSpecifier);
  parser.readsNames = false;
  if (!take("from") || !/^["']/.test(parser.tokenText()))
    fail(`The operators' module is missing here. Write ${FORM}.`);
  return specifiers;
}
