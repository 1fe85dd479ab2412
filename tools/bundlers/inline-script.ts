import { existsSync, readFileSync } from "node:fs";
import { isReport, lower, type HostOptions, type Lowered } from "../../plugin/compiler.ts";

/** Vite's names for a page's inline module: in a build or on the server, and in the dependency scan. */
export const INLINE_SCRIPT = /^(.+)\?html-proxy&index=\d+\.js$|^virtual-module:(.+\.html)\?id=\d+$/;

export function htmlFileOf(id: string): string | undefined {
  const [, served, scanned] = INLINE_SCRIPT.exec(id) ?? [];
  return served ?? scanned;
}

/** Reports a fault at its place in the page. */
export function lowerInlineScript(code: string, options: HostOptions): Lowered | undefined {
  const asModule: HostOptions = { ...options, reader: "module" };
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
