import type ts from "typescript";
import type { RenderedCode } from "./language-plugin.ts";

// TypeScript's twelve kinds of token have no operator. It never calls a function static, though, so
// the VS Code extension gives these two their own colours. Other editors show a function.
const [FUNCTION, STATIC, ASYNC] = [11 << 8, 1 << 1, 1 << 2];
const TOKENS = { operator: FUNCTION | STATIC, match: FUNCTION | STATIC | ASYNC };

/** Adds a token for each operator and `match`, in place of those of the code that stands for it. */
export function keywordTokens(
  service: ts.LanguageService,
  codeOf: (filename: string) => RenderedCode | undefined,
): Partial<ts.LanguageService> {
  const classify: typeof service.getEncodedSemanticClassifications = (filename, range, format) => {
    const found = service.getEncodedSemanticClassifications(filename, range, format);
    const keywords = codeOf(filename)?.keywords;
    if (!keywords?.length || format !== "2020") return found;
    const tokens = new Map<number, number[]>();
    for (let index = 0; index < found.spans.length; index += 3)
      tokens.set(found.spans[index] as number, found.spans.slice(index, index + 3));
    for (const { start, end, kind } of keywords) {
      if (end > range.start && start < range.start + range.length)
        tokens.set(start, [start, end - start, TOKENS[kind]]);
    }
    return { ...found, spans: [...tokens].sort(([a], [b]) => a - b).flatMap(([, token]) => token) };
  };
  return { getEncodedSemanticClassifications: classify };
}
