import type { Pattern } from "../../2-analyze/pattern.ts";
import type { Ghost } from "../text/edits.ts";
import { HELPERS, probeOf } from "./ghost-writer.ts";

/** A probe for each string in a pattern, which compares it with the field that it stands for. */
export function patternProbes(subject: string, pattern: Pattern): Ghost[] {
  const { node } = pattern.place;
  if (pattern.kind === "value" && typeof pattern.value === "string")
    return probeOf(subject, node, JSON.stringify(pattern.value));
  return (pattern.literal?.fields ?? []).flatMap(({ key, pattern: part }) =>
    key === undefined
      ? []
      : patternProbes(`${HELPERS}.fieldOf(${subject}, ${JSON.stringify(key)})`, part),
  );
}
