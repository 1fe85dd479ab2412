import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { isProjectSource, lower, MACRO, SOURCE_FILE } from "../../plugin/compiler.ts";

interface Builder {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => object | undefined): void;
}

declare const Bun: {
  plugin(plugin: { name: string; setup(builder: Builder): void }): void;
  resolveSync(specifier: string, folder: string): string;
};

const IMPORT_AS_DATA =
  /(["'])([^"'\n]+)\1\s*(?:with|,\s*\{\s*with\s*:)\s*\{\s*["']?type["']?\s*:\s*["'](?:text|file|bytes)["']/g;

/** Bun does not tell a plugin of `with { type: "text" }`, and would run whatever the plugin gives. */
const importedAsData = new Set<string>();

function noteDataImports(code: string, filename: string): void {
  if (!code.includes("with")) return;
  for (const [, , specifier = ""] of code.matchAll(IMPORT_AS_DATA)) {
    try {
      importedAsData.add(Bun.resolveSync(specifier, dirname(filename)));
    } catch {
      // Bun reports a missing file, if this is an import at all.
    }
  }
}

function load({ path: filename }: { path: string }): object | undefined {
  if (!isProjectSource(filename) || importedAsData.has(filename)) return undefined;
  const code = readFileSync(filename, "utf8");
  noteDataImports(code, filename);
  const lowered = lower(code, { filename, formatRule: "vite" });
  // Bun reads no source map here, and needs none for the lines. It allows JSX in any JavaScript file.
  return lowered && { contents: lowered.code, loader: /tsx?$/.exec(filename)?.[0] ?? "jsx" };
}

if (typeof Bun !== "undefined")
  Bun.plugin({ name: MACRO, setup: (builder) => builder.onLoad({ filter: SOURCE_FILE }, load) });
