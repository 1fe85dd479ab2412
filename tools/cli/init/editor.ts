import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { MACRO } from "../../../plugin/compiler.ts";
import type { Plan } from "./plan.ts";
import { settingAt, withSetting } from "./settings.ts";

const SETTINGS = ".vscode/settings.json";
const TSDK = "js/ts.tsdk.path";

/** Has VS Code offer to run a TypeScript server that reads our syntax. */
export function setUpVsCode(plan: Plan, isSeven: boolean): void {
  // VS Code cannot read a package in Yarn's archives.
  if (process.versions.pnp) return;
  const tsdk = `${folderOf(MACRO)}/tsdk`;
  const text = plan.read(SETTINGS) ?? "";
  // The workspace has chosen `fp-equal lsp`.
  if (isSeven && new RegExp(`"${TSDK}":\\s*"[^"]*${MACRO}/tsdk"`).test(text)) return;

  // A server of the project's own finds the plugin only in a tsconfig.
  const hasOwnServer = !isSeven && existsSync("tsconfig.json");
  const wanted = {
    [TSDK]: hasOwnServer ? `${folderOf("typescript")}/lib` : `${tsdk}/editor/lib`,
    "js/ts.tsdk.promptToUseWorkspaceVersion": true,
    "js/ts.tsserver.useSyntaxServer": "never",
    // The TypeScript 7 extension loads no plugins. It can start `fp-equal lsp`, but not on Windows.
    ...(isSeven && process.platform !== "win32"
      ? { "typescript.native-preview.tsdk": tsdk }
      : { "js/ts.experimental.useTsgo": false }),
  };
  const summary = "set VS Code's TypeScript server up";
  if (!text.trim()) plan.write(SETTINGS, `${JSON.stringify(wanted, null, 2)}\n`, summary);
  for (const [key, setting] of Object.entries(wanted)) {
    const value = JSON.stringify(setting);
    plan.edit(SETTINGS, { summary: `set ${key}`, lines: `"${key}": ${value}` }, (config) => {
      const { node, missing } = settingAt(config, [key]);
      const isSet = missing.length === 0 && Object(node).value === setting;
      return isSet ? undefined : withSetting(config, [key], value);
    });
  }
}

/** What `init` prints last. */
export function stepsInEditor(plan: Plan): string {
  const folder = folderOf(MACRO);
  const others = `For other editors, see ${folder}/docs/typescript.md.`;
  if (process.versions.pnp)
    return `VS Code needs the package in node_modules. For that, set Yarn's nodeLinker to node-modules, and run init again.`;
  const without = plan.read(SETTINGS)?.includes(TSDK)
    ? `Or, without it and its colours, click "Allow" when VS Code offers the workspace's TypeScript version.\n`
    : "";
  return `Left to do in VS Code: install the extension.\n    code --install-extension ${folder}/dist/fp-equal.vsix\n${without}${others}`;
}

/** In a monorepo, a package may be installed further up. */
function folderOf(name: string): string {
  const inner = `node_modules/${name}`;
  for (let folder = resolve("."); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, inner)))
      return relative(".", join(folder, inner)).replaceAll("\\", "/");
  }
  return inner;
}
