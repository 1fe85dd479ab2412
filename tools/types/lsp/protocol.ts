import { fileURLToPath } from "node:url";
import type { View } from "./view.ts";

export type * from "vscode-languageserver-protocol";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a message's shape depends on its method
export type Json = any;

/** The view of a file, unless TypeScript sees it as it is. */
export interface ViewOf {
  (uri: string | undefined): View | undefined;
  all(): View[];
  /** The text of a file that is open in TypeScript's server. */
  sourceOf(uri: string): string | undefined;
}

/** One request of the editor. */
export interface Exchange {
  params: Json;
  /** As the files were when it came. */
  viewOf: ViewOf;
  /** Puts the request, or another, to TypeScript. */
  ask(params: Json, method?: string): Promise<Json>;
  warn(message: string): void;
}

/** Answers a request about a file that TypeScript sees in another form. */
export type Feature = (exchange: Exchange, view: View) => Promise<Json>;

export const REQUEST_FAILED = -32803;

/** Files go by their paths, because editors and TypeScript spell one URI in different ways. */
export function pathOf(uri: string | null | undefined): string | undefined {
  try {
    return fileURLToPath(uri ?? "").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    // An untitled buffer, or a file of another machine.
    return undefined;
  }
}

/** An operand that is written twice gives the same answer twice. */
export function unique<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
