import type { Fields, Is } from "./pattern-types.ts";

// A long `match` on a union would try each label on each member. These types look at each member once.

/** The values of a member's field, if they can all be keys and are finitely many. */
type Tags<Member, Key extends string> =
  Member extends Record<Key, infer Tag extends string | number>
    ? Record<never, never> extends Record<Tag, true>
      ? never
      : Tag
    : never;

/** A union's members by their tags, and those that have none. */
export interface ByTags<T, Key extends string> {
  all: T;
  key: Key;
  tagged: { [Member in T as Tags<Member, Key>]: Member };
  untagged: T extends unknown ? ([Tags<T, Key>] extends [never] ? T : never) : never;
}

/** At least the members that the pattern can fit. */
export type Candidates<Known, Pattern> = Known extends {
  all: infer Every;
  key: infer Key;
  tagged: infer Tagged;
  untagged: infer Untagged;
}
  ? Pattern extends Fields<
      [[Key, Is<infer May extends keyof Tagged, unknown, unknown>], ...unknown[]]
    >
    ? Tagged[May] | Untagged
    : Every
  : never;

/** One pattern for the values that these are sure to take in their first field, classes aside. */
export type Merged<Pattern, Key> = Fields<[[Key, Is<SureTag<Pattern, Key>>]]>;

type SureTag<Pattern, Key> =
  Pattern extends Fields<[[Key, Is<unknown, infer Sure, never>], ...unknown[]]> ? Sure : never;
