import { autoInsert, codeActions, prepareRename, rename, renameFiles } from "./changes.ts";
import { completion, resolveCompletion } from "./completion.ts";
import { foldingRanges, inlayHints, semanticTokens } from "./decorations.ts";
import { diagnostics } from "./diagnostics.ts";
import * as navigation from "./navigation.ts";
import type { Exchange, Feature, Json } from "./protocol.ts";
import { signatureHelp } from "./signature-help.ts";
import type { View } from "./view.ts";

/** Requests that concern one file. A file without operators is TypeScript's alone. */
const WITHIN_A_FILE: Record<string, Feature> = {
  "textDocument/hover": navigation.hover,
  "textDocument/signatureHelp": signatureHelp,
  "textDocument/prepareRename": prepareRename,
  "textDocument/documentSymbol": navigation.places,
  "textDocument/documentHighlight": navigation.places,
  "textDocument/linkedEditingRange": navigation.places,
  "textDocument/codeLens": navigation.places,
  "textDocument/selectionRange": navigation.selectionRanges,
  "textDocument/foldingRange": foldingRanges,
  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,
  "textDocument/_vs_onAutoInsert": autoInsert,
};

/** The answers to these may name other files. */
const ACROSS_FILES: Record<string, (exchange: Exchange, view: View | undefined) => Promise<Json>> =
  {
    "textDocument/diagnostic": diagnostics,
    "textDocument/definition": navigation.definition,
    "textDocument/typeDefinition": navigation.places,
    "textDocument/implementation": navigation.places,
    "textDocument/references": navigation.references,
    "textDocument/prepareCallHierarchy": navigation.places,
    "textDocument/completion": completion,
    "textDocument/rename": rename,
    "textDocument/codeAction": codeActions,
    "textDocument/inlayHint": inlayHints,
    "custom/textDocument/sourceDefinition": navigation.definition,
    "custom/textDocument/multiDocumentHighlight": navigation.places,
    "callHierarchy/incomingCalls": navigation.calls,
    "callHierarchy/outgoingCalls": navigation.calls,
    "codeLens/resolve": navigation.resolveLens,
    "completionItem/resolve": resolveCompletion,
    "workspace/symbol": navigation.places,
    "workspace/willRenameFiles": renameFiles,
  };

/** Whether a request depends on nothing but a file, what it imports, and globals. */
export function isLocal(method: string): boolean {
  const others = /^textDocument\/(?:diagnostic|definition|typeDefinition|inlayHint)$/;
  return method in WITHIN_A_FILE || others.test(method);
}

export async function answer(method: string, exchange: Exchange): Promise<Json> {
  const { params, viewOf, ask } = exchange;
  const view = viewOf((params?.textDocument ?? params?._vs_textDocument)?.uri);
  const across = ACROSS_FILES[method];
  if (across) return across(exchange, view);
  if (!view || !method.includes("textDocument/")) return ask(params);
  // Formatting, and whatever a later TypeScript adds, would answer for a text that the editor lacks.
  return WITHIN_A_FILE[method]?.(exchange, view) ?? null;
}
