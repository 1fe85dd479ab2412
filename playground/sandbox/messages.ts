/** What stack traces call the program. */
export const SCRIPT_NAME = "playground-program.js";

export const MOST_SECONDS = 5;
export const MOST_LINES = 1000;
export const MOST_CHARACTERS = 100_000;

export type Level = "log" | "warn" | "error";

/** What a running program tells the page. */
export type Message =
  | { kind: "started" | "finished" | "flooded" }
  | { kind: "printed"; level: Level; text: string }
  | { kind: "threw"; text: string; stack: string };
