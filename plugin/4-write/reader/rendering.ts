import type { Warnings } from "../../2-analyze/warnings/warnings.ts";
import type { Lowering } from "../../3-lower/core/lowering.ts";
import type { TextEditor } from "../text/text-editor.ts";
import type { CheckOptions } from "../typing/ghost-writer.ts";
import type { Remark } from "../typing/remarks.ts";
import type { Trusted } from "../typing/survey.ts";
import type { RenderedImports } from "./imports.ts";

/** A file that is being written for a reader: a type checker, a linter or a person. */
export interface Rendering {
  code: string;
  lowering: Lowering<RenderedImports>;
  text: TextEditor;
  isTypeScript: boolean;
  /** Absent where no type checker will read the text. */
  options: CheckOptions | undefined;
  /** For `eject` of TypeScript, if it may go by the types. */
  trusted: Trusted | undefined;
  /** Set where the type checker is asked for warnings and missing cases, and a linter is not. */
  warnings: Warnings | undefined;
  remarks: Remark[];
}
