// Loaded by Mocha before the tests, this turns them, and the processes that they start, to the source.
import Module from "node:module";
import { join, sep } from "node:path";
import { ROOT, STRIPPED } from "../../scripts/sources.js";

const isFirstProcess = process.env.FP_EQUAL_TESTED !== STRIPPED;
const redirect = new URL("redirect.js", import.meta.url);

if (isFirstProcess) {
  process.env.FP_EQUAL_TESTED = STRIPPED;
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --enable-source-maps --import ${redirect}`;
  (await import("../../scripts/strip.js")).stripSource();
}
process.setSourceMapsEnabled(true);
await import(redirect);

// Mocha tries `require` before `import`, and on Node 20 a required test would import dist/ past the redirect.
const requireScript = Module._extensions[".js"];
Module._extensions[".js"] = (module, file) => {
  if (file.startsWith(join(ROOT, "test", sep))) throw new Error(`${file} must be imported.`);
  requireScript(module, file);
};
