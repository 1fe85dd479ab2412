import { spanIn, type Diagnostic } from "./diagnostics.ts";

// The rule `max-lines` counts the declarations at the end of a rendering, and points into them.

/** Puts those on one line, which counts as one whatever the rule skips. No offset changes. */
export function withAppendixOnOneLine(text: string, appendix: number): string {
  const start = appendix + Number(!text.slice(0, appendix).endsWith("\n"));
  return text.slice(0, start) + text.slice(start).replace(/[\r\n]/g, " ");
}

export const isMaxLines = ({ code }: Diagnostic): boolean => code === "eslint(max-lines)";

/** The rule's verdict without that line. */
export function withoutAppendixLine(diagnostic: Diagnostic, source: Buffer): Diagnostic[] {
  const numberIn = (text = ""): number => Number(/\d+/.exec(text)?.[0]);
  const count = numberIn(diagnostic.message) - 1;
  if (count <= numberIn(diagnostic.help)) return [];
  const message = diagnostic.message.replace(/\d+/, String(count));
  return [{ ...diagnostic, message, labels: [{ span: spanIn(source, source.length - 1) }] }];
}
