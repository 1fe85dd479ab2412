import { show } from "../show/show.ts";

/**
 * What a `match` expression does when it has no `default` and no arm hits. To the type checker, only a
 * topic of which the arms have left nothing may get here.
 */
export function unmatched(topic: never): never {
  throw new TypeError(`No case of this match fits ${show(topic)}. Add one, or a default`);
}
