/**
 * What a `match` expression does when it has no `default` and no arm hits. To the type checker, only a
 * topic of which the arms have left nothing may get here.
 */
export function unmatched(topic: never): never {
  const message = `No case of this match fits ${outline(topic, 3).slice(0, 200)}. Add one, or a default`;
  throw new TypeError(message, { cause: topic });
}

/** `show` would be most of a small bundle, and a console prints the error's `cause` in full anyway. */
function outline(value: unknown, levels: number): string {
  if (Object(value) !== value)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  const isArray = Array.isArray(value);
  const parts = Object.keys(value as object)
    .slice(0, 9)
    .map((key) => {
      const field = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      return (
        (isArray ? "" : `${key}: `) +
        (levels && !field.get ? outline(field.value, levels - 1) : "…")
      );
    })
    .join(", ");
  return isArray ? `[${parts}]` : `{ ${parts} }`;
}
