// The list of examples and drafts. An example's value is its fragment, and a draft's is its id.
import { allDrafts, type Draft } from "./drafts.ts";
import { elements } from "./elements.ts";
import { EXAMPLES } from "./examples.ts";

const TIME = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
});

const labelOf = ({ title, editedAt }: Draft): string => `${title}, edited ${TIME.format(editedAt)}`;

elements.examples.append(...EXAMPLES.map(({ title, fragment }) => new Option(title, fragment)));

export function showInPicker(chosen: string): void {
  const options = allDrafts().map((draft) => new Option(labelOf(draft), draft.id));
  elements.drafts.replaceChildren(...options);
  elements.drafts.hidden = options.length === 0;
  elements.example.value = chosen;
}
