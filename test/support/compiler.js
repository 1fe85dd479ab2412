import { strippedUrlOf, stripSource } from "../../scripts/strip.js";

// No entry of the package shows whether a file was parsed, so the compiler's own face comes from the source.

stripSource();
export const { lower, mayBeOurs, parseSource } = await import(strippedUrlOf("plugin/compiler.ts"));
