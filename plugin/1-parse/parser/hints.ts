import { faultOfName, isWord } from "../../operators/names.ts";
import { MACRO, STD } from "../../operators/package-names.ts";
import type { OperatorScope, Spelling } from "../../operators/scope.ts";
import { STANDARD_NAMES } from "../../operators/usual-symbols.ts";
import { CompileError, type Position } from "../../source/compile-error.ts";
import { hasLineBreak, skipTrivia } from "../text.ts";
import { nameBeforeOperand } from "./spelling.ts";

/**
 * Text that looks like a slip in our syntax may be fine JavaScript. So the parser only notes it, and
 * the note replaces Babel's message if a syntax error then falls between `from` and `to`.
 */
export interface Hint {
  from: number;
  to: number;
  at: Position;
  reason: () => string | undefined;
}

/** The errors that say no more than "this does not belong here". */
const VAGUE_ERRORS = new Set([
  "InvalidOrUnexpectedToken",
  "MissingOneOfPlugins",
  "MissingPlugin",
  "MissingSemicolon",
  "UnexpectedKeyword",
  "UnexpectedToken",
]);

export function explain(error: unknown, hints: Hint[]): CompileError | undefined {
  const { loc, reasonCode } = Object(error) as { loc?: Position; reasonCode?: string };
  if (!loc || !VAGUE_ERRORS.has(reasonCode ?? "")) return undefined;
  for (const hint of hints) {
    const reason = hint.from <= loc.index && loc.index <= hint.to && hint.reason();
    if (reason) return new CompileError(reason, hint.at);
  }
  return undefined;
}

export function atLineStart(text: string): string {
  return `\`${text}\` cannot start a line, because JavaScript ends the statement before a word. Move it up, to the end of the line with its left operand.`;
}

export function missingOperand(text: string, side: "left" | "right"): string {
  return `\`${text}\` is missing its ${side} operand. Write one on each side: \`a ${text} b\`.`;
}

/** A symbol alone in an argument's place was meant as a function. */
export function missingLeftOperand(text: string, input: string, index: number): string {
  const isAlone = /^\s*[,)]/.test(input.slice(index + text.length));
  const asFunction = ` For the operator as a function, give it parentheses of its own: \`f((${text}))\`.`;
  return missingOperand(text, "left") + (isAlone ? asFunction : "");
}

/** A standard operator that lacks its import or its left operand. Babel stops at its start, or inside it. */
export function explainStandard(
  error: unknown,
  input: string,
  scope: OperatorScope,
): CompileError | undefined {
  const { loc } = Object(error) as { loc?: Position };
  if (!loc || error instanceof CompileError) return undefined;
  for (const name of STANDARD_NAMES) {
    const next = skipTrivia(input, loc.index);
    const index = input.indexOf(name, isWord(name) ? next : loc.index - name.length + 1);
    const isThere =
      index >= 0 && index <= next && (!isWord(name) || nameBeforeOperand(input, index) === name);
    if (!isThere || hasLineBreak(input, loc.index, index)) continue;
    const at = { line: loc.line, column: loc.column + index - loc.index, index };
    if (!scope.operator(name)) return new CompileError(notImported(name), at);
    if (/[(,]$/.test(input.slice(0, index).trimEnd()))
      return new CompileError(missingLeftOperand(name, input, index), at);
  }
  return undefined;
}

export function notImported(name: string): string {
  return `\`${name}\` is not an operator here. Add \`import infix { ${name} } from "${STD}";\` to the file's imports.`;
}

export function startsDeclaration(word: string, name: string): string {
  return `At the start of a statement, \`${word} ${name}\` begins a declaration. For the variable and the operator, write \`(${word}) ${name} …\`.`;
}

export function needsSpaces(name: string): string {
  return `\`${name}\` is an operator only with white space on both sides. Write \`a ${name} b\`.`;
}

export function switchedOff({ text, entry, state }: Spelling): string {
  if (state === "forbidden") {
    return `The operator \`${text}\` is off in this file: its permit function, at ${entry.origin}, refuses it. Change that function to turn it on.`;
  }
  const key = JSON.stringify(entry.hintKey ?? text);
  return `The operator \`${text}\` is off here. Turn it on with \`infix.enable(${key})\`, after \`import { infix } from "fp-equal.macro"\`.`;
}

const LOOK_ALIKES: Record<string, string> = {
  "∈": "∊ϵєЄ€ε⋲⋴𝜖𝛜∋∍",
  "∉": "∌⋶⋷",
  "≡": "≣☰Ξ⩧",
  "⋅": "·∙•・",
};

/** What to say of a word or symbol that stands where only an operator could. */
export function notAnOperator(text: string, scope: OperatorScope): string | undefined {
  const folded = text.normalize("NFKC").toLowerCase();
  const meant = scope
    .operators()
    .find(
      ({ text: name }) =>
        name !== text &&
        (name.toLowerCase() === folded ||
          (Object.hasOwn(LOOK_ALIKES, name) && [...(LOOK_ALIKES[name] as string)].includes(text))),
    );
  if (meant) return didYouMean(text, meant.text);
  return /^(?!\p{ASCII})\p{Sm}$/u.test(text) ? undeclared(text) : undefined;
}

/**
 * What to say of an unknown name with an operand on each side. A plain file keeps Babel's message,
 * unless the name is one slip from an operator's: a comma may be missing, or another parser read it.
 */
export function unknownOperator(
  text: string,
  scope: OperatorScope,
  file: { input: string; sawOurSyntax: boolean },
): string | undefined {
  if (faultOfName(text)) return undefined;
  const meant = scope
    .operators()
    .find(({ text: name }) => isWord(name) && name.length > 2 && isOneSlipFrom(text, name));
  if (meant) return didYouMean(text, meant.text);
  const marks = [MACRO, `infix("${text}"`, `infix('${text}'`];
  const isOurs = file.sawOurSyntax || marks.some((mark) => file.input.includes(mark));
  return isOurs ? undeclared(text) : undefined;
}

/** Whether a name has one character added, dropped or changed, or two neighbours swapped. */
function isOneSlipFrom(typed: string, name: string): boolean {
  let start = 0;
  while (start < typed.length && typed[start] === name[start]) start++;
  const [a, b] = [typed.slice(start), name.slice(start)];
  const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
  return a.slice(1) === b.slice(1) || [a.slice(1), swapped].includes(b) || a === b.slice(1);
}

function didYouMean(text: string, name: string): string {
  return `\`${text}\`${codePoint(text)} is not an operator. Did you mean \`${name}\`${codePoint(name)}?`;
}

function undeclared(text: string): string {
  return `\`${text}\` is not an operator here. Declare it above with \`infix("${text}", fn)\`, importing \`infix\` from "${MACRO}", bring it in with \`import infix { ${text} } from "…"\`, or register it in infix.config.js.`;
}

/** The name of which one of the messages here says that it is no operator. */
export function unknownNameIn(message: string): string | undefined {
  return /^`(.+?)`(?: \(U\+\w+\))? is not an operator/.exec(message)?.[1];
}

function codePoint(text: string): string {
  if ([...text].length > 1) return "";
  return ` (U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`;
}
