import type { types as t } from "@babel/core";
import { refusingDepth } from "../1-parse/depth.ts";
import { mentionsMacro, parseSource, type Source } from "../1-parse/parser/parse-source.ts";
import { readMacroUses } from "../2-analyze/macro-uses.ts";
import { moduleFormatOf } from "../2-analyze/module-format.ts";
import { findSlips } from "../2-analyze/warnings/slips.ts";
import { SourceFile } from "../2-analyze/source-file.ts";
import { walk } from "../2-analyze/constructs.ts";
import { Warnings, type Finding, type Severity } from "../2-analyze/warnings/warnings.ts";
import { constructsOf } from "../3-lower/constructs.ts";
import { Lowering, type Purpose, type Refine } from "../3-lower/core/lowering.ts";
import { loadConfig } from "../config/load.ts";
import { OWN_BABEL } from "../source/babel.ts";
import { TYPESCRIPT_FILE } from "../source/file-kinds.ts";
import { applyEdits } from "../4-write/text/apply-edits.ts";
import type { Rendered } from "../4-write/text/edits.ts";
import { blank, commentsOf, restoreLines } from "../4-write/text/lines.ts";
import { TextEditor } from "../4-write/text/text-editor.ts";
import type { CheckOptions } from "../4-write/typing/ghost-writer.ts";
import { keepFromNarrowing, narrowing } from "../4-write/typing/narrowing.ts";
import { forTsc, remarkOnNegation, type Remark } from "../4-write/typing/remarks.ts";
import type { Trusted } from "../4-write/typing/survey.ts";
import { withNumericQuestion } from "../4-write/typing/typed-warnings.ts";
import { renderDirective } from "../4-write/reader/directives.ts";
import { writeImports } from "../4-write/reader/import-statements.ts";
import { RenderedImports } from "../4-write/reader/imports.ts";
import { replaceMacroExports } from "../4-write/reader/macro-imports.ts";
import { wordingFor } from "../4-write/reader/match-value.ts";
import { renderMatch } from "../4-write/reader/match.ts";

type ReadingPurpose = Extract<Purpose, "check" | "lint" | "eject">;

/** `1..n` is plain code, and may yet get a warning. */
const DOT_BEFORE_SYMBOL = /\d\.[^\w\s]/;

export interface CheckedSource extends Source {
  /** Absent where no type checker will read the text. */
  options?: CheckOptions | undefined;
  /** What a warning counts as. Without it there are none. */
  warnings?: Severity | "off" | undefined;
  /** For `eject`, if it may go by the types. */
  trusted?: Trusted | undefined;
}

export interface Readable extends Rendered {
  /** The warnings, and what the option `strict` finds. */
  findings: Finding[];
  /** For `eject`, where tsc may narrow less than `check` did. */
  remarks: Remark[];
  /** The variables that the source does not have. */
  addedNames: string[];
}

/**
 * A source file as plain JavaScript or TypeScript, edited only where it uses our syntax, with a map of
 * positions. Gives nothing for a file that needs no edit, and throws for one with a fault.
 *
 * Expressions are lowered as for a build, and not specialised. Only what a reader sees the layout of is
 * written apart: imports, declarations of operators, and the statement around a `match`'s tests.
 */
export function render(source: CheckedSource, purpose: ReadingPurpose): Readable | undefined {
  const outcome = parseSource(source);
  if (!outcome.file) throw outcome.error;
  const tree = outcome.file;
  const mayMatter =
    outcome.isOurs || mentionsMacro(source.code) || DOT_BEFORE_SYMBOL.test(source.code);
  if (!mayMatter) return undefined;
  return refusingDepth(tree.program, () => renderTree(source, tree, purpose));
}

function renderTree(
  { code, filename, config, options, trusted, ...source }: CheckedSource,
  tree: t.File,
  purpose: ReadingPurpose,
): Readable | undefined {
  const { registry } = loadConfig({ config, filename });
  const file = new SourceFile(tree.program, { t: OWN_BABEL.types, filename, registry });
  const uses = readMacroUses(file);
  const format = moduleFormatOf(file, "node");
  // A JSDoc cast stays with its parentheses. A linter gets the other comments back on their own lines.
  const comments = commentsOf(tree).filter(
    ({ type, value }) =>
      purpose === "lint" && (type === "CommentLine" || !/^\*\s*@type\b/.test(value)),
  );
  const visible = blank(code, comments);
  const text = new TextEditor(visible, purpose, file, uses);
  const isTypeScript = TYPESCRIPT_FILE.test(filename);
  const remarks: Remark[] = [];
  const warnings = new Warnings(
    code,
    commentsOf(tree),
    source.warnings ?? options?.warnings ?? "off",
  );
  findSlips(warnings, code, file, uses);
  const { findings } = warnings;
  const refine: Refine = (operator, request) => {
    if (purpose === "eject")
      return isTypeScript ? forTsc(operator, request, remarks, trusted) : undefined;
    const asked =
      purpose === "check" ? withNumericQuestion(operator, request, warnings) : undefined;
    return options && (asked ?? narrowing(operator, request, options));
  };
  const lowering = new Lowering({
    refine,
    host: OWN_BABEL,
    file,
    uses,
    purpose,
    listener: text,
    createImports: (names) => new RenderedImports(file, names, uses),
  });
  const narrows = purpose !== "eject" && options?.narrow === true;
  const rendering = {
    code: visible,
    lowering,
    text,
    isTypeScript,
    narrows,
    isStrict: options?.strict === true,
    isSurvey: options?.isSurvey === true,
    trusted: isTypeScript ? trusted : undefined,
    remarks,
  };

  const changes = replaceMacroExports(rendering);
  const constructs = constructsOf(lowering, {
    wording: wordingFor(rendering, options),
    writeMatch: (place, head) => renderMatch(rendering, place, head),
  });
  walk(file, uses, {
    ...constructs,
    run(place, run) {
      const remark = purpose === "check" && options?.strict && remarkOnNegation(run);
      if (remark) findings.push(remark);
      constructs.run(place, run);
    },
    functionForm(place, operator) {
      if (options?.narrow === false) keepFromNarrowing(lowering, place, operator);
      constructs.functionForm(place, operator);
    },
    directive: (place, directive) => renderDirective(rendering, place, directive),
  });
  lowering.temporaries.declareIn(tree.program);
  writeImports(rendering, changes, format, options !== undefined);

  let verbatim: Uint8Array | undefined;
  const rendered = applyEdits(
    code,
    text.edits,
    (index) => (verbatim ??= verbatimMask(file))[index] === 1,
  );
  if (rendered.text === code && findings.length === 0) return undefined;
  const laidOut = purpose === "lint" ? restoreLines(code, comments, rendered, onOneLine) : rendered;
  return { ...laidOut, findings, remarks, addedNames: [...lowering.names.given] };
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
