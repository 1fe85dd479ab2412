import { CODES, type Finding } from "../2-analyze/warnings/warnings.ts";
import type { Span } from "../4-write/text/edits.ts";
import type { EditedFile, Proposal } from "./edited-file.ts";
import { missingImportsAt, wrongImportsAt } from "./import-fixes.ts";
import { missingCasesAt } from "./missing-cases.ts";

const NOT_ASSIGNABLE_TO_NEVER = 2345;
/** TypeScript's ways to say that a function may end with no result. */
const MAY_NOT_RETURN = [2355, 2366, 2534, 7030];

/** The errors that a fix of ours may mend. */
export const FIXABLE_CODES: number[] = [
  CODES.syntax,
  CODES.unlinked,
  CODES.notExhaustive,
  NOT_ASSIGNABLE_TO_NEVER,
  ...MAY_NOT_RETURN,
];

/**
 * @param codes Those of the errors at the span. With none, a `match` there may still lack cases.
 * @param problems The file's syntax errors.
 */
export function proposalsAt(
  file: EditedFile,
  span: Span,
  codes: readonly number[],
  problems: Finding[],
): Proposal[] {
  if (problems.length > 0) return missingImportsAt(file, span, problems);
  if (codes.includes(CODES.unlinked)) return wrongImportsAt(file, span);
  return missingCasesAt(
    file,
    span,
    codes.some((code) => MAY_NOT_RETURN.includes(code)),
  );
}
