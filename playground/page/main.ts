// Which program is open. The first edit of an example or a link makes a draft, and each edit is stored at once.
// An entry of the history names its draft, and has a link to it for an address.
import {
  allDrafts,
  hasUnstoredDrafts,
  idOfOpenDraft,
  isStored,
  markOpen,
  newDraftId,
  readDraft,
  removeDraft,
  saveDraft,
  type Draft,
} from "./drafts.ts";
import { elements } from "./elements.ts";
import { EXAMPLES } from "./examples.ts";
import { fragmentFor, programIn } from "./link.ts";
import { notify, offerDownload } from "./notice.ts";
import { showInPicker } from "./picker.ts";
import { Workbench } from "./workbench.ts";

/** Browsers refuse to change the address many times a second. */
const ADDRESS_PAUSE_MS = 400;
const NO_FRAGMENT = location.pathname + location.search;

let draft: Draft | undefined;
/** The title that a draft of the open program gets. */
let title = "";
let addressPause: number | undefined;
/** It counts the programs opened and the edits, so that slow work on an earlier text is dropped. */
let revision = 0;

const workbench = new Workbench({ edit: keep, release: () => draft?.isHeld && keep() });

function keep(): void {
  revision++;
  // If another tab has changed or removed the draft, this one goes on with a copy.
  const id = draft && readDraft(draft.id)?.code === draft.code ? draft.id : newDraftId();
  const isNew = id !== draft?.id;
  const isFirstEdit = !draft;
  draft = { ...workbench.program, id, title, isHeld: workbench.isHeld, editedAt: Date.now() };
  saveDraft(draft);
  markOpen(draft);
  if (isStored(draft)) notify();
  else offerDownload("This browser cannot store your code: its storage is full or off.", draft);
  if (isNew) {
    history[isFirstEdit ? "pushState" : "replaceState"]({ id }, "", NO_FRAGMENT);
    showChoice(id);
  }
  clearTimeout(addressPause);
  addressPause = window.setTimeout(updateAddress, ADDRESS_PAUSE_MS);
}

async function updateAddress(): Promise<void> {
  const current = revision;
  const fragment = await fragmentFor(workbench.program);
  if (current !== revision) return;
  // Where storage has refused the latest text, a reload must take that from the address.
  const state = draft && (isStored(draft) || !fragment) ? { id: draft.id } : null;
  history.replaceState(state, "", fragment ?? NO_FRAGMENT);
}

function showChoice(value: string): void {
  showInPicker(value);
  elements.remove.hidden = !draft;
}

async function openAddress(): Promise<void> {
  const current = ++revision;
  clearTimeout(addressPause);
  const { hash } = location;
  let own = readDraft(history.state?.id);
  const linked = own ? undefined : await programIn(hash);
  if (current !== revision) return;
  own ??= allDrafts().find(
    ({ code, language }) => code === linked?.code && language === linked.language,
  );
  const named = EXAMPLES.find(({ fragment }) => fragment === hash);
  const example = named ?? EXAMPLES[0];
  const isExample = !own && !linked;
  // A visitor who comes back is offered the latest draft.
  const left = draft ?? (isExample && !hash ? allDrafts()[0] : undefined);

  draft = own;
  markOpen(draft);
  // An edit may come before `updateAddress` is done, and a reload must then find the draft, not the link.
  if (own) history.replaceState({ id: own.id }, "");
  title = own?.title ?? (linked ? "Code from a link" : example.title);
  showChoice(own?.id ?? (linked ? "" : example.fragment));
  workbench.open(own ?? linked ?? { code: example.code, language: "ts" }, {
    isHeld: own?.isHeld ?? Boolean(linked),
  });
  if (isExample && hash && !named)
    notify("This link is cut short, damaged or too large, so an example is shown instead.");
  else if (left && left.id !== own?.id)
    notify("Your code is kept in the list, under Drafts.", ["Go back to it", () => go(left.id)]);
  else notify();
  if (own) await updateAddress();
}

/** Opens an example by its fragment, or a draft by its id. */
function go(value: string): Promise<void> {
  if (value.startsWith("#")) history.pushState(null, "", value);
  else history.pushState({ id: value }, "", NO_FRAGMENT);
  return openAddress();
}

elements.example.onchange = () => go(elements.example.value);

elements.remove.onclick = async () => {
  const removed = draft as Draft;
  removeDraft(removed.id);
  draft = undefined;
  await go(EXAMPLES[0].fragment);
  notify("The draft is deleted.", ["Undo", () => (saveDraft(removed), go(removed.id))]);
  elements.notice.querySelector("button")?.focus();
};

elements.share.onclick = async () => {
  const { program } = workbench;
  const fragment = await fragmentFor(program);
  if (!fragment) return offerDownload("This source is too large for a link.", program);
  try {
    await navigator.clipboard.writeText(new URL(fragment, location.href).href);
    notify("The link is copied. It holds the whole source.");
  } catch {
    await updateAddress();
    notify("Copy the link from the address bar. It holds the whole source.");
  }
};

addEventListener("storage", () => {
  // Storage reaches other tabs late, so one may have written over this one's edit without seeing it.
  const stored = draft && readDraft(draft.id);
  if (stored && stored.code !== draft?.code) keep();
  else showInPicker(elements.example.value);
});
addEventListener("beforeunload", (event) => hasUnstoredDrafts() && event.preventDefault());
addEventListener("popstate", openAddress);

// Chromium drops the entry's state where a reload crosses a change of the address.
const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
if (arrival?.type === "reload" && idOfOpenDraft())
  history.replaceState({ id: idOfOpenDraft() }, "");
void openAddress();
