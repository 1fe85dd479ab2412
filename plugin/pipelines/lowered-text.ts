import { refusingDepth } from "../1-parse/depth.ts";
import { mentionsMacro, parseSource, type Source } from "../1-parse/parser/parse-source.ts";
import { readMacroUses } from "../2-analyze/macro-uses.ts";
import type { Reader } from "../2-analyze/module-format.ts";
import { SourceFile } from "../2-analyze/source-file.ts";
import { lowerTree } from "../3-lower/index.ts";
import { loadConfig } from "../config/load.ts";
import { OWN_BABEL } from "../source/babel.ts";
import { applyEdits } from "../4-write/text/apply-edits.ts";
import { commentsOf, restoreLines } from "../4-write/text/lines.ts";
import { originsOf, type Origins } from "../4-write/text/source-map.ts";
import { TextEditor } from "../4-write/text/text-editor.ts";

export interface TextRequest extends Source {
  reader: Reader;
  /** Leaves out specialised code, whose branches a coverage tool would take for the user's. */
  isForCoverage: boolean;
}

export interface LoweredText {
  code: string;
  origins: Origins;
}

/**
 * The text with our syntax lowered, and every line on its number. Gives nothing for a file without our
 * syntax, also one that does not parse: its host may know a syntax that Babel does not, and has its own errors.
 */
export function lowerText(request: TextRequest): LoweredText | undefined {
  const { code, filename, config, reader, isForCoverage } = request;
  const outcome = parseSource(request, { attachComment: false });
  if (!outcome.isOurs && !mentionsMacro(code)) return undefined;
  if (!outcome.file) throw outcome.error;
  const { program } = outcome.file;
  const comments = commentsOf(outcome.file);
  // Only the file's header is needed of what Babel would hang on the nodes.
  const [first] = program.body;
  const headerStart = program.directives.at(-1)?.end ?? 0;
  if (first)
    first.leadingComments = comments.filter(
      ({ start, end }) => headerStart <= start && end <= (first.start as number),
    );
  const { registry } = loadConfig({ config, filename });

  return refusingDepth(program, () => {
    const file = new SourceFile(program, { t: OWN_BABEL.types, filename, registry });
    const uses = readMacroUses(file);
    const listener = new TextEditor(code, "build", file, uses);
    lowerTree(file, uses, { host: OWN_BABEL, reader, isForCoverage, listener });
    const { text, segments } = restoreLines(
      code,
      comments,
      applyEdits(code, listener.edits, () => true),
    );
    return text === code ? undefined : { code: text, origins: originsOf(segments) };
  });
}
