import { existsSync, readFileSync } from "node:fs";
import { isReport, lower, type HostOptions, type Lowered } from "../../plugin/compiler.ts";
import { lowerComponent } from "./component.ts";
import { COMPONENT_FILE } from "../shared/script-blocks.ts";

/**
 * Vite's names for a page's inline module: in a build or on the server, and in the dependency scan.
 * The scan cuts out a component's scripts in the same way.
 */
export const INLINE_SCRIPT =
  /^(.+)\?html-proxy&index=\d+\.js$|^virtual-module:(.+\.(?:html|vue|svelte))\?id=\d+$/;

export function fileOfScript(id: string): string | undefined {
  const [, served, scanned] = INLINE_SCRIPT.exec(id) ?? [];
  return served ?? scanned;
}

/** Reports a fault at its place in the page. */
export function lowerInlineScript(
  code: string,
  options: HostOptions,
  moduleType: string,
): Lowered | undefined {
  if (COMPONENT_FILE.test(options.filename)) return lowerScannedBlock(code, options, moduleType);
  const asModule: HostOptions = { ...options, formatRule: "module" };
  try {
    return lower(code, asModule);
  } catch (error) {
    const { filename } = options;
    const page = isReport(error) && existsSync(filename) ? readFileSync(filename, "utf8") : "";
    const start = page.indexOf(code);
    if (start > 0) lower(page.slice(0, start).replace(/./g, " ") + code, asModule);
    throw error;
  }
}

function lowerScannedBlock(code: string, options: HostOptions, type: string): Lowered | undefined {
  const { filename } = options;
  try {
    return lower(code, {
      ...options,
      filename: `${filename}.${type || "js"}`,
      formatRule: "module",
    });
  } catch (error) {
    lowerComponent(readFileSync(filename, "utf8"), options);
    throw error;
  }
}
