import type { Analysis } from "../../2-analyze/constructs.ts";
import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import { moduleFormatOf } from "../../2-analyze/module-format.ts";
import type { Warnings } from "../../2-analyze/warnings/warnings.ts";
import { lowerConstructs } from "../../3-lower/constructs.ts";
import { Lowering, type Refine } from "../../3-lower/core/lowering.ts";
import type { Target } from "../../3-lower/core/target.ts";
import { OWN_BABEL } from "../../source/babel.ts";
import { TYPESCRIPT_FILE } from "../../source/file-kinds.ts";
import { spanOfLoc } from "../text/layout.ts";
import { TextEditor } from "../text/text-editor.ts";
import { keepFromNarrowing, narrowing } from "../typing/narrowing.ts";
import { forTsc, type Remark } from "../typing/remarks.ts";
import { typedSection } from "../typing/sections.ts";
import { withNumericQuestion } from "../typing/typed-warnings.ts";
import { hasTypedArms, renderTypedArms } from "./as-typed-arms.ts";
import { renderDirective } from "./directives.ts";
import { writeImports } from "./import-statements.ts";
import { RenderedImports } from "./imports.ts";
import { replaceMacroExports } from "./macro-imports.ts";
import { renderMatch } from "./match-statement.ts";
import { valueFormsFor } from "./match-value.ts";
import { renderOperatorImport } from "./operator-imports.ts";
import type { Rendering } from "./rendering.ts";

/** What a reader's text depends on, beside the file. */
export interface ReaderSetting extends Pick<Rendering, "options" | "trusted"> {
  target: Target;
  warnings: Warnings;
}

/**
 * Edits a source only where it uses our syntax. Expressions are lowered as for a build, and not specialised.
 * Only what a reader sees the layout of is written apart: imports, declarations of operators, and the
 * statement around a `match`'s tests.
 */
export function editForReader(code: string, analysis: Analysis, setting: ReaderSetting): Rendering {
  const { target, options } = setting;
  const warnings = options && !target.keepsOrder ? setting.warnings : undefined;
  const { file, uses } = analysis;
  const text = new TextEditor(code, target, analysis);
  const isTypeScript = TYPESCRIPT_FILE.test(file.filename ?? "");
  const trusted = isTypeScript ? setting.trusted : undefined;
  const remarks: Remark[] = [];
  const refine: Refine = (operator, request) => {
    if (target.replacesSource)
      return isTypeScript ? forTsc(operator, request, remarks, trusted) : undefined;
    if (!options) return undefined;
    const asked = warnings && withNumericQuestion(operator, request, warnings);
    return asked ?? narrowing(operator, request, options, warnings, code);
  };
  const createImports = (names: FreshNames): RenderedImports =>
    new RenderedImports(file, names, uses);
  const lowering = new Lowering({
    host: OWN_BABEL,
    analysis,
    target,
    refine,
    listener: text,
    createImports,
  });
  const rendering = { code, lowering, text, isTypeScript, options, trusted, warnings, remarks };

  const format = moduleFormatOf(file, "node");
  const changes = replaceMacroExports(rendering);
  lowerConstructs(lowering, {
    ...valueFormsFor(rendering),
    match(match) {
      const { keyword: start, open: end } = match.marks;
      const message =
        "the tests of a pattern narrow less than it did, and its names may need types";
      if (target.replacesSource && isTypeScript && !match.operator)
        remarks.push({ start, end, message });
      if (hasTypedArms(rendering, match)) renderTypedArms(rendering, match);
      else if (match.isValue) return false;
      else renderMatch(rendering, match);
      return true;
    },
    directive: (construct) => renderDirective(rendering, construct),
    operatorImport: (construct) => renderOperatorImport(rendering, construct),
    section(construct) {
      const { place, use } = construct;
      const message = "an arrow function needs types for its parameters, unless it is an argument";
      if (target.replacesSource && isTypeScript && place.key !== "arguments")
        remarks.push({ ...spanOfLoc(use.loc), message });
      return options && typedSection(lowering, construct);
    },
    functionForm(place, operator) {
      if (options?.narrow === false) keepFromNarrowing(lowering, place, operator);
    },
  });
  writeImports(rendering, changes, format);
  return rendering;
}
