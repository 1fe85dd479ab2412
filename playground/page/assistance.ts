// Types under the pointer, and completion.
import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip, type Tooltip } from "@codemirror/view";
import type { Program } from "../compiler/compile.ts";
import type { Description } from "../compiler/types.ts";
import { textElement } from "./dom.ts";
import type { Thread } from "./thread.ts";

const NAME = /[\p{ID_Continue}$]*$/u;
const WHOLE_NAME = new RegExp(`^${NAME.source}`, "u");

/** A failure of the checker shows in its status, so here it counts as no answer. */
const nothing = (): undefined => undefined;

export function assistance(checker: Thread, programNow: () => Program): Extension {
  async function hover(_: unknown, at: number, side: -1 | 1): Promise<Tooltip | null> {
    const found = await checker.ask("hover", programNow(), side < 0 ? at - 1 : at).catch(nothing);
    if (!found) return null;
    return { pos: found.from, end: found.to, above: true, create: () => ({ dom: cardFor(found) }) };
  }

  async function complete({
    state,
    pos,
    explicit,
  }: CompletionContext): Promise<CompletionResult | null> {
    const before = state.sliceDoc(Math.max(pos - 200, 0), pos);
    const word = NAME.exec(before)?.[0] ?? "";
    const trigger = word || explicit ? undefined : /[."']$/.exec(before)?.[0];
    if (!explicit && !trigger && !/^\D/.test(word)) return null;
    const program = programNow();
    const found = await checker.ask("suggestions", program, pos, trigger).catch(nothing);
    if (!found?.length) return null;
    return {
      from: found[0]?.from ?? pos - word.length,
      validFor: WHOLE_NAME,
      options: found.map(({ name, filterText, detail, sortText }) => ({
        label: filterText,
        displayLabel: name,
        apply: name,
        detail,
        sortText: sortText + filterText,
        async info() {
          const details = await checker.ask("suggestionDetails", program, pos, name).catch(nothing);
          return details && details.signature !== name ? cardFor(details) : null;
        },
      })),
    };
  }

  return [
    hoverTooltip(hover, { hideOnChange: true }),
    autocompletion({ override: [complete], icons: false }),
  ];
}

function cardFor({ signature, documentation }: Description): HTMLElement {
  const card = textElement("div", "card", "");
  card.append(textElement("code", "", signature));
  if (documentation) card.append(textElement("p", "", documentation));
  return card;
}
