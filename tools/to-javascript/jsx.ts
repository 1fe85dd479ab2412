import type { ReactConfig } from "@swc/core";
import type { Source } from "../../plugin/compiler.ts";
import { parse } from "./parse.ts";
import type { CompilerOptions } from "./tsconfig.ts";

/** A comment's line that starts with a tag. One that only mentions `@jsx` is prose. */
const TAG_LINE = /^[\s*]*@.*/gm;

/** The file's pragmas come before tsconfig. SWC alone would miss one that stands before a type. */
export function jsxOptions(source: Source, options: CompilerOptions): ReactConfig {
  const comments = (source.code.includes("@jsx") && parse(source).comments) || [];
  const tags = comments.flatMap(({ value }) => value.match(TAG_LINE) ?? []).join("\n");
  const pragma = (name: string): string | undefined =>
    new RegExp(String.raw`@${name}\s+([^\s*]+)`).exec(tags)?.[1];
  const { jsx, reactNamespace = "React" } = options;
  const isClassic = pragma("jsx") || (jsx === "react" && !pragma("jsxImportSource"));
  if (pragma("jsxRuntime") ? pragma("jsxRuntime") === "classic" : isClassic) {
    return {
      runtime: "classic",
      pragma: pragma("jsx") ?? options.jsxFactory ?? `${reactNamespace}.createElement`,
      pragmaFrag: pragma("jsxFrag") ?? options.jsxFragmentFactory ?? `${reactNamespace}.Fragment`,
      throwIfNamespace: false,
    };
  }
  return {
    runtime: "automatic",
    importSource: pragma("jsxImportSource") ?? options.jsxImportSource ?? "react",
    development: jsx === "react-jsxdev",
    throwIfNamespace: false,
  };
}
