import { isIdentifier, truncate } from "./primitives.ts";
import { show } from "./show.ts";

const KEYS_AT_EACH_END = 10;

/** Such as `users[2].name`. A Map's key comes in an array. The middle of a long path is left out. */
export function showPath(path: readonly unknown[]): string {
  if (path.length > 2 * KEYS_AT_EACH_END) {
    const ends = [path.slice(0, KEYS_AT_EACH_END), path.slice(-KEYS_AT_EACH_END)];
    return ends.map(showPath).join("…");
  }
  const showStep = (key: unknown): string => {
    if (Array.isArray(key)) return `.get(${show(key[0])})`;
    return isIdentifier(key as PropertyKey) ? `.${truncate(key as string)}` : `[${show(key)}]`;
  };
  return path.map(showStep).join("").replace(/^\./, "");
}
