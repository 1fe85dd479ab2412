import type { Compiled, Fault, Program } from "../compiler/compile.ts";
import type { Runnable } from "../compiler/runnable.ts";
import { assistance } from "./assistance.ts";
import { CompiledView } from "./compiled-view.ts";
import { elements } from "./elements.ts";
import { Output } from "./output.ts";
import { showProblems } from "./problems.ts";
import { run } from "./run.ts";
import { SourceEditor } from "./source-editor.ts";
import { addSymbols } from "./symbols.ts";
import { coalesced, Thread } from "./thread.ts";

const TYPING_PAUSE_MS = 250;

/** The three panes, and the way from an edit to the compiler, the type checker, the sandbox and the output. */
export class Workbench {
  readonly #editor: SourceEditor;
  readonly #compiledView = new CompiledView(elements.compiled);
  readonly #output = new Output(elements.output);
  readonly #compiler = new Thread();
  readonly #checker = new Thread();
  #stopProgram: (() => void) | undefined;
  #pause: number | undefined;
  /** It counts the edits, so that an answer about an earlier text is dropped. */
  #revision = 0;
  /** Code from a link waits for Run. An edit is no consent. */
  isHeld = false;

  constructor(on: { edit(): void; release(): void }) {
    const edit = (): void => {
      on.edit();
      this.#reset();
      this.#pause = window.setTimeout(() => this.#refresh(), TYPING_PAUSE_MS);
    };
    const release = (): void => {
      this.isHeld = false;
      on.release();
      this.#refresh();
    };
    const help = assistance(this.#checker, () => this.program);
    this.#editor = new SourceEditor(elements.source, help, { edit, run: release });
    addSymbols(elements.symbols, (symbol) => this.#editor.insert(symbol));
    elements.language.onchange = edit;
    elements.run.onclick = release;
    elements.stop.onclick = () => {
      this.#stopProgram?.();
      this.#setStatus("Stopped");
      this.#output.print("note", "You stopped the program.");
      elements.run.focus();
    };
  }

  get program(): Program {
    return { code: this.#editor.code, language: elements.language.value as Program["language"] };
  }

  open({ code, language }: Program, { isHeld }: { isHeld: boolean }): void {
    this.isHeld = isHeld;
    elements.language.value = language;
    this.#editor.open(code);
    this.#compiledView.clear();
    elements.output.replaceChildren();
    elements.problems.replaceChildren();
    this.#refresh();
  }

  #reset(): void {
    this.#revision++;
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#stopProgram?.();
    this.#output.outdate();
    this.#setStatus("Compiling…");
    elements.types.textContent = "Checking types…";
  }

  #refresh(): void {
    this.#reset();
    void this.#compile();
  }

  readonly #compile = coalesced(async () => {
    // The visitor is typing again, and the end of the pause will ask.
    if (this.#pause !== undefined) return;
    const revision = this.#revision;
    const compiled = await this.#compiler.ask("compile", this.program).catch(() => ({
      fault: { message: "The compiler did not load. Serve this folder over HTTP, and press Run." },
    }));
    if (revision !== this.#revision) return;
    this.#show(compiled);
    // Only now, so that the checker's loading does not delay the first result.
    void this.#check();
  });

  readonly #check = coalesced(async () => {
    const { program } = this;
    const revision = this.#revision;
    const problems = await this.#checker.ask("problems", program).catch((error: Error) => error);
    if (revision !== this.#revision) return;
    if (!(problems instanceof Error)) return showProblems(problems, program, this.#editor);
    showProblems([], program, this.#editor);
    elements.types.textContent = `Types are not checked: ${problems.message}`;
  });

  #show(compiled: Compiled): void {
    if (compiled.marks) this.#editor.mark(compiled.marks);
    elements.compiled.classList.toggle("outdated", Boolean(compiled.fault));
    if (compiled.fault) return this.#fail("Does not compile", compiled.fault);
    this.#editor.underlineFault(undefined);
    this.#compiledView.show(compiled.listing);
    if (!this.isHeld) return this.#run(compiled.runnable);
    this.#setStatus("Not run");
    this.#output.print("note", "This code came in a link. Read it, and then press Run.");
  }

  #run(runnable: Runnable): void {
    this.#setStatus("Running…");
    this.#output.start();
    this.#stopProgram = run(runnable, {
      printed: (level, text) => this.#output.print(level, text),
      threw: (fault) => this.#fail("Failed", fault),
      stopped: (reason) =>
        this.#fail("Stopped", { message: `The program was stopped: ${reason}.` }),
      finished: () => {
        this.#output.finish();
        this.#setStatus("Finished");
      },
    });
  }

  #fail(status: string, fault: Fault): void {
    this.#setStatus(status);
    this.#editor.underlineFault(fault);
    this.#output.printFault(fault, (place) => this.#editor.goTo(place));
  }

  #setStatus(status: string): void {
    elements.status.textContent = status;
    elements.stop.hidden = status !== "Running…";
  }
}
