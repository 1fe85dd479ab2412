import type ts from "typescript";
import { HELPERS, isAboutStandIn, isLink, withoutLinks } from "../../plugin/compiler.ts";
import { diagnosticOf, reworded, type RenderedCode } from "./language-plugin.ts";

type Service = ts.LanguageService;

/** Adds our errors to Volar's language service, hides our names, and keeps its edits off the operators. */
export function adaptService(
  service: Service,
  codeOf: (filename: string) => RenderedCode | undefined,
): Service {
  // An edit of generated text maps to the operator that the text stands for, and would overwrite it.
  const isSafe = (changes: readonly ts.FileTextChanges[]): boolean =>
    changes.every(({ fileName, textChanges }) =>
      textChanges.every(({ span }) => {
        const end = span.start + span.length;
        return !codeOf(fileName)?.operators.some(
          (operator) =>
            (operator.start < end || operator.start === span.start) && span.start < operator.end,
        );
      }),
    );

  const keepingKey = (location: ts.RenameLocation): ts.RenameLocation => {
    const { fileName, textSpan } = location;
    const end = textSpan.start + textSpan.length;
    const shorthands = codeOf(fileName)?.shorthands ?? [];
    if (shorthands.some(({ start }) => start === end))
      return { fileName, textSpan, suffixText: ": " };
    const shorthand = shorthands.find((span) => span.end === end);
    if (!shorthand) return location;
    const { start, key } = shorthand;
    return { fileName, textSpan: { start, length: end - start }, prefixText: `${key}: const ` };
  };

  const withOwn = <Stock>(
    filename: string,
    kind: "syntaxErrors" | "findings",
    stock: Stock[],
  ): (Stock | ts.DiagnosticWithLocation)[] => {
    const file = service.getProgram()?.getSourceFile(filename);
    const own = file && codeOf(filename)?.[kind].map((error) => diagnosticOf(file, error));
    return [...(own ?? []), ...stock];
  };

  const overrides: Partial<Service> = {
    getSyntacticDiagnostics: (filename) =>
      withOwn(filename, "syntaxErrors", service.getSyntacticDiagnostics(filename)),
    getSemanticDiagnostics(filename) {
      const code = codeOf(filename);
      const isWanted = ({ messageText: text, start = 0 }: ts.Diagnostic): boolean =>
        !code?.syntaxErrors.length ||
        !isAboutStandIn(
          typeof text === "string" ? text : text.messageText,
          code.source.code,
          start,
        );
      const stock = service.getSemanticDiagnostics(filename).filter(isWanted);
      return withOwn(filename, "findings", stock.map(reworded));
    },
    getCompletionsAtPosition(filename, ...rest) {
      const found = service.getCompletionsAtPosition(filename, ...rest);
      const added = new Set(codeOf(filename)?.addedNames);
      // The variable of a file that is no module is a global, and shows in every other file too.
      const isAdded = ({ name, source }: ts.CompletionEntry): boolean =>
        isLink(name) ||
        (!found?.isMemberCompletion && !source && (name === HELPERS || added.has(name)));
      if (!found) return found;
      return { ...found, entries: found.entries.filter((entry) => !isAdded(entry)) };
    },
    getQuickInfoAtPosition(...args) {
      const info = service.getQuickInfoAtPosition(...args);
      const displayParts = info?.displayParts?.map((part) => ({
        ...part,
        text: withoutLinks(part.text),
      }));
      return info && { ...info, displayParts };
    },
    getCodeFixesAtPosition: (...args) =>
      service
        .getCodeFixesAtPosition(...args)
        .filter(({ changes }) => changes.length > 0 && isSafe(changes)),
    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      return isSafe(fix.changes) ? fix : { changes: [] };
    },
    getEditsForRefactor(...args) {
      const refactor = service.getEditsForRefactor(...args);
      return refactor && isSafe(refactor.edits) ? refactor : undefined;
    },
    findRenameLocations: (filename, position, inStrings, inComments, preferences) =>
      service
        .findRenameLocations(
          filename,
          position,
          inStrings,
          inComments,
          preferences as ts.UserPreferences,
        )
        ?.map(keepingKey),
    getEditsForFileRename: (...args) =>
      service.getEditsForFileRename(...args).map((file) => ({
        ...file,
        textChanges: file.textChanges.filter((change) =>
          isSafe([{ ...file, textChanges: [change] }]),
        ),
      })),
  };
  return overriding(service, overrides);
}

export function overriding(service: Service, overrides: Partial<Service>): Service {
  return new Proxy(service, {
    get: (target, key) => Reflect.get(Object.hasOwn(overrides, key) ? overrides : target, key),
  });
}
