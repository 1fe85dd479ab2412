import type { Place } from "../compiler/compile.ts";

/** An element that holds text, which is never read as markup. */
export function textElement(tag: string, className: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export function button(label: string, act: () => void): HTMLElement {
  return Object.assign(document.createElement("button"), { textContent: label, onclick: act });
}

export function placeButton(place: Place, goTo: (place: Place) => void): HTMLElement {
  return button(`Line ${place.line}, column ${place.column + 1}`, () => goTo(place));
}
