import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { forEachDiagnostic, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Fault, Place } from "../compiler/compile.ts";
import type { Mark } from "../compiler/marks.ts";
import type { Problem } from "../compiler/types.ts";
import { codeLook, ourSyntax, setMarks } from "./highlighting.ts";

/** Marks the underline of the fault that ended the last compilation or run. The others are the type checker's. */
const FAULT = "fault";

/** Tab is bound to nothing, so it leaves the editor as it leaves any other control. */
export class SourceEditor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, assistance: Extension, on: { edit(): void; run(): void }) {
    this.#extensions = [
      codeLook,
      ourSyntax,
      assistance,
      history(),
      bracketMatching(),
      // A half-typed line then still parses, which completion needs.
      closeBrackets(),
      keymap.of([
        { key: "Mod-Enter", run: () => (on.run(), true) },
        ...closeBracketsKeymap,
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

  insert(text: string): void {
    this.#view.dispatch(this.#view.state.replaceSelection(text), { scrollIntoView: true });
    this.#view.focus();
  }

  mark(marks: Mark[]): void {
    this.#view.dispatch({ effects: setMarks.of(marks) });
  }

  /** Underlines the word or the character at a fault's place, in place of any earlier one. */
  underlineFault(fault: Fault | undefined): void {
    const { state } = this.#view;
    const underlines = this.#underlines().filter(({ markClass }) => markClass !== FAULT);
    if (fault?.place) {
      const from = this.#offsetOf(fault.place);
      const end = Math.max(state.wordAt(from)?.to ?? 0, from + 1);
      const to = Math.min(end, state.doc.lineAt(from).to);
      underlines.push({ from, to, severity: "error", message: fault.message, markClass: FAULT });
    }
    this.#underline(underlines);
  }

  /** Underlines the type checker's problems, in place of its earlier ones. */
  underlineProblems(problems: Problem[]): void {
    const fault = this.#underlines().filter(({ markClass }) => markClass === FAULT);
    this.#underline([...problems, ...fault]);
  }

  goTo(place: Place): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(place) }, scrollIntoView: true });
    this.#view.focus();
  }

  placeOf(offset: number): Place {
    const { doc } = this.#view.state;
    const { number, from } = doc.lineAt(Math.min(offset, doc.length));
    return { line: number, column: offset - from };
  }

  /** The underlines where edits have moved them. */
  #underlines(): Diagnostic[] {
    const found: Diagnostic[] = [];
    forEachDiagnostic(this.#view.state, (each, from, to) => found.push({ ...each, from, to }));
    return found;
  }

  /** A fault in our syntax is found by the compiler and by the checker, and is shown once. */
  #underline(diagnostics: Diagnostic[]): void {
    const unique = new Map(diagnostics.map((each) => [`${each.from} ${each.message}`, each]));
    this.#view.dispatch(setDiagnostics(this.#view.state, [...unique.values()]));
  }

  #offsetOf({ line, column }: Place): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column, to);
  }
}
