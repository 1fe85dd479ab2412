import { codeFolding, foldEffect } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Listing } from "../compiler/layout.ts";
import { button } from "./dom.ts";
import { codeLook } from "./highlighting.ts";

const MOST_UNFOLDED_LINES = 3;

/** The compiled code. It opens at the user's own, with the imports and helpers folded away above that. */
export class CompiledView {
  readonly #view: EditorView;
  #showsPreamble = false;

  constructor(parent: HTMLElement) {
    const folding = codeFolding({
      preparePlaceholder: ({ doc }, { to }) => doc.lineAt(to).number,
      placeholderDOM: (_, unfold, lines: number) => {
        const placeholder = button(`Show ${lines} lines of imports and helpers`, () => {
          this.#showsPreamble = true;
        });
        placeholder.addEventListener("click", unfold);
        return placeholder;
      },
    });
    this.#view = new EditorView({
      parent,
      extensions: [
        codeLook,
        folding,
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": "Compiled code", inputmode: "none" }),
      ],
    });
  }

  clear(): void {
    this.#showsPreamble = false;
    this.show({ text: "", preambleEnd: 0 });
  }

  show({ text, preambleEnd }: Listing): void {
    const view = this.#view;
    const { scrollTop } = view.scrollDOM;
    const lines = text.slice(0, preambleEnd).split("\n").length;
    const isFolded = !this.#showsPreamble && lines > MOST_UNFOLDED_LINES;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      effects: isFolded ? foldEffect.of({ from: 0, to: preambleEnd }) : [],
    });
    view.scrollDOM.scrollTop = scrollTop;
  }
}
