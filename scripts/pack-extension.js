// Packs the VS Code extension from tools/vscode and the build.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import grammars from "../dist/grammars.mjs";

const read = (file) => readFileSync(file, "utf8");
const { name, version } = JSON.parse(read("package.json"));
const manifest = JSON.parse(read("tools/vscode/manifest.json"));
const pathOf = ({ scopeName }) => `syntaxes/${scopeName}.json`;

manifest.contributes.grammars = grammars.map((grammar) => ({
  scopeName: grammar.scopeName,
  injectTo: grammar.injectTo,
  path: pathOf(grammar),
}));

const files = {
  "package.json": { ...manifest, version, dependencies: { [name]: version } },
  "main.js":
    "// VS Code turns an extension off in an untrusted workspace only if it has a main file.\n",
  "README.md": read("tools/vscode/README.md"),
  LICENSE: read("LICENSE"),
  ".vscodeignore": "",
  // TypeScript's server looks for a plugin only in a node_modules.
  [`node_modules/${name}/package.json`]: { name, version },
  [`node_modules/${name}/typescript.js`]: read("dist/vscode-plugin.cjs"),
  ...Object.fromEntries(grammars.map((grammar) => [pathOf(grammar), grammar])),
};

const folder = mkdtempSync(join(tmpdir(), "fp-equal-extension-"));
try {
  for (const [path, content] of Object.entries(files)) {
    const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  // With a fixed date in the archive, each build gives the same bytes.
  process.env.SOURCE_DATE_EPOCH ??= "1000000000";
  // vsce lists the files, which would land in the output of `npm pack`.
  console.log = () => {};
  await createVSIX({
    cwd: folder,
    packagePath: resolve("dist/fp-equal.vsix"),
    useYarn: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(folder, { recursive: true });
}
