// The address always names what the editor holds, so neither a reload nor another example loses an edit.
import { elements } from "./elements.ts";
import { EXAMPLES } from "./examples.ts";
import { fragmentFor, programIn } from "./link.ts";
import { Workbench } from "./workbench.ts";

/** Browsers refuse to change the address many times a second. */
const SAVING_PAUSE_MS = 400;

let saving: number | undefined;
/** It counts the programs opened, so that slow work on an earlier one is dropped. */
let visit = 0;

const workbench = new Workbench(() => {
  elements.example.value = "";
  elements.notice.textContent = "";
  cancelSaving();
  saving = window.setTimeout(saveInAddress, SAVING_PAUSE_MS);
});

function cancelSaving(): void {
  clearTimeout(saving);
  saving = undefined;
}

async function saveInAddress(): Promise<void> {
  cancelSaving();
  const current = visit;
  const fragment = await fragmentFor(workbench.program);
  if (current === visit) history.replaceState(null, "", fragment);
}

async function openAddress(): Promise<void> {
  const current = ++visit;
  cancelSaving();
  const { hash } = location;
  const linked = await programIn(hash);
  if (current !== visit) return;
  const named = EXAMPLES.find(({ fragment }) => fragment === hash);
  const example = named ?? EXAMPLES[0];
  elements.example.value = linked ? "" : example.fragment;
  elements.notice.textContent =
    hash && !linked && !named
      ? "This link is cut short, damaged or too large, so an example is shown instead."
      : "";
  workbench.open(linked ?? { code: example.code, language: "ts" }, { isFromLink: Boolean(linked) });
}

elements.example.append(...EXAMPLES.map(({ title, fragment }) => new Option(title, fragment)));
elements.example.onchange = async () => {
  const { value } = elements.example;
  if (saving !== undefined) await saveInAddress();
  location.hash = value;
};

elements.share.onclick = async () => {
  await saveInAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    elements.notice.textContent = "The link is copied. It holds the whole source.";
  } catch {
    elements.notice.textContent = "Copy the link from the address bar. It holds the whole source.";
  }
};

addEventListener("hashchange", openAddress);
void openAddress();
