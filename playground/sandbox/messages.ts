/** What stack traces call the program. */
export const SCRIPT_NAME = "playground-program.js";

/** The global through which a compiled program reaches its `Hooks`. */
export const HOOKS = "$playground$";

export interface Hooks {
  /** Gives a module's exports. It throws if there is no such module, or if that lacks one of the names. */
  load(specifier: string, ...names: string[]): object;
  loadLater(specifier: string): Promise<object>;
  /** Notes where a value is thrown, since only an error has a stack. It gives the value back. */
  thrown<Value>(value: Value): Value;
}

export const MOST_SECONDS = 5;
export const MOST_LINES = 1000;
export const MOST_CHARACTERS = 100_000;

export type Level = "log" | "warn" | "error";

/** What a running program tells the page. */
export type Message =
  | { kind: "started" | "finished" | "flooded" }
  | { kind: "printed"; level: Level; text: string }
  | { kind: "threw"; text: string; stack: string };
