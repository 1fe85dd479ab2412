import type { Linter } from "eslint";
import manifest from "../../../package.json" with { type: "json" };
import { splitMark } from "../../../plugin/compiler.ts";
import { forgetProjects } from "../../node/to-javascript/tsconfig.ts";
import { prepareComponent } from "./components.ts";
import { renderImportedFiles } from "./imported-files.ts";
import { renderImportedModules } from "./imported-modules.ts";
import type { Prepared } from "./render-for-linter.ts";
import { prepareScript } from "./scripts.ts";

// ESLint lints the rendering of a file, with the user's own parser and rules, and the messages are
// mapped back. A block that is a bare string keeps the file's name, and so its config and its tsconfig.

const inProgress = new Map<string, Prepared["finish"]>();

export const processor: Linter.Processor = {
  meta: { name: manifest.name, version: manifest.version },
  supportsAutofix: true,

  preprocess(text, filename) {
    // An editor keeps this process through edits of the tsconfig.
    forgetProjects();
    const { code, mark } = splitMark(text);
    const prepare = filename.endsWith(".vue") ? prepareComponent : prepareScript;
    const prepared = prepare({ code, filename });
    const stops = [renderImportedFiles(), renderImportedModules()];
    inProgress.set(filename, (messages) => {
      for (const stop of stops) stop();
      return prepared.finish(messages);
    });
    return prepared.text === undefined ? [] : [mark + prepared.text];
  },

  postprocess(lists, filename) {
    const finish = inProgress.get(filename) as Prepared["finish"];
    inProgress.delete(filename);
    return finish(lists.flat());
  },
};
