import type { Fault, Place } from "../compiler/compile.ts";
import type { Level } from "../sandbox/messages.ts";

/** The output pane. All that goes into it is text, never markup. */
export class Output {
  readonly #pane: HTMLElement;
  #isOutdated = false;

  constructor(pane: HTMLElement) {
    this.#pane = pane;
  }

  /** What it shows stays until something takes its place, so that it does not flicker with each key. */
  outdate(): void {
    this.#isOutdated = true;
  }

  print(style: Level | "note", text: string): HTMLElement {
    if (this.#isOutdated) this.#pane.replaceChildren();
    this.#isOutdated = false;
    const line = Object.assign(document.createElement("div"), { className: style });
    line.textContent = text;
    return this.#pane.appendChild(line);
  }

  /** Prints why a program ended early, and scrolls to that. */
  printFault({ message, place }: Fault, goTo: (place: Place) => void): void {
    const line = this.print("error", message);
    if (place) {
      const button = document.createElement("button");
      button.textContent = `Line ${place.line}, column ${place.column + 1}`;
      button.onclick = () => goTo(place);
      line.prepend(button, " ");
    }
    this.#pane.scrollTop = line.offsetTop;
  }

  finish(): void {
    if (!this.#isOutdated) return;
    this.print("note", "The program printed nothing. Use console.log to see a value.");
    this.outdate();
  }
}
