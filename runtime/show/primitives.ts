const LONGEST_TEXT = 200;

export function truncate(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

export function showPrimitive(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(truncate(value));
  // Finding the digits of a huge bigint takes more than linear time.
  if (typeof value === "bigint") return Number.isFinite(Number(value)) ? `${value}n` : "BigInt(…)";
  return Object.is(value, -0) ? "-0" : truncate(String(value));
}

export function isIdentifier(key: PropertyKey): key is string {
  return typeof key === "string" && /^[a-z_$][\w$]*$/i.test(key);
}

/** A key as an object literal spells it. */
export function showKey(key: PropertyKey): string {
  if (isIdentifier(key)) return truncate(key);
  return typeof key === "symbol" ? `[${showPrimitive(key)}]` : showPrimitive(key);
}
