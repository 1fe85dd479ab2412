import type { types as t } from "@babel/core";
import { refusingDepth } from "../../1-parse/depth.ts";
import { mentionsMacro, parseSource, type Source } from "../../1-parse/parse-source.ts";
import { readMacroUses } from "../../2-analyze/macro-uses.ts";
import { moduleFormatOf } from "../../2-analyze/module-format.ts";
import { SourceFile } from "../../2-analyze/source-file.ts";
import { walk } from "../../2-analyze/walk.ts";
import { constructsOf } from "../../3-lower/constructs.ts";
import { Lowering, type Purpose } from "../../3-lower/lowering.ts";
import { loadConfig } from "../../operators/config.ts";
import { OWN_BABEL } from "../../source/babel.ts";
import type { Rendered } from "../text/edits.ts";
import { blank, commentsOf, restoreLines } from "../text/lines.ts";
import { TextEditor } from "../text/text-editor.ts";
import { renderDirective } from "./directives.ts";
import { writeImports } from "./import-statements.ts";
import { RenderedImports } from "./imports.ts";
import { replaceMacroExports } from "./macro-imports.ts";
import { renderMatch } from "./match.ts";

type ReadingPurpose = Extract<Purpose, "check" | "lint" | "eject">;

/**
 * A source file as plain JavaScript or TypeScript, edited only where it uses our syntax, with a map of
 * positions. Gives nothing for a file that needs no edit, and throws for one with a fault.
 *
 * Expressions are lowered as for a build, and not specialised. Only what a reader sees the layout of is
 * written apart: imports, declarations of operators, and the statement around a `match`'s tests.
 */
export function render(source: Source, purpose: ReadingPurpose): Rendered | undefined {
  const outcome = parseSource(source);
  if (!outcome.file) throw outcome.error;
  const tree = outcome.file;
  if (!outcome.isOurs && !mentionsMacro(source.code)) return undefined;
  return refusingDepth(tree.program, () => renderTree(source, tree, purpose));
}

function renderTree(
  { code, filename, config }: Source,
  tree: t.File,
  purpose: ReadingPurpose,
): Rendered | undefined {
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
  const lowering = new Lowering({
    host: OWN_BABEL,
    file,
    uses,
    purpose,
    listener: text,
    createImports: (names) => new RenderedImports(file, names, uses),
  });
  const rendering = { code: visible, lowering, text };

  const changes = replaceMacroExports(rendering);
  walk(file, uses, {
    ...constructsOf(lowering),
    match: (place, head) => renderMatch(rendering, place, head),
    directive: (place, directive) => renderDirective(rendering, place, directive),
  });
  lowering.temporaries.declareIn(tree.program);
  writeImports(rendering, changes, format);

  let verbatim: Uint8Array | undefined;
  const rendered = text.edits.apply(
    code,
    (index) => (verbatim ??= verbatimMask(file))[index] === 1,
  );
  if (rendered.text === code) return undefined;
  return purpose === "lint" ? restoreLines(code, comments, rendered, onOneLine) : rendered;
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
