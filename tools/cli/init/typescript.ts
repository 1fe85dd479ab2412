import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { MACRO, messageOf } from "../../../plugin/compiler.ts";
import { setUpVsCode } from "./editor.ts";
import type { Plan } from "./plan.ts";
import { settingAt, withListed, withSetting } from "./settings.ts";
import { replaceTsc } from "./tsc.ts";
import { projectsOf } from "./tsconfigs.ts";

const PLUGIN = `${MACRO}/typescript`;
const ENTRY = `{ "name": "${PLUGIN}", "strict": true }`;
/** Frameworks write their tsconfigs to such folders, and would undo an edit. */
const GENERATED = /(?:^|[/\\])(?:\.(?!config\b|storybook\b)[^/\\]+|node_modules)[/\\]/;

export function setUpTypeScript(plan: Plan): void {
  const field = plan.manifest.dependencies?.typescript ? "dependencies" : "devDependencies";
  const range = plan.manifest[field]?.typescript;
  const manifest = join("node_modules", "typescript", "package.json");
  const version = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : range;
  const isSeven = /^[~^=]?7\b/.test(version ?? "");
  replaceTsc(plan, isSeven);
  try {
    for (const [path, tsconfig] of existsSync("tsconfig.json") ? projectsOf(".") : [])
      addEditorPlugin(plan, path, tsconfig);
  } catch (error) {
    plan.ask(
      `A tsconfig cannot be read: ${messageOf(error)}\nMend it and run init again, or add:`,
      `"plugins": [${ENTRY}]`,
    );
  }
  if (range === undefined) return;
  setUpVsCode(plan, isSeven);
  raiseVersion(plan, field, range, version);
}

function addEditorPlugin(
  plan: Plan,
  path: string,
  { compilerOptions }: TsConfigJsonResolved,
): void {
  const plugins = compilerOptions?.plugins ?? [];
  // A project outside this folder has an `init` of its own.
  if (path.startsWith("..") || plugins.some(({ name }) => name === PLUGIN)) return;
  const words = { summary: `added the editor plugin, ${PLUGIN}`, lines: `"plugins": [${ENTRY}]` };
  if (GENERATED.test(path)) {
    const request = `The tsconfigs in ${dirname(path)} are generated, so they are left alone. For the editor, have their generator add this${plan.has("nuxt") ? " (in nuxt.config, under typescript.tsConfig.compilerOptions)" : ""}:`;
    return plan.ask(request, words.lines);
  }
  plan.edit(path, words, (config) => {
    const keys = ["compilerOptions", "plugins"];
    if (settingAt(config, keys).missing.length === 0)
      return withListed(config, keys, ENTRY, "last");
    // A list of its own replaces the one that it inherits.
    const inherited = plugins.map((plugin) => JSON.stringify(plugin));
    return withSetting(config, keys, `[${[...inherited, ENTRY].join(", ")}]`);
  });
}

/** The nearest version with an API that `check` can use, if this one has none. */
function successorOf(version: string): string | undefined {
  if (/^[~^=]?7\.0\b/.test(version)) return "~7.1.0";
  return /^[~^=]?[0-4]\./.test(version) ? "~5.9.0" : undefined;
}

function raiseVersion(plan: Plan, field: string, range: string, version: string): void {
  const successor = successorOf(version);
  if (!successor) return;
  const reason = `TypeScript ${version} has no API that fp-equal check can use`;
  if (range.includes(":")) return plan.ask(`${reason}. Raise it to:`, successor);
  plan.needsInstall = true;
  // An earlier run may have raised it, and failed to install.
  if (!successorOf(range) && /^[~^=]?\d+\.\d/.test(range)) return;
  plan.replaceString(
    [field, "typescript"],
    successor,
    `raised typescript to ${successor}: ${reason}`,
  );
}
