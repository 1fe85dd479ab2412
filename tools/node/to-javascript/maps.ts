import type remapping from "@jridgewell/remapping";
import type * as Codec from "@jridgewell/sourcemap-codec";
import { requireOwn } from "./resolution.ts";

/** One map for two steps. SWC's own way gives places in the source to code that it has added. */
export function chained(later: string, earlier: string | undefined): string {
  if (earlier === undefined) return later;
  const remap = requireOwn("@jridgewell/remapping") as typeof remapping;
  return remap([later, earlier], () => null).toString();
}

/** The map, with no place in the source for these lines of the output. They count from 0. */
export function withoutLines(map: string, first: number, last: number): string {
  const { decode, encode } = requireOwn("@jridgewell/sourcemap-codec") as typeof Codec;
  const parsed = JSON.parse(map) as { mappings: string };
  const mappings = encode(decode(parsed.mappings).fill([], first, last + 1));
  return JSON.stringify({ ...parsed, mappings });
}
