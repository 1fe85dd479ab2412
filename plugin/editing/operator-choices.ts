import { missingOperand } from "../1-parse/parser/hints.ts";
import { parseSource } from "../1-parse/parser/parse-source.ts";
import type { Segment, Span } from "../4-write/text/edits.ts";
import { lineStartOf } from "../4-write/text/layout.ts";
import { isWord } from "../operators/names.ts";
import type { Operator } from "../operators/operator.ts";
import type { OperatorScope } from "../operators/scope.ts";
import { wordFor } from "../operators/usual-symbols.ts";
import type { EditedFile } from "./edited-file.ts";

/** An operator that could be typed at the cursor. */
export interface Choice {
  text: string;
  /** What has been typed so far. */
  replaced: Span;
  /** For an imported operator, its name in the import, whose definition is its function. */
  mention: Segment | undefined;
  /** @param defined The text at that definition. */
  describe(defined?: string): { functionName: string | undefined; filterText: string };
}

/** Spares most requests a parse. A word operator cannot start a line. */
const AFTER_OPERAND =
  /(?:[\p{ID_Continue}$)\]}"'`!/]|\+\+|--)(?<!(?:^|[^\w$.])(?:const|let|var|return|new|function|class|import|export|await|typeof|type))[ \t]+([\p{ID_Continue}$]*)$/u;
const TRIAL = "≡";
const DECLARED_WITH = /^\w+\(\s*(["'`]).*?\1\s*,\s*(?:[\w$]+\.)*([\w$]+)\s*[,)]/;

/** The operators in scope, if an operand precedes the word at the cursor. */
export function operatorsAt({ source, segments }: EditedFile, at: number): Choice[] {
  const { code } = source;
  const typed = AFTER_OPERAND.exec(code.slice(Math.max(lineStartOf(code, at), at - 200), at))?.[1];
  if (typed === undefined) return [];
  const replaced = { start: at - typed.length, end: at };
  const scope = scopeIfOperatorFits({ ...source, code: code.slice(0, replaced.start) });
  const spellings = scope?.operators().filter(({ state }) => state === "on") ?? [];
  return spellings.map(({ text, entry }) => {
    const { implementation } = entry;
    const mention =
      implementation.kind === "imported"
        ? segments.find((each) => each.kind === "name" && each.source.start === implementation.at)
        : undefined;
    return {
      text,
      replaced,
      mention,
      describe(defined) {
        const name = [defined, functionNameOf(entry, code)].find(
          (each) => each && each !== text && isWord(each),
        );
        const usual = wordFor(entry.name).replace(/^operator$/, "");
        const words = new Set(isWord(text) ? [text, name] : [name, usual, text]);
        const functionName = name && entry.negated ? `not ${name}` : name;
        return { functionName, filterText: [...words].filter(Boolean).join(" ") };
      },
    };
  });
}

/** Only the parser can tell an operand from a type, a declaration, a comment or the text of JSX. */
function scopeIfOperatorFits(before: EditedFile["source"]): OperatorScope | undefined {
  const outcome = parseSource({ ...before, code: `${before.code}${TRIAL} ;` });
  if (outcome.file) return undefined;
  const { reason, loc } = Object(outcome.error);
  const isAtTrial = loc?.index === before.code.length;
  // After `a equ b`, the trial operator is refused for its level, and one of another level would fit.
  const fits = reason === missingOperand(TRIAL, "right") || /parenthes/.test(reason ?? "");
  return isAtTrial && fits && reason !== missingOperand(TRIAL, "left")
    ? outcome.operators
    : undefined;
}

function functionNameOf({ implementation }: Operator, code: string): string | undefined {
  if (implementation.kind === "call")
    return implementation.name === "default" ? undefined : implementation.name;
  if (implementation.kind !== "declared") return undefined;
  return DECLARED_WITH.exec(code.slice(implementation.at, implementation.at + 200))?.[2];
}
