import type { Linter } from "eslint";
import manifest from "../../package.json" with { type: "json" };
import { splitMark } from "../../plugin/compiler.ts";
import { forgetProjects } from "../to-javascript/tsconfig.ts";
import { renderImportedFiles } from "./imported-files.ts";
import { messagesForSource } from "./messages.ts";
import { renderForLinter } from "./render-for-linter.ts";

// ESLint lints the rendering of a file, with the user's own parser and rules, and the messages are
// mapped back. A block that is a bare string keeps the file's name, and so its config and its tsconfig.

type Finish = (messages: Linter.LintMessage[]) => Linter.LintMessage[];

const inProgress = new Map<string, Finish>();

export const processor: Linter.Processor = {
  meta: { name: manifest.name, version: manifest.version },
  supportsAutofix: true,

  preprocess(text, filename) {
    // An editor keeps this process through edits of the tsconfig.
    forgetProjects();
    const { code, mark } = splitMark(text);
    const source = { code, filename };
    const { rendered, fault } = renderForLinter(source);
    if (fault) {
      inProgress.set(filename, () => [fault]);
      return [];
    }
    const stopRendering = renderImportedFiles();
    inProgress.set(filename, (messages) => {
      stopRendering();
      return rendered ? messagesForSource(source, rendered, messages) : messages;
    });
    return [rendered ? mark + rendered.text : text];
  },

  postprocess(lists, filename) {
    const finish = inProgress.get(filename) as Finish;
    inProgress.delete(filename);
    return finish(lists.flat());
  },
};
