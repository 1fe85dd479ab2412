import { spawn, type ChildProcessByStdio } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import url from "node:url";
import { Report } from "../../../plugin/compiler.ts";

export type ServerProcess = ChildProcessByStdio<Writable, Readable, null>;

/** Starts the language server of the first TypeScript that the folders, or else this package, can see. */
export async function startTypeScript(folders: string[], flags: string[]): Promise<ServerProcess> {
  const places = [...folders, process.cwd()].map((folder) => path.join(folder, "package.json"));
  const manifest = [...places, import.meta.url].flatMap(manifestSeenFrom)[0];
  if (!manifest) {
    throw new Report(
      "fp-equal lsp uses the project's own TypeScript 7. Install it: npm install --save-dev typescript@7",
    );
  }
  const { version } = JSON.parse(fs.readFileSync(manifest, "utf8"));
  if (parseInt(version) < 7) {
    throw new Report(
      `fp-equal lsp needs TypeScript 7, and this project has ${version}. With that, use the editor's own TypeScript support, and add { "name": "fp-equal.macro/typescript" } to "plugins" in tsconfig.json.`,
    );
  }
  // The package's `tsc` would start a second Node, which would stand between us and the server's end.
  const finder = new URL("lib/getExePath.js", url.pathToFileURL(manifest));
  const executable = (await import(finder.href)).default({ fs, module, path, url });
  return spawn(executable, ["--lsp", "--stdio", ...flags], {
    stdio: ["pipe", "pipe", "inherit"],
    windowsHide: true,
  });
}

function manifestSeenFrom(place: string): string | [] {
  try {
    return module.createRequire(place).resolve("typescript/package.json");
  } catch {
    return [];
  }
}
