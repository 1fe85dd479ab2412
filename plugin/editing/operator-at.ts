import { readMatch } from "../1-parse/match-tree.ts";
import { readOperatorExport, readOperatorImport } from "../1-parse/module-tree.ts";
import type { Source } from "../1-parse/source.ts";
import { readSection, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import type { Span } from "../4-write/text/edits.ts";
import { spanOf, spanOfLoc } from "../4-write/text/layout.ts";
import { readSource } from "../source/read-source.ts";
import { nodesOf } from "./edited-file.ts";

export const NO_RENAME_OF_OPERATORS =
  "An operator cannot be renamed here. Change it where it is declared and where it is used, or import it under another name with `as`.";

export const HIDES_USES =
  "has a syntax error, which may hide a use of this name. Mend it, and rename again.";

export interface OperatorAt {
  span: Span;
  /** Where it is declared or registered, for one whose function TypeScript cannot lead to. */
  declaration: { filename: string; line: number; column: number } | undefined;
}

/** The operator that is written at an offset: in use, in an import, or as the name in `export infix(…)`. */
export function operatorAt(source: Source, at: number): OperatorAt | undefined {
  const isThere = ({ start, end }: Span): boolean => start <= at && at < end;
  for (const node of nodesOf(source).filter((each) => each.loc && isThere(spanOf(each)))) {
    const name = readOperatorExport(node)?.call.arguments[0];
    if (name && isThere(spanOf(name))) return { span: spanOf(name), declaration: undefined };
    const use = [
      ...(usesOf(node) ?? []),
      ...(readOperatorImport(node) ?? []),
      readSection(node),
      readMatch(node)?.operator,
    ].find((each) => typeof each === "object" && isThere(spanOfLoc(each.loc)));
    if (typeof use === "object")
      return { span: spanOfLoc(use.loc), declaration: declarationOf(use.operator, source) };
  }
  return undefined;
}

function declarationOf(
  { origin, name }: OperatorUse["operator"],
  source: Source,
): OperatorAt["declaration"] {
  const [, file, number] = /^(?:line |(.+):)(\d+)$/.exec(origin) ?? [];
  if (!number) return undefined;
  const line = Number(number) - 1;
  const code = file ? readSource(file).code : source.code;
  const text = code.split("\n")[line] ?? "";
  const column =
    Math.max(...['"', "'", "`"].map((quote) => text.indexOf(quote + name + quote))) + 1;
  return { filename: file ?? source.filename, line, column };
}
