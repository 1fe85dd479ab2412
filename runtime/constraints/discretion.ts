import { show } from "../show/show.ts";
import { attempt, isObject } from "../values/kinds.ts";
import { type TestName, testsOfSameValue } from "./structure.ts";
import type { Constraint } from "./types.ts";

// What a failure may say of a value, where it is sent to a client or written to a log.

/** Never an object's contents, and nothing for text that a predicate, a RegExp or a length has judged. */
export function showDiscreetly(value: unknown, constraint: Constraint): string | undefined {
  const isArray = attempt(Array.isArray, value);
  const isNumeric = typeof value === "number" || typeof value === "bigint";
  const isText = typeof value === "string";
  const judges: Partial<Record<TestName, boolean>> = {
    RegExp: isText || isNumeric,
    Length: isText || isArray,
    foreign: isText || isObject(value),
  };
  if (testsOfSameValue(constraint).some(({ test }) => test && judges[test[0]])) return undefined;
  if (!isObject(value)) return show(value);
  return isArray ? "an array" : typeof value === "function" ? "a function" : "an object";
}

/** Valibot and ArkType quote the text in their own messages. */
export function withoutQuote(message: string, value: unknown): string {
  if (typeof value !== "string") return message;
  return message.split(JSON.stringify(value)).join("…").split(`"${value}"`).join("…");
}
