import type { types as t } from "@babel/core";
import { parseSource, reportOn, type Source } from "../../../plugin/compiler.ts";

/** The tree, or a report of the fault with its place. */
export function parse(source: Source, options = { attachComment: false }): t.File {
  try {
    const outcome = parseSource(source, options);
    if (!outcome.file) throw outcome.error;
    return outcome.file;
  } catch (error) {
    throw reportOn(error, source);
  }
}
