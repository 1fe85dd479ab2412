import type { types as t } from "@babel/core";
import { refusingDepth } from "../1-parse/depth.ts";
import { mentionsMacro, parseSource } from "../1-parse/parser/parse-source.ts";
import { readNaming } from "../1-parse/pattern-tree.ts";
import type { Source } from "../1-parse/source.ts";
import { analyze } from "../2-analyze/constructs.ts";
import { keywordsAt, type Keyword } from "../2-analyze/keywords.ts";
import type { Place } from "../2-analyze/place.ts";
import type { SourceFile } from "../2-analyze/source-file.ts";
import { findSlips } from "../2-analyze/warnings/slips.ts";
import { Warnings, type Finding, type WarningOptions } from "../2-analyze/warnings/warnings.ts";
import { TARGETS, type Target } from "../3-lower/core/target.ts";
import { editForReader } from "../4-write/reader/index.ts";
import { applyEdits } from "../4-write/text/apply-edits.ts";
import type { Rendered, Span } from "../4-write/text/edits.ts";
import { spanOf } from "../4-write/text/layout.ts";
import { blank, commentsOf, restoreLines } from "../4-write/text/lines.ts";
import type { CheckOptions } from "../4-write/typing/ghost-writer.ts";
import type { Remark } from "../4-write/typing/remarks.ts";
import type { Trusted } from "../4-write/typing/survey.ts";
import { loadConfig } from "../config/load.ts";
import { OWN_BABEL } from "../source/babel.ts";

/** `1..n` is plain code, and may yet get a warning. */
const DOT_BEFORE_SYMBOL = /\d\.[^\w\s]/;

export interface CheckedSource extends Source {
  /** Absent where no type checker will read the text. */
  options?: CheckOptions | undefined;
  /** What a warning counts as where there are no `options`. */
  warnings?: WarningOptions["warnings"];
  /** For `eject`, if it may go by the types. */
  trusted?: Trusted | undefined;
}

export interface Readable extends Rendered {
  /** The warnings, and what the option `strict` finds. */
  findings: Finding[];
  /** For `eject`, where tsc may narrow less than `check` did. */
  remarks: Remark[];
  keywords: Keyword[];
  /** The variables that the source does not have. */
  addedNames: string[];
  /** Each `const id` that is a field of a pattern. Renamed, it must spell its key out. */
  shorthands: (Span & { key: string })[];
  /** The text still has our syntax, so what TypeScript finds in it is not reported. */
  isMisread?: boolean;
}

/**
 * A source file as plain JavaScript or TypeScript, edited only where it uses our syntax, with a map of
 * positions. Gives nothing for a file that needs no edit, and throws for one with a fault.
 */
export function render(
  source: CheckedSource,
  reader: "check" | "lint" | "eject",
): Readable | undefined {
  const { code, filename, config, options, trusted } = source;
  const outcome = parseSource(source);
  if (!outcome.file) throw outcome.error;
  if (!outcome.isOurs && !mentionsMacro(code) && !DOT_BEFORE_SYMBOL.test(code)) return undefined;
  const { program } = outcome.file;
  const comments = commentsOf(outcome.file);
  const { registry } = loadConfig({ config, filename });
  const target: Target = TARGETS[reader];

  return refusingDepth(program, () => {
    const analysis = analyze(program, { t: OWN_BABEL.types, filename, registry }, code);
    const keywords = analysis.file.landmarks.flatMap(keywordsAt);
    const level = source.warnings ?? "off";
    const warnings = new Warnings(code, comments, options ?? { warnings: level, strict: false });
    findSlips(warnings, analysis);

    // A linter gets the comments back on their own lines. A JSDoc cast stays with its parentheses.
    const moved = target.keepsOrder ? comments.filter((comment) => !isTypeCast(comment)) : [];
    const setting = { target, options, trusted, warnings };
    const { text, remarks, lowering } = editForReader(blank(code, moved), analysis, setting);
    let verbatim: Uint8Array | undefined;
    const isVerbatim = (index: number): boolean =>
      (verbatim ??= verbatimMask(analysis.file))[index] === 1;
    const rendered = applyEdits(code, text.edits, isVerbatim);
    const { findings } = warnings;
    if (rendered.text === code && findings.length === 0) return undefined;
    const laidOut = target.keepsOrder ? restoreLines(code, moved, rendered, onOneLine) : rendered;
    const shorthands = analysis.file.landmarks.flatMap(shorthandAt);
    return {
      ...laidOut,
      findings,
      remarks,
      keywords,
      addedNames: [...lowering.names.given],
      shorthands,
    };
  });
}

function shorthandAt({ node, parent }: Place): Readable["shorthands"] {
  const key = readNaming(node)?.id?.name;
  const isField = parent?.node.type === "ObjectProperty" && parent.node.start === node.start;
  return key && isField ? [{ ...spanOf(node), key }] : [];
}

function isTypeCast({ type, value }: t.Comment): boolean {
  return type === "CommentBlock" && /^\*\s*@type\b/.test(value);
}

function onOneLine(glue: string, isInIndentation: boolean): string {
  const line = glue.replace(/\s*[\r\n]\s*/g, " ");
  return isInIndentation ? line.trimStart() : line;
}

/** Has a 1 for each character of a string or a template. */
function verbatimMask({ t, program }: SourceFile): Uint8Array {
  const mask = new Uint8Array(program.node.end as number);
  t.traverseFast(program.node, (node) => {
    const isText = t.isTemplateElement(node) || t.isStringLiteral(node);
    if (isText && node.loc) mask.fill(1, node.loc.start.index, node.loc.end.index);
  });
  return mask;
}
