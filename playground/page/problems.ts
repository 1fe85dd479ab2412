import type { Program } from "../compiler/compile.ts";
import type { Problem } from "../compiler/types.ts";
import { placeButton, textElement } from "./dom.ts";
import { elements } from "./elements.ts";
import type { SourceEditor } from "./source-editor.ts";

const MOST_LISTED = 50;

/** Underlines what the type checker found, lists it below the source, and counts it above. */
export function showProblems(problems: Problem[], program: Program, editor: SourceEditor): void {
  editor.underlineProblems(problems);
  elements.problems.replaceChildren(
    ...problems.slice(0, MOST_LISTED).map(({ from, severity, message }) => {
      const line = textElement("div", severity, ` ${message}`);
      line.prepend(placeButton(editor.placeOf(from), (place) => editor.goTo(place)));
      return line;
    }),
  );
  const counts = (["error", "warning"] as const).flatMap((kind) => {
    const { length } = problems.filter(({ severity }) => severity === kind);
    return length === 0 ? [] : `${length} ${kind}${length === 1 ? "" : "s"}`;
  });
  elements.types.textContent =
    counts.join(", ") ||
    (program.language === "ts" ? "No type errors" : "Choose TypeScript to check types");
}
