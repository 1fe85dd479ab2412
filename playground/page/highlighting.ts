import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { typescript } from "@codemirror/legacy-modes/mode/javascript";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Mark } from "../compiler/marks.ts";

/** It goes token by token. CodeMirror's full grammar would lose its way at each of our operators. */
const plainSyntax = [
  // Its indentation would go astray there too. Without it, a new line is indented like the last.
  StreamLanguage.define({ ...typescript, indent: undefined }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "keyword" },
      { tag: [tags.string, tags.regexp], class: "string" },
      { tag: [tags.number, tags.atom, tags.bool], class: "literal" },
      { tag: tags.comment, class: "comment" },
    ]),
  ),
];

/** What both editors have. */
export const codeLook = [
  lineNumbers(),
  highlightSpecialChars(),
  EditorView.lineWrapping,
  plainSyntax,
];

export const setMarks = StateEffect.define<Mark[]>();

const OURS = Decoration.mark({ class: "ours" });

/** Our syntax, where the compiler found it. While the source does not parse, the last marks move along with it. */
export const ourSyntax = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const found = effects.find((effect) => effect.is(setMarks))?.value as Mark[] | undefined;
    if (!found) return marks.map(changes);
    return Decoration.set(
      found.map(({ from, to }) => OURS.range(from, to)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
