import {
  lower,
  TYPESCRIPT_FILE,
  type ModuleFormat,
  type Source,
} from "../../../plugin/compiler.ts";
import { cachedFor } from "./cached.ts";
import { mayBeModule } from "./module-format.ts";
import { outlineOf } from "./outline.ts";
import { asScriptForSwc } from "./scripts.ts";
import { isFlow, runSwc, swcVersion, type JavaScript } from "./swc.ts";
import { projectOf } from "./tsconfig.ts";
import { importedTypesIn, withoutTypeLinks } from "./type-links.ts";

export type { JavaScript };

/** The end of a JSX element, an `@` that starts no JSDoc tag or package name, `using` or `accessor`. */
const MAY_HAVE_NEW_SYNTAX = /\/\s*>|<\s*\/|(?<!\* |["'])@|\b(?:using|accessor)\s/;
const MAY_HAVE_DECORATORS = /(?<!\* |["'])@|\baccessor\s/;

/**
 * Lowers the operators, and has SWC do the rest. Gives nothing where the source runs as it stands.
 *
 * @param requiresOnly Whether the host has no `import()`.
 */
export function toJavaScript(
  source: Source,
  format: ModuleFormat,
  requiresOnly = false,
): JavaScript | undefined {
  const { code, filename } = source;
  const isTypeScript = TYPESCRIPT_FILE.test(filename);
  const mayNeedOptions = isTypeScript || MAY_HAVE_NEW_SYNTAX.test(code);
  const options = (mayNeedOptions && projectOf(filename)?.options) || {};
  const types = isTypeScript ? importedTypesIn(source, options) : [];
  const key = ["javascript", swcVersion(), format, requiresOnly, options, types];

  return cachedFor(source, key, () => {
    const lowered = lower(code, { ...source, formatRule: format });
    const text = { code: lowered?.code ?? code, map: lowered && JSON.stringify(lowered.map) };
    const isConverted =
      format === "commonjs" && mayBeModule(code) && outlineOf(source).hasImportsOrExports;
    const lowersImportCalls =
      requiresOnly && /\bimport\s*\(/.test(code) && outlineOf(source).hasImportCall;
    const needsSwc =
      isTypeScript ||
      isConverted ||
      isFlow(code) ||
      lowersImportCalls ||
      (mayNeedOptions && outlineOf(source).hasNewSyntax);
    if (!needsSwc) return lowered && text;
    const unlinked = withoutTypeLinks({ ...source, code: text.code }, types);
    const isModule = format === "module" || isConverted;
    const input = {
      ...text,
      code: isModule ? unlinked : asScriptForSwc({ ...source, code: unlinked }, lowersImportCalls),
    };
    const hasDecorators = MAY_HAVE_DECORATORS.test(code) && outlineOf(source).hasDecorators;
    return runSwc(source, input, { format, isModule, lowersImportCalls, hasDecorators, options });
  });
}

export function withInlineMap({ code, map }: JavaScript): string {
  if (map === undefined) return code;
  const encoded = Buffer.from(map).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${encoded}`;
}
