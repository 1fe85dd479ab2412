import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Rolldown } from "tsdown";
import { ROOT } from "./babel.js";

// No entry of the package shows whether a file was parsed, so the compiler's own face is built here.

mkdirSync(join(ROOT, "node_modules/.cache"), { recursive: true });
const folder = mkdtempSync(join(ROOT, "node_modules/.cache/compiler-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
await Rolldown.build({
  input: join(ROOT, "plugin/compiler.ts"),
  platform: "node",
  external: (name) => /^(?:@|node:|import-meta)/.test(name),
  output: { dir: folder },
});

const built = pathToFileURL(join(folder, "compiler.js"));
export const { lower, mayBeOurs, parseSource } = await import(built);
