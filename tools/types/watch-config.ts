import { join } from "node:path";
import type { Language } from "@volar/language-core";
import type ts from "typescript";
import { CONFIG_NAMES, configInputsFor } from "../../plugin/compiler.ts";
import { checkOptionsOrDefaults } from "./check-options.ts";
import { isCheckedSource, type LanguageHost } from "./language-plugin.ts";

const POLLING_MS = 500;

/** Renders every file again when a config file or the tsconfig changes. */
export function watchConfig(
  { project, serverHost, languageServiceHost: host }: ts.server.PluginCreateInfo,
  languageOf: () => Language<string> | undefined,
): LanguageHost {
  const tsconfig = project.getProjectName().endsWith(".json") && project.getProjectName();
  let options = checkOptionsOrDefaults(tsconfig);
  const watchers = new Map<string, ts.FileWatcher>();
  const rendered = new Set<string>();
  let edition = 0;
  const getScriptVersion = host.getScriptVersion.bind(host);
  host.getScriptVersion = (filename) =>
    getScriptVersion(filename) + (edition && isCheckedSource(filename) ? `+${edition}` : "");

  const refresh = (): void => {
    if (project.isClosed()) return watchers.forEach((watcher) => watcher.close());
    edition++;
    options = checkOptionsOrDefaults(tsconfig);
    for (const filename of rendered) languageOf()?.scripts.delete(filename);
    (project as unknown as { markAsDirty(): void }).markAsDirty();
    project.refreshDiagnostics();
  };
  const watch = (file: string): void => {
    if (!watchers.has(file)) watchers.set(file, serverHost.watchFile(file, refresh, POLLING_MS));
  };
  for (const name of CONFIG_NAMES) watch(join(project.getCurrentDirectory(), name));
  if (typeof tsconfig === "string") watch(tsconfig);

  return {
    options: () => ({ ...options, isInEditor: true }),
    isSaved: (filename) => !project.projectService.getScriptInfo(filename)?.isScriptOpen(),
    noteRendered(filename) {
      rendered.add(filename);
      const { files, missing } = configInputsFor({ filename });
      for (const file of [...files, ...missing]) watch(file);
    },
  };
}
