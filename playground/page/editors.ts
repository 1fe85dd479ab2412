import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Fault, Place } from "../compiler/compile.ts";
import type { Mark } from "../compiler/marks.ts";
import { ourSyntax, plainSyntax, setMarks } from "./highlighting.ts";

const COMMON = [lineNumbers(), highlightSpecialChars(), EditorView.lineWrapping, plainSyntax];

/** Tab is bound to nothing, so it leaves the editor as it leaves any other control. */
export class SourceEditor {
  readonly #view: EditorView;
  readonly #extensions;

  constructor(parent: HTMLElement, on: { edit(): void; run(): void }) {
    this.#extensions = [
      COMMON,
      ourSyntax,
      history(),
      bracketMatching(),
      keymap.of([
        { key: "Mod-Enter", run: () => (on.run(), true) },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Source" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && on.edit()),
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  get code(): string {
    return this.#view.state.doc.toString();
  }

  /** It forgets the history, or Undo could bring back code from a link, and run it. */
  open(code: string): void {
    this.#view.setState(EditorState.create({ doc: code, extensions: this.#extensions }));
  }

  mark(marks: Mark[]): void {
    this.#view.dispatch({ effects: setMarks.of(marks) });
  }

  /** Underlines the word or the character at a fault's place, in place of any earlier one. */
  underline(fault: Fault | undefined): void {
    const { state } = this.#view;
    const diagnostics = [];
    if (fault?.place) {
      const from = this.#offsetOf(fault.place);
      const end = Math.max(state.wordAt(from)?.to ?? 0, from + 1);
      const to = Math.min(end, state.doc.lineAt(from).to);
      diagnostics.push({ from, to, severity: "error" as const, message: fault.message });
    }
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(place: Place): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(place) }, scrollIntoView: true });
    this.#view.focus();
  }

  #offsetOf({ line, column }: Place): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column, to);
  }
}

/** Gives the function that sets the view's text. */
export function compiledView(parent: HTMLElement): (code: string) => void {
  const view = new EditorView({
    parent,
    extensions: [
      COMMON,
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": "Compiled code", inputmode: "none" }),
    ],
  });
  return (code) => {
    const { scrollTop } = view.scrollDOM;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: code } });
    view.scrollDOM.scrollTop = scrollTop;
  };
}
