import { loadConfig } from "../../config/load.ts";
import { ConfigError } from "../../source/compile-error.ts";
import { hasJsx, TYPESCRIPT_FILE } from "../../source/file-kinds.ts";
import type { Source } from "../source.ts";
import { hasMarks, signsOf, type Signs } from "./signs.ts";
import { skeletonOf } from "./skeleton.ts";
import { withoutPredicates } from "./type-predicates.ts";

/** False only for a file that has neither our syntax nor a slip in it that we explain. Loads no Babel. */
export function mayBeOurs({ code, filename, config }: Source): boolean {
  if (hasMarks(code)) return true;
  let signs: Signs;
  try {
    signs = signsOf(loadConfig({ config, filename }).registry);
  } catch (error) {
    // Whether a broken config matters to this file is for the parser to say.
    if (error instanceof ConfigError) return true;
    throw error;
  }
  const { patterns, misspelling, wordInUse, symbolsLikeText, symbolsBeyondAscii } = signs;
  if ([...symbolsLikeText, ...symbolsBeyondAscii].some((symbol) => code.includes(symbol)))
    return true;
  const skeleton = skeletonOf(code, hasJsx(filename));
  if (skeleton === undefined || patterns.some((sign) => sign.test(skeleton))) return true;
  if (misspelling.test(skeleton)) return true;
  if (!wordInUse.test(skeleton)) return false;
  return !TYPESCRIPT_FILE.test(filename) || wordInUse.test(withoutPredicates(skeleton));
}
