import { button } from "./dom.ts";

const STANDARD = 'Import it from "fp-equal.macro/std".';

const SYMBOLS: [symbol: string, meaning: string][] = [
  ["∈", "Is one of these numbers"],
  ["∉", "Is none of these numbers"],
  ["≡", "Is deeply equal to"],
  ["|>", `Passes a value to a function. ${STANDARD}`],
  ["..<", `A range without its end. ${STANDARD}`],
  ["..=", `A range with its end. ${STANDARD}`],
  ["<=>", `Compares, and gives -1, 0 or 1. ${STANDARD}`],
  ...[..."⊕⊗⊙⋅∘∪∩≤≥"].map((symbol): [string, string] => [
    symbol,
    `Free for an operator of your own: infix("${symbol}", …)`,
  ]),
];

/** Fills a toolbar with a button for each symbol. It is one stop for Tab, and the arrow keys move within it. */
export function addSymbols(toolbar: HTMLElement, insert: (symbol: string) => void): void {
  const buttons = SYMBOLS.map(([symbol, title], index) =>
    Object.assign(
      button(symbol, () => insert(symbol)),
      { title, tabIndex: index === 0 ? 0 : -1 },
    ),
  );
  toolbar.append(...buttons);
  toolbar.onkeydown = ({ key, target }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = buttons.at((buttons.indexOf(target as HTMLElement) + step) % buttons.length);
    for (const each of buttons) each.tabIndex = each === next ? 0 : -1;
    next?.focus();
  };
}
