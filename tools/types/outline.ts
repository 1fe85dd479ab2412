import type ts from "typescript";
import { HELPERS, matchFoldsOf, type Span } from "../../plugin/compiler.ts";
import { extentOf, isCopied } from "./extents.ts";
import type { RenderedCode } from "./language-plugin.ts";

// Volar gives no outline and no folds for a file that has virtual code. These take TypeScript's own to the source.

export function outlineInSource(tree: ts.NavigationTree, code: RenderedCode): ts.NavigationTree {
  const { segments, source } = code;
  const inSource = (span: ts.TextSpan | undefined): ts.TextSpan[] => {
    const output = span && inOutput(span, code);
    // A declaration is the user's if its first character is.
    const extent = output && isCopied(segments, output.start) && extentOf(segments, output);
    return extent ? [textSpanOf(extent)] : [];
  };
  const childrenOf = ({ childItems = [] }: ts.NavigationTree): ts.NavigationTree[] =>
    childItems.flatMap((item) => {
      const [spans, [nameSpan]] = [item.spans.flatMap(inSource), inSource(item.nameSpan)];
      // What the user declared in a generated function or variable is still there.
      if (spans.length === 0 || (item.nameSpan && !nameSpan)) return childrenOf(item);
      const text = item.text.includes(HELPERS) ? "<function>" : item.text;
      return { ...item, text, spans, nameSpan, childItems: childrenOf(item) };
    });
  return {
    ...tree,
    spans: [{ start: 0, length: source.code.length }],
    childItems: childrenOf(tree),
  };
}

export function foldsInSource(folds: ts.OutliningSpan[], code: RenderedCode): ts.OutliningSpan[] {
  const { segments, source } = code;
  const stock = folds.flatMap((fold) => {
    const output = inOutput(fold.textSpan, code);
    // A fold takes in the space before its brace, and the last character tells whose it is.
    const extent = isCopied(segments, output.end - 1) && extentOf(segments, output);
    return extent ? { ...fold, textSpan: textSpanOf(extent), hintSpan: textSpanOf(extent) } : [];
  });
  const own = matchFoldsOf(source)
    .map(textSpanOf)
    .map((textSpan) => ({
      textSpan,
      hintSpan: textSpan,
      bannerText: "...",
      autoCollapse: false,
      kind: "code" as ts.OutliningSpanKind,
    }));
  return [...stock, ...own].sort((a, b) => a.textSpan.start - b.textSpan.start);
}

/** Volar puts as many blanks before the output as the source has characters. */
function inOutput({ start, length }: ts.TextSpan, { source }: RenderedCode): Span {
  return { start: start - source.code.length, end: start + length - source.code.length };
}

export function textSpanOf({ start, end }: Span): ts.TextSpan {
  return { start, length: end - start };
}
