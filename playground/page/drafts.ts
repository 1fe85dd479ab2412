// A visitor's own code, in the browser's storage. Each draft has a key of its own, so that tabs
// with different drafts never write the same one, and only the visitor removes one.
import type { Program } from "../compiler/compile.ts";

const PREFIX = "fp-equal.macro/draft/";
const OPEN = "fp-equal.macro/open";

export interface Draft extends Program {
  id: string;
  /** What it started from. */
  title: string;
  /** Whether it came in a link, and Run has not been pressed. */
  isHeld: boolean;
  editedAt: number;
}

/** The drafts that storage refused, because it is full or switched off. They last as long as the page. */
const unstored = new Map<string, Draft>();

export const hasUnstoredDrafts = (): boolean => unstored.size > 0;

export const isStored = ({ id }: Draft): boolean => !unstored.has(id);

export const newDraftId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

export function readDraft(id: string): Draft | undefined {
  const draft = unstored.get(id) ?? orNothing(() => JSON.parse(localStorage[PREFIX + id]) as Draft);
  return typeof draft?.code === "string" ? draft : undefined;
}

/** The latest comes first. */
export function allDrafts(): Draft[] {
  const stored = (orNothing(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
  return [...new Set([...stored, ...unstored.keys()])]
    .flatMap((id) => readDraft(id) ?? [])
    .sort((a, b) => b.editedAt - a.editedAt);
}

export function saveDraft(draft: Draft): void {
  try {
    localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft));
    unstored.delete(draft.id);
  } catch {
    unstored.set(draft.id, draft);
  }
}

export function removeDraft(id: string): void {
  unstored.delete(id);
  orNothing(() => localStorage.removeItem(PREFIX + id));
}

/** Notes which stored draft this tab has open, if any. */
export function markOpen(draft: Draft | undefined): void {
  orNothing(() => sessionStorage.setItem(OPEN, draft && isStored(draft) ? draft.id : ""));
}

export const idOfOpenDraft = (): string | undefined => orNothing(() => sessionStorage[OPEN]);

function orNothing<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
