import { SourceMap, shouldReportDiagnostics, type CodeInformation } from "@volar/language-core";
import { MACRO, findingIn, isAboutStandIn, type Finding } from "../../../plugin/compiler.ts";
import { mappingsOf } from "../mappings.ts";
import { placesInSource } from "./places.ts";
import { unique, type Diagnostic, type Exchange, type Json, type ViewOf } from "./protocol.ts";
import type { View } from "./view.ts";

const SEVERITIES = { error: 1, warning: 2 } as const;
const HINT = 4;
const CANNOT_FIND_NAME = 2304;
const SUGGESTION = / Did you mean '([^']+)'\?$/;

/** What `check` would report, at the same places. A plain file's may refer to one with operators. */
export async function diagnostics(
  { params, ask, viewOf }: Exchange,
  view: View | undefined,
): Promise<Json> {
  const report = await ask(params);
  if (!report?.items) return report;
  const items = report.items.map((item: Diagnostic) => withRelatedInSource(item, viewOf));
  if (!view) return { ...report, items };
  const map = items.length > 0 ? new SourceMap(mappingsOf(view.rendered)) : undefined;
  const placed = items.flatMap((item: Diagnostic) => (map ? inSource(item, view, map) : []));
  return { ...report, items: [...ownErrorsOf(view), ...unique(placed)] };
}

function inSource(item: Diagnostic, view: View, map: SourceMap<CodeInformation>): Diagnostic[] {
  const { start, end } = view.output.spanOf(item.range);
  // A hint about generated text, such as that it is unused, is nothing that the user could act on.
  if (item.severity === HINT && !view.isCopied(start)) return [];
  const [found] = map.toSourceRange(start, end, true, (data) =>
    shouldReportDiagnostics(data, undefined, item.code),
  );
  if (!found) return [];
  // Such a diagnostic is about what was put in to complete a half-typed line.
  if (!view.isCopied(start) && view.problems.some((each) => each.start === found[0])) return [];
  if (view.isFaulty && isAboutStandIn(item.message, view.input.code, found[0])) return [];
  const range = view.source.rangeOf({ start: found[0], end: found[1] });
  const warning = findingIn(item.code, item.message);
  if (warning) return [{ ...wordingOf(warning), range }];
  const message = String(item.message);
  const isOursSuggested =
    message.startsWith("Cannot find name") && view.isAdded(SUGGESTION.exec(message)?.[1] ?? "");
  if (!isOursSuggested) return [{ ...item, range }];
  const plain = { code: CANNOT_FIND_NAME, message: message.replace(SUGGESTION, "") };
  return [{ ...item, ...plain, range, relatedInformation: undefined }];
}

function withRelatedInSource(item: Diagnostic, viewOf: ViewOf): Diagnostic {
  const relatedInformation = item.relatedInformation?.flatMap(({ location, message }) =>
    // As a declaration, it may reach across operators.
    placesInSource([{ name: "", location }], viewOf).map((each: Json) => ({
      location: each.location,
      message,
    })),
  );
  return { ...item, relatedInformation };
}

function ownErrorsOf({ problems, rendered, source }: View): Diagnostic[] {
  return [...problems, ...rendered.findings].map((finding) => ({
    ...wordingOf(finding),
    range: source.rangeOf(finding),
  }));
}

function wordingOf(finding: Omit<Finding, "start" | "end">): Omit<Diagnostic, "range"> {
  const { severity, code, message } = finding;
  return { severity: SEVERITIES[severity], code, source: MACRO, message };
}
