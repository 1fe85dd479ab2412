import { createRequire } from "node:module";
import type { System } from "typescript";
import { DECLARATION_FILE, isProjectSource } from "../../../plugin/compiler.ts";
import { renderForLinter } from "./render-for-linter.ts";

// Typed rules get the linted file from ESLint, but TypeScript reads the rest of the project itself.
// However typescript-eslint is told to build its programs, they all read through `sys.readFile`.

const TYPESCRIPT_MODULE = /[/\\]lib[/\\](?:typescript|tsserverlibrary)\.js$/;

const { cache: loadedModules } = createRequire(import.meta.url);
const wrapped = new WeakSet<System>();
let isLinting = false;

/**
 * Makes every TypeScript that is already loaded read renderings, until the returned function is called.
 * At other times, a compiler in the same process must get the files as they are.
 */
export function renderImportedFiles(): () => void {
  for (const path of Object.keys(loadedModules)) {
    if (!TYPESCRIPT_MODULE.test(path)) continue;
    const { sys } = Object(loadedModules[path]?.exports) as { sys?: System };
    if (sys && !wrapped.has(sys)) wrap(sys);
  }
  const stop = (): void => void (isLinting = false);
  isLinting = true;
  // Linting a file is synchronous, and ends without notice if a rule throws.
  queueMicrotask(stop);
  return stop;
}

/** The wrapper stays, because the project service keeps a copy of `sys`. */
function wrap(sys: System): void {
  const readFile = sys.readFile.bind(sys);
  wrapped.add(sys);
  sys.readFile = (filename, encoding) => {
    const code = readFile(filename, encoding);
    const isSource = isProjectSource(filename) && !DECLARATION_FILE.test(filename);
    if (!isLinting || !isSource || code === undefined) return code;
    return renderForLinter({ code, filename }).rendered?.text ?? code;
  };
}
