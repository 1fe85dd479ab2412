import type { IScriptSnapshot, LanguagePlugin, VirtualCode } from "@volar/language-core";
import type {} from "@volar/typescript";
import type ts from "typescript";
import {
  DECLARATION_FILE,
  isProjectSource,
  renderForChecker,
  type CheckedSource,
  type CheckOptions,
  type EditedFile,
  type PluginOptions,
  type Finding,
  findingIn,
  type Readable,
  type Span,
} from "../../plugin/compiler.ts";
import { mappingsOf, UNEDITED } from "./mappings.ts";

/** A finding that also has a mapped position in the output, at `marker`. */
export interface OwnError extends Finding {
  marker: number;
}

export interface RenderedCode extends VirtualCode, EditedFile {
  isEdited: boolean;
  /** The operators, on which the text that stands for them is blamed. */
  operators: Span[];
  keywords: Readable["keywords"];
  syntaxErrors: OwnError[];
  /** The warnings that need no types, and what the option `strict` finds. */
  findings: OwnError[];
  /** The variables that the source does not have. */
  addedNames: string[];
  shorthands: Readable["shorthands"];
}

export function isCheckedSource(filename: string): boolean {
  return isProjectSource(filename) && !DECLARATION_FILE.test(filename);
}

/** What the type checker reads in place of a source file. */
export function virtualCodeOf(source: CheckedSource, isSaved: boolean): RenderedCode {
  const { code } = source;
  const { rendered, problems } = renderForChecker(source, isSaved);
  const whole = {
    sourceOffsets: [0],
    generatedOffsets: [0],
    lengths: [code.length],
    data: UNEDITED,
  };
  const mappings = rendered ? mappingsOf(rendered) : [whole];
  const isEdited = rendered !== undefined;
  // Volar puts blank lines before an edited file, and a shebang is one only at the very start.
  let text = rendered?.text.replace(/^#!/, "//") ?? code;

  // TypeScript puts a file's first import above those lines.
  if (isEdited) mappings.push({ ...whole, generatedOffsets: [-code.length], lengths: [0] });

  const marked = (problem: Finding): OwnError => {
    const marker = text.length + 1;
    const length = problem.end - problem.start;
    text += "\n".padEnd(length + 2);
    mappings.push({
      sourceOffsets: [problem.start],
      generatedOffsets: [marker],
      lengths: [length],
      data: { verification: true },
    });
    return { ...problem, marker };
  };
  const syntaxErrors = problems.map(marked);
  const findings = (rendered?.findings ?? []).map(marked);
  const operators = (rendered?.segments ?? [])
    .filter(({ kind }) => kind !== "copy" && kind !== "echo" && kind !== "question")
    .map(({ source }) => source);
  return {
    operators: operators.filter(({ start, end }) => start < end),
    keywords: rendered?.keywords ?? [],
    source,
    segments: rendered?.segments ?? [],
    id: "root",
    languageId: "typescript",
    snapshot: snapshotOf(text),
    mappings,
    isEdited,
    syntaxErrors,
    findings,
    addedNames: rendered?.addedNames ?? [],
    shorthands: rendered?.shorthands ?? [],
  };
}

export function snapshotOf(text: string): IScriptSnapshot {
  return {
    getText: (start, end) => text.slice(start, end),
    getLength: () => text.length,
    getChangeRange: () => undefined,
  };
}

const SCRIPT_KINDS = { js: 1, jsx: 2, ts: 3, tsx: 4 } as Record<string, ts.ScriptKind>;

export interface LanguageHost extends PluginOptions {
  options(): CheckOptions;
  /** False for a file that is open in an editor. */
  isSaved(filename: string): boolean;
  noteRendered(filename: string, code: RenderedCode): void;
}

/** Every source file gets virtual code: Volar would not notice one that gains its first operator. */
export function createLanguagePlugin(
  host: LanguageHost,
): LanguagePlugin<string, RenderedCode & { extension: string }> {
  return {
    getLanguageId: () => undefined,
    createVirtualCode(filename, _, snapshot) {
      if (!isCheckedSource(filename)) return undefined;
      const text = snapshot.getText(0, snapshot.getLength());
      const code = virtualCodeOf(
        { filename, code: text, config: host.config, options: host.options() },
        host.isSaved(filename),
      );
      host.noteRendered(filename, code);
      return { ...code, extension: filename.slice(filename.lastIndexOf(".")) };
    },
    typescript: {
      extraFileExtensions: [],
      getServiceScript(root) {
        const code = root as RenderedCode & { extension: string };
        const scriptKind = SCRIPT_KINDS[code.extension.replace(/^\.[cm]?/, "")] as ts.ScriptKind;
        // With no offset, even the features that Volar does not map keep working in a plain file.
        return {
          code,
          extension: code.extension,
          scriptKind,
          preventLeadingOffset: !code.isEdited,
        };
      },
    },
  };
}

/** TypeScript's own numbers. */
export const CATEGORIES = { warning: 0, error: 1 } as const;

export function diagnosticOf(
  file: ts.SourceFile,
  { start, end, message, code, severity }: Finding,
): ts.DiagnosticWithLocation {
  const category = CATEGORIES[severity];
  return { file, start, length: end - start, messageText: message, category, code };
}

/** The checker's diagnostic, or the warning of ours that it stands for. */
export function reworded(diagnostic: ts.Diagnostic): ts.Diagnostic {
  const warning = findingIn(diagnostic.code, diagnostic.messageText);
  if (!warning) return diagnostic;
  const { code, message, severity } = warning;
  return { ...diagnostic, code, messageText: message, category: CATEGORIES[severity] };
}
