import type { Compiled, Fault, Program, Runnable } from "../compiler/compile.ts";
import { startCompiler } from "./compiler.ts";
import { compiledView, SourceEditor } from "./editors.ts";
import { elements } from "./elements.ts";
import { Output } from "./output.ts";
import { run } from "./run.ts";

const TYPING_PAUSE_MS = 250;

/** The three panes, and the way from an edit to the compiler, the sandbox and the output. */
export class Workbench {
  readonly #editor: SourceEditor;
  readonly #showCompiled = compiledView(elements.compiled);
  readonly #output = new Output(elements.output);
  readonly #compile = startCompiler((compiled) => this.#show(compiled));
  #stopProgram: (() => void) | undefined;
  /** It is set from an edit until the compiler is asked. */
  #pause: number | undefined;
  /** Code from a link waits for Run. An edit is no consent. */
  #isHeld = false;

  constructor(onEdit: () => void) {
    const edit = (): void => {
      this.#reset();
      this.#pause = window.setTimeout(() => this.#refresh(), TYPING_PAUSE_MS);
      onEdit();
    };
    this.#editor = new SourceEditor(elements.source, { edit, run: () => this.#release() });
    elements.language.onchange = edit;
    elements.run.onclick = () => this.#release();
  }

  get program(): Program {
    return { code: this.#editor.code, language: elements.language.value as Program["language"] };
  }

  open({ code, language }: Program, { isFromLink }: { isFromLink: boolean }): void {
    this.#isHeld = isFromLink;
    elements.language.value = language;
    this.#editor.open(code);
    this.#showCompiled("");
    elements.output.replaceChildren();
    this.#refresh();
  }

  #release(): void {
    this.#isHeld = false;
    this.#refresh();
  }

  #reset(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#stopProgram?.();
    this.#output.outdate();
    elements.status.textContent = "Compiling…";
  }

  #refresh(): void {
    this.#reset();
    this.#compile(this.program);
  }

  #show(compiled: Compiled): void {
    // Its positions are those of a text that has been edited since.
    if (this.#pause !== undefined) return;
    if (compiled.marks) this.#editor.mark(compiled.marks);
    elements.compiled.classList.toggle("outdated", Boolean(compiled.fault));
    if (compiled.fault) return this.#fail("Does not compile", compiled.fault);
    this.#editor.underline(undefined);
    this.#showCompiled(compiled.lowered);
    if (!this.#isHeld) return this.#run(compiled.runnable);
    elements.status.textContent = "Not run";
    this.#output.print("note", "This code came in a link. Read it, and then press Run.");
  }

  #run(runnable: Runnable): void {
    elements.status.textContent = "Running…";
    this.#stopProgram = run(runnable, {
      printed: (level, text) => this.#output.print(level, text),
      threw: (fault) => this.#fail("Failed", fault),
      stopped: (reason) =>
        this.#fail("Stopped", { message: `The program was stopped: ${reason}.` }),
      finished: () => {
        this.#output.finish();
        elements.status.textContent = "Finished";
      },
    });
  }

  #fail(status: string, fault: Fault): void {
    elements.status.textContent = status;
    this.#editor.underline(fault);
    this.#output.printFault(fault, (place) => this.#editor.goTo(place));
  }
}
