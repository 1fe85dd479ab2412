import { existsSync, lstatSync, statSync } from "node:fs";
import { displayPath } from "../../plugin/compiler.ts";
import { checkTargets } from "./check-targets.ts";
import { statsOf } from "./file-identity.ts";
import { findImported, hasOperators, type Importer } from "./imported-files.ts";
import { writeFiles } from "../shared/write-files.ts";

export interface CompiledFile extends Importer {
  target: string;
  text: string;
}

/** Writes all of the files, or none if that would cost a source. */
export function writeCompiled(files: CompiledFile[], outDir: string): void {
  const replaced = files.map(({ target }) => target).filter(existsSync);
  checkTargets({
    outputs: files.map(({ filename, target, text }) => ({ source: filename, target, text })),
    imported: replaced.length > 0 ? findImported(files, outDir) : new Map(),
    otherSources: replaced.filter(hasOperators),
  });
  const links = files.filter(({ target }) =>
    lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(),
  );
  writeFiles(files.map((file) => ({ path: file.target, text: file.text, mode: modeOf(file) })));
  for (const { target } of links)
    console.warn(`Replaced the link ${displayPath(target)} with a file.`);
}

/** The source's mode. An output that someone has made executable stays so. */
function modeOf({ filename, target }: CompiledFile): number {
  return (statSync(filename).mode & 0o777) | (Number(statsOf(target)?.mode ?? 0) & 0o111);
}
