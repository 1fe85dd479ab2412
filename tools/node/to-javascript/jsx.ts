import type { ReactConfig } from "@swc/core";
import { reportOn, type Source } from "../../../plugin/compiler.ts";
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
  // SWC aborts the process on a factory that it cannot parse.
  const factory = (name: string, configured: string): string => {
    const text = pragma(name) ?? configured;
    if (isExpression(text, source)) return text;
    const comment = comments.find(
      ({ value }) => value.includes(`@${name}`) && value.includes(text),
    );
    const place = pragma(name) ? `after @${name}` : "in tsconfig.json";
    const reason = `The JSX factory \`${text}\` is not an expression. Write a name such as \`h\` ${place}.`;
    throw reportOn({ reason, loc: comment?.loc?.start ?? { line: 1, column: 0 } }, source);
  };
  const { jsx, reactNamespace = "React" } = options;
  const isClassic = pragma("jsx") || (jsx === "react" && !pragma("jsxImportSource"));
  if (pragma("jsxRuntime") ? pragma("jsxRuntime") === "classic" : isClassic) {
    return {
      runtime: "classic",
      pragma: factory("jsx", options.jsxFactory ?? `${reactNamespace}.createElement`),
      pragmaFrag: factory("jsxFrag", options.jsxFragmentFactory ?? `${reactNamespace}.Fragment`),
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

function isExpression(text: string, { filename }: Source): boolean {
  try {
    return (
      /^[a-z_$][\w$]*(?:\.[a-z_$][\w$]*)*$/i.test(text) ||
      !!parse({ code: `(${text})`, filename, config: false })
    );
  } catch {
    return false;
  }
}
