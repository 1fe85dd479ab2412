import type { Fault, Place } from "../compiler/compile.ts";
import type { Level } from "../sandbox/messages.ts";
import { placeButton, textElement } from "./dom.ts";

/** How long the output of the last run stays up while the next prints nothing. */
const GRACE_MS = 200;

/** The output pane. All that goes into it is text, never markup. */
export class Output {
  readonly #pane: HTMLElement;
  #isOutdated = false;
  #grace: number | undefined;

  constructor(pane: HTMLElement) {
    this.#pane = pane;
  }

  /** What it shows stays until something takes its place, so that it does not flicker with each key. */
  outdate(): void {
    this.#isOutdated = true;
    clearTimeout(this.#grace);
  }

  start(): void {
    this.#grace = window.setTimeout(
      () => this.#isOutdated && this.#pane.replaceChildren(),
      GRACE_MS,
    );
  }

  print(style: Level | "note", text: string): HTMLElement {
    if (this.#isOutdated) this.#pane.replaceChildren();
    this.#isOutdated = false;
    return this.#pane.appendChild(textElement("div", style, text));
  }

  /** Prints why a program ended early, and scrolls to that. */
  printFault({ message, place }: Fault, goTo: (place: Place) => void): void {
    const line = this.print("error", message);
    if (place) line.prepend(placeButton(place, goTo), " ");
    this.#pane.scrollTop = line.offsetTop;
  }

  finish(): void {
    if (!this.#isOutdated) return;
    this.print("note", "The program printed nothing. Use console.log to see a value.");
    this.outdate();
  }
}
