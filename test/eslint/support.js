import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const FIXTURES = resolve(import.meta.dirname, "../../fixtures/eslint");

export function fixtureFiles() {
  return Object.fromEntries(
    readdirSync(FIXTURES).map((name) => [name, readFileSync(join(FIXTURES, name), "utf8")]),
  );
}

export const summaryOf = ({ line, column, ruleId }) => `${line}:${column} ${ruleId}`;

/** What the typed rules must say of the fixtures, and of no other. */
export const TYPED_FAULTS = {
  "faulty.ts": [
    "6:46 @typescript-eslint/no-unused-vars",
    "7:3 @typescript-eslint/no-floating-promises",
    "9:21 @typescript-eslint/await-thenable",
  ],
  "plain.ts": ["3:1 @typescript-eslint/no-floating-promises"],
};
