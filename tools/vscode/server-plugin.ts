// What the extension gives to TypeScript's server. It has the name of the real plugin, so that a
// tsconfig which lists that does not get it twice.
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import type ts from "typescript";

type Factory = ts.server.PluginModuleFactory;

function pluginInstalledFor(folder: string): Factory | undefined {
  const load = createRequire(join(folder, "package.json"));
  let file: string;
  try {
    file = load.resolve("fp-equal.macro/typescript");
  } catch {
    return undefined;
  }
  return load(file);
}

/** Hands each project to the copy of the package that it has installed, and leaves the others alone. */
const plugin: Factory = (modules) => ({
  create(info) {
    const { project, languageService } = info;
    const serviceFor = (folder: string): ts.LanguageService | undefined =>
      pluginInstalledFor(folder)?.(modules).create(info);
    let service = serviceFor(project.getCurrentDirectory());
    if (service || project.projectKind !== modules.typescript.server.ProjectKind.Inferred)
      return service ?? languageService;

    // Files with no tsconfig share one project for the whole workspace, as all files do in the
    // syntax-only server. The package may be installed further down.
    const addRoot = project.addRoot.bind(project);
    project.addRoot = (script, ...rest) => {
      if (isAbsolute(script.fileName)) service ??= serviceFor(dirname(script.fileName));
      addRoot(script, ...rest);
    };
    return new Proxy(languageService, { get: (stock, key) => Reflect.get(service ?? stock, key) });
  },
});

export default plugin;
