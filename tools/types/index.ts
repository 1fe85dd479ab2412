import type { Language } from "@volar/language-core";
import { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin.js";
import type ts from "typescript";
import { adaptService, overriding } from "./adapt-service.ts";
import { createLanguagePlugin, type RenderedCode } from "./language-plugin.ts";
import { keywordTokens } from "./semantic-tokens.ts";
import { declareFixable, syntaxHelp } from "./syntax-help.ts";
import { watchConfig } from "./watch-config.ts";

/**
 * The language service plugin.
 *
 * @example
 * // tsconfig.json
 * { "compilerOptions": { "plugins": [{ "name": "fp-equal.macro/typescript" }] } }
 */
const plugin: ts.server.PluginModuleFactory = (modules) => {
  declareFixable(modules.typescript);
  const languages = new WeakMap<object, Language<string>>();
  const volar = createLanguageServicePlugin((_, info) => {
    const watcher = watchConfig(info, () => languages.get(info.project));
    return {
      languagePlugins: [createLanguagePlugin(watcher)],
      setup: (language) => void languages.set(info.project, language),
    };
  })(modules);

  return {
    ...volar,
    create(info) {
      const codeOf = (filename: string): RenderedCode | undefined =>
        languages.get(info.project)?.scripts.get(filename)?.generated?.root as
          RenderedCode | undefined;
      // Volar puts its own service in the place of this one.
      const stock = info.languageService;
      const adapted = adaptService(volar.create(info), codeOf);
      return overriding(adapted, {
        ...syntaxHelp(adapted, stock, codeOf),
        ...keywordTokens(adapted, codeOf),
      });
    },
  };
};

export default plugin;
