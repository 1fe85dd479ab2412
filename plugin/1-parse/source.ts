import type { PluginOptions } from "../operators/config-types.ts";

/** A file that is compiled with no Babel config. */
export interface Source extends PluginOptions {
  code: string;
  filename: string;
  /** Leaves out specialised code, whose branches a coverage tool would take for the user's. */
  isForCoverage?: boolean;
  /** Set once `mayBeOurs` has said yes. */
  isLikelyOurs?: boolean;
}
