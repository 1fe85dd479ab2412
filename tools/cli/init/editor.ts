import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { MACRO } from "../../../plugin/compiler.ts";
import type { Plan } from "./plan.ts";
import { settingAt, withSetting } from "./settings.ts";

const SETTINGS = ".vscode/settings.json";
const TSDK = "js/ts.tsdk.path";
const USE_SEVEN = "js/ts.experimental.useTsgo";

/** TypeScript 7 has no editor plugins. This has VS Code start `fp-equal lsp` in its place. */
export function setUpLanguageServer(plan: Plan): void {
  const folder = tsdkFolder();
  const wanted = { [TSDK]: folder, [USE_SEVEN]: true };
  if (!plan.read(SETTINGS)?.trim())
    plan.write(SETTINGS, `${JSON.stringify(wanted, null, 2)}\n`, `set ${TSDK}, for fp-equal lsp`);
  for (const [key, setting] of Object.entries(wanted)) {
    const value = JSON.stringify(setting);
    const words = { summary: `set ${key}, for fp-equal lsp`, lines: `"${key}": ${value}` };
    plan.edit(SETTINGS, words, (config) => {
      const { node, missing } = settingAt(config, [key]);
      const isSet = missing.length === 0 && Object(node).value === setting;
      return isSet ? undefined : withSetting(config, [key], value);
    });
  }
  if (!plan.changes.has(SETTINGS)) return;
  plan.notes.add(
    `In VS Code, install the TypeScript 7 extension and allow the workspace's version. That does not work on Windows. For other editors, see ${dirname(folder)}/docs/typescript.md.`,
  );
}

/** In a monorepo, the package may be installed further up. */
function tsdkFolder(): string {
  const inner = `node_modules/${MACRO}/tsdk`;
  for (let folder = resolve("."); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, inner)))
      return relative(".", join(folder, inner)).replaceAll("\\", "/");
  }
  return inner;
}
