import type { ReactConfig } from "@swc/core";
import type { CompilerOptions } from "./tsconfig.ts";

/** The file's pragmas come before tsconfig. SWC alone would miss one that stands before a type. */
export function jsxOptions(code: string, options: CompilerOptions): ReactConfig {
  const pragma = (name: string): string | undefined =>
    new RegExp(String.raw`(?:/[/*]|^\s*\*).*?@${name}\s+([^\s*]+)`, "m").exec(code)?.[1];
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
