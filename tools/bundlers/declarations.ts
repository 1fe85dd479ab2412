import { createRequire } from "node:module";
import { join } from "node:path";
import type ts from "typescript";
import { TYPESCRIPT_FILE, type HostOptions, type PluginOptions } from "../../plugin/compiler.ts";
import { faultAtOurSyntax, hasOurSyntax } from "./raw-readers.ts";

export interface TsdownConfig {
  cwd: string;
  dts:
    | false
    | {
        generator?: unknown;
        oxc?: unknown;
        tsgo?: unknown;
        parallel?: boolean;
        tsc?: { parallel?: boolean };
        customLanguages?: object[];
      };
}

/** By the names of their plugins, the tools that write declarations from the files on disk. */
const WRITERS = new Map([
  ["rolldown-plugin-dts:generate", "rolldown-plugin-dts"],
  ["unplugin-dts", "unplugin-dts"],
  ["vite:dts", "vite-plugin-dts"],
]);
const REMEDY = "write the declarations with `fp-equal check --declaration`.";

/** Sees to it that a build's declarations are right, or that it stops. */
export class Declarations {
  private writer: string | undefined;
  private isServed = false;

  notePlugins(plugins: readonly { name?: string }[]): void {
    this.writer ??= plugins.map(({ name = "" }) => WRITERS.get(name)).find(Boolean);
  }

  /** Has tsdown read each file as `fp-equal check` does. */
  async serve(tsdown: TsdownConfig, { config }: PluginOptions): Promise<void> {
    const { dts, cwd } = tsdown;
    if (!dts) return;
    this.writer = "tsdown";
    const isTsc = (dts.generator ?? "tsc") === "tsc" && dts.oxc !== true && dts.tsgo !== true;
    if (!isTsc || dts.parallel || dts.tsc?.parallel || !hasCompilerApi(cwd)) return;

    const { createLanguagePlugin } = await import("../types/language-plugin.ts");
    const { checkOptionsIn } = await import("../types/check-options.ts");
    const noteServed = (): void => void (this.isServed = true);
    const language = {
      // An older tsdown ignores the option without a word. One that knows it reads this before it builds.
      get extensionPatterns(): RegExp[] {
        noteServed();
        return [];
      },
      volarTypeScript: await import("@volar/typescript"),
      createVolarPlugins(_: unknown, { options }: ts.CreateProgramOptions) {
        const own = checkOptionsIn(options.configFilePath);
        return [
          createLanguagePlugin({
            config,
            options: () => own,
            isSaved: () => true,
            noteRendered() {},
          }),
        ];
      },
    };
    tsdown.dts = { ...dts, customLanguages: [...(dts.customLanguages ?? []), language] };
  }

  refuseIfMisread(code: string, options: HostOptions): void {
    if (!this.writer || this.isServed || !TYPESCRIPT_FILE.test(options.filename)) return;
    if (!hasOurSyntax({ ...options, code })) return;
    const remedy =
      this.writer === "tsdown"
        ? `Use tsdown 0.23.9 or later with TypeScript 5.9 or 6.0 and no \`generator\` or \`parallel\`. Or set \`dts: false\`, and ${REMEDY}`
        : `Remove that plugin, and ${REMEDY}`;
    const reason = `${this.writer} would misread the operators of this file, and declare wrong types. ${remedy}`;
    throw faultAtOurSyntax(code, options, reason);
  }
}

function hasCompilerApi(folder: string): boolean {
  try {
    const { version } = createRequire(join(folder, "package.json"))("typescript/package.json");
    return parseInt(version) < 7;
  } catch {
    return false;
  }
}
