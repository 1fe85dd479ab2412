import { isProjectSource, lower, type HostOptions } from "../../plugin/compiler.ts";
import { lowerComponent } from "./component.ts";
import { isProjectComponent } from "../shared/script-blocks.ts";

export function isProjectFile(filename: string): boolean {
  return isProjectSource(filename) || isProjectComponent(filename);
}

/** The text of a module or a component as plain code. Any other file's text is left as it is. */
export function loweredText(code: string, options: HostOptions): string {
  if (isProjectComponent(options.filename)) return lowerComponent(code, options)?.code ?? code;
  return (isProjectSource(options.filename) && lower(code, options)?.code) || code;
}
