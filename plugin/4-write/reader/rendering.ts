import type { Lowering } from "../../3-lower/core/lowering.ts";
import type { TextEditor } from "../text/text-editor.ts";
import type { RenderedImports } from "./imports.ts";
import type { Remark } from "../typing/remarks.ts";
import type { Trusted } from "../typing/survey.ts";

/** A file that is being written for a reader: a type checker, a linter or a person. */
export interface Rendering {
  code: string;
  lowering: Lowering<RenderedImports>;
  text: TextEditor;
  isTypeScript: boolean;
  /** Whether the text has the ghosts that narrow types. */
  narrows: boolean;
  isStrict: boolean;
  isSurvey: boolean;
  trusted: Trusted | undefined;
  remarks: Remark[];
}
