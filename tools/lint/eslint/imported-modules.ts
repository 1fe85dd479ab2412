import fs from "node:fs";
import { DECLARATION_FILE, isProjectSource } from "../../../plugin/compiler.ts";
import { renderForLinter } from "./render-for-linter.ts";

// eslint-plugin-import reads each imported file from disk, and gives it to the user's parser
// without a processor. It offers no hook, but it can be told by the form of its call.

const asksForText = (options: unknown): boolean => Object(options).encoding === "utf8";

/** Makes that plugin read renderings, until the returned function is called. */
export function renderImportedModules(): () => void {
  const original = fs.readFileSync;
  let isOn = true;
  const wrapper = (...args: Parameters<typeof original>): ReturnType<typeof original> => {
    const [[filename, options], code] = [args, original(...args)];
    if (!isOn || typeof filename !== "string" || !asksForText(options)) return code;
    if (!isProjectSource(filename) || DECLARATION_FILE.test(filename)) return code;
    // Rendering loads the config, which must get files as they are.
    isOn = false;
    const { rendered } = renderForLinter({ code: code as string, filename });
    isOn = true;
    return rendered?.text ?? code;
  };
  fs.readFileSync = wrapper as typeof original;
  const stop = (): void => {
    // Whoever loaded meanwhile may have kept the wrapper.
    isOn = false;
    if (fs.readFileSync === wrapper) fs.readFileSync = original;
  };
  // Linting a file is synchronous, and ends without notice if a rule throws.
  queueMicrotask(stop);
  return stop;
}
