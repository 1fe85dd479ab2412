import type { Source } from "../../../plugin/compiler.ts";
import { withoutAppendix } from "./excerpts.ts";
import { messagesForSource } from "./messages.ts";
import { renderForLinter, type Prepared } from "./render-for-linter.ts";

export function prepareScript(source: Source): Prepared {
  const { rendered, fault } = renderForLinter(source);
  if (fault) return { finish: () => [fault] };
  if (!rendered) return { text: source.code, finish: (messages) => messages };
  return {
    text: rendered.text,
    appendix: withoutAppendix(rendered).length,
    finish: (all) => messagesForSource(source, rendered, all),
  };
}
