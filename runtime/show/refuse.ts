import { show } from "./show.ts";

/** Throws for a wrong argument: what is needed, what came instead, and what to write. */
export function refuse(need: string, value: unknown, remedy?: string): never {
  throw new TypeError(`${need}, got ${show(value)}${remedy ? `. ${remedy}` : ""}`);
}
