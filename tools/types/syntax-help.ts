import type ts from "typescript";
import {
  displayPath,
  FIXABLE_CODES,
  HIDES_USES,
  NO_RENAME_OF_OPERATORS,
  operatorAt,
  operatorsAt,
  proposalsAt,
  readSource,
  type Fix,
  type Span,
} from "../../plugin/compiler.ts";
import type { RenderedCode } from "./language-plugin.ts";
import { foldsInSource, outlineInSource, textSpanOf } from "./outline.ts";

type Service = ts.LanguageService;

const NAME = "fp-equal";
const REWRITE = "refactor.rewrite.match";
/** TypeScript's own rank for local names and keywords. */
const SORT_TEXT = "11";

/** An editor asks for the fixes of only those errors that TypeScript lists, and TypeScript has no public way to add any. */
export function declareFixable(typescript: typeof ts): void {
  const known = typescript.getSupportedCodeFixes();
  const errorCodes = FIXABLE_CODES.filter((code) => !known.includes(String(code)));
  Object(typescript).codefix?.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}

/**
 * The methods that help to write our syntax.
 *
 * @param service Speaks of the source.
 * @param stock Speaks of the text that TypeScript reads.
 */
export function syntaxHelp(
  service: Service,
  stock: Service,
  codeOf: (filename: string) => RenderedCode | undefined,
): Partial<Service> {
  const fixesAt = (
    filename: string,
    span: Span,
    codes: readonly number[],
    preferences: ts.UserPreferences = {},
  ): Fix[] => {
    const code = codeOf(filename);
    if (!code?.isEdited) return [];
    const options = {
      ...preferences,
      includeCompletionsForModuleExports: true,
      includeCompletionsWithInsertText: true,
      allowIncompleteCompletions: true,
    };
    return proposalsAt(code, span, codes, code.syntaxErrors).flatMap(({ askAt, fixesFor }) => {
      const found =
        askAt === undefined
          ? undefined
          : stock.getCompletionsAtPosition(filename, code.source.code.length + askAt, options);
      return fixesFor(
        (found?.entries ?? []).map(({ name, data }) => ({
          name,
          from: Object(data).moduleSpecifier,
        })),
      );
    });
  };
  const editsOf = (fileName: string, { changes }: Fix): ts.FileTextChanges[] => [
    {
      fileName,
      textChanges: changes.map((change) => ({ span: textSpanOf(change), newText: change.text })),
    },
  ];
  // A `match` that is a statement may lack a case with no error, and an editor asks for no fix without one.
  const rewritesAt = (filename: string, at: number | ts.TextRange): Fix[] =>
    codeOf(filename)?.syntaxErrors.length === 0
      ? fixesAt(
          filename,
          typeof at === "number" ? { start: at, end: at } : { start: at.pos, end: at.end },
          [],
        )
      : [];

  const textAt = ({ fileName, textSpan: { start, length }, name }: ts.DefinitionInfo): string =>
    codeOf(fileName)?.source.code.slice(start, start + length) ?? name;
  const operatorEntries = (filename: string, position: number): ts.CompletionEntry[] => {
    const code = codeOf(filename);
    if (!code) return [];
    return operatorsAt(code, position).map(({ text, replaced, mention, describe }) => {
      const [defined] =
        (mention && service.getDefinitionAtPosition(filename, mention.source.start)) ?? [];
      const { functionName, filterText } = describe(defined && textAt(defined));
      return {
        name: text,
        kind: "keyword" as ts.ScriptElementKind,
        sortText: SORT_TEXT,
        filterText,
        replacementSpan: textSpanOf(replaced),
        labelDetails: { description: functionName },
        source: NAME,
      };
    });
  };

  const declarationAt = (
    filename: string,
    position: number,
  ): ts.DefinitionInfoAndBoundSpan | undefined => {
    const code = codeOf(filename);
    const { span, declaration } = (code?.isEdited && operatorAt(code.source, position)) || {};
    if (!code || !span || !declaration) return undefined;
    const { filename: fileName, line, column } = declaration;
    const text = fileName === filename ? code.source.code : readSource(fileName).code;
    const start = text.split("\n", line).reduce((sum, { length }) => sum + length + 1, column);
    const kind = "function" as ts.ScriptElementKind;
    const name = code.source.code.slice(span.start, span.end);
    const definition = {
      fileName,
      textSpan: { start, length: 0 },
      kind,
      name,
      containerKind: kind,
      containerName: "",
    };
    return { textSpan: textSpanOf(span), definitions: [definition] };
  };

  return {
    getCompletionsAtPosition(filename, position, ...rest) {
      const found = service.getCompletionsAtPosition(filename, position, ...rest);
      const entries = operatorEntries(filename, position);
      if (entries.length === 0) return found;
      const list = {
        isGlobalCompletion: false,
        isMemberCompletion: false,
        isNewIdentifierLocation: true,
      };
      return { ...list, ...found, entries: [...entries, ...(found?.entries ?? [])] };
    },
    getCompletionEntryDetails: (filename, position, name, format, source, ...rest) =>
      source === NAME
        ? undefined
        : service.getCompletionEntryDetails(filename, position, name, format, source, ...rest),
    getCodeFixesAtPosition: (filename, start, end, codes, format, preferences) => [
      ...(codes.some((code) => FIXABLE_CODES.includes(code))
        ? fixesAt(filename, { start, end }, codes, preferences)
        : []
      ).map((fix) => ({
        fixName: NAME,
        description: fix.title,
        changes: editsOf(filename, fix),
      })),
      ...service.getCodeFixesAtPosition(filename, start, end, codes, format, preferences),
    ],
    getApplicableRefactors: (filename, at, preferences, reason, kind, ...rest) => [
      ...(REWRITE.startsWith(kind ?? "") ? rewritesAt(filename, at) : [])
        .slice(0, 1)
        .map(({ title }) => ({
          name: NAME,
          description: title,
          actions: [{ name: NAME, description: title, kind: REWRITE }],
        })),
      ...service.getApplicableRefactors(filename, at, preferences, reason, kind, ...rest),
    ],
    getEditsForRefactor(filename, format, at, name, ...rest) {
      if (name !== NAME) return service.getEditsForRefactor(filename, format, at, name, ...rest);
      const [fix] = rewritesAt(filename, at);
      return fix && { edits: editsOf(filename, fix) };
    },
    getDefinitionAndBoundSpan(filename, position) {
      const found = service.getDefinitionAndBoundSpan(filename, position);
      return found?.definitions?.length ? found : (declarationAt(filename, position) ?? found);
    },
    getDefinitionAtPosition(filename, position) {
      const found = service.getDefinitionAtPosition(filename, position);
      return found?.length ? found : (declarationAt(filename, position)?.definitions ?? found);
    },
    getRenameInfo(filename, position, preferences) {
      const code = codeOf(filename);
      if (code?.isEdited && operatorAt(code.source, position))
        return { canRename: false, localizedErrorMessage: NO_RENAME_OF_OPERATORS };
      const info = service.getRenameInfo(filename, position, preferences);
      const places =
        info.canRename && service.findRenameLocations(filename, position, false, false, {});
      const faulty = (places || []).find(({ fileName }) => codeOf(fileName)?.syntaxErrors.length);
      if (!faulty) return info;
      return {
        canRename: false,
        localizedErrorMessage: `${displayPath(faulty.fileName)} ${HIDES_USES}`,
      };
    },
    getNavigationTree(filename) {
      const [code, tree] = [codeOf(filename), stock.getNavigationTree(filename)];
      return code?.isEdited ? outlineInSource(tree, code) : tree;
    },
    getOutliningSpans(filename) {
      const [code, folds] = [codeOf(filename), stock.getOutliningSpans(filename)];
      return code?.isEdited ? foldsInSource(folds, code) : folds;
    },
  };
}
