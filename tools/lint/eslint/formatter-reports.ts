import type { Linter } from "eslint";
import { parseSource, spanOf, type Rendered, type Source } from "../../../plugin/compiler.ts";
import type { Lines } from "../../shared/lines.ts";

type Message = Linter.LintMessage;

const isPrettiers = ({ ruleId }: Message): boolean => ruleId === "prettier/prettier";

/**
 * eslint-plugin-prettier formats the rendering. What it says holds for the source only inside a
 * top-level statement that is the same in both. Imports are left out as well: a sorter's move is two
 * reports, and one without the other would lose a line.
 */
export function withTrueFormatting(
  source: Source,
  { segments }: Rendered,
  lines: Lines,
  messages: Message[],
): Message[] {
  if (!messages.some(isPrettiers)) return messages;
  const changes = segments.filter(({ kind }) => kind !== "copy" && kind !== "import");
  const untouched = (parseSource(source).file?.program.body ?? [])
    .filter((statement) => !("source" in statement && statement.source))
    .map((statement) => spanOf(statement))
    .filter(
      ({ start, end }) => !changes.some(({ source: at }) => start <= at.end && at.start <= end),
    );
  return messages.filter((message) => {
    if (!isPrettiers(message)) return true;
    const { line, column, endLine = line, endColumn = column } = message;
    const [from, to] = [lines.indexAt(line, column), lines.indexAt(endLine, endColumn)];
    return untouched.some(({ start, end }) => start < from && to <= end);
  });
}
