import { existsSync, lstatSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { displayPath, Report } from "../../plugin/compiler.ts";
import { identityOf, realPathOf, statsOf } from "./file-identity.ts";

/** All paths are absolute. */
export interface Plan {
  outputs: { source: string; target: string; text: string }[];
  /** The files that the sources import, directly or not, each with one that imports it. */
  imported: Map<string, string>;
  /** Files that are known to be no earlier output. */
  otherSources: string[];
}

/** Throws unless every target can be written without the loss of a source or of another output. */
export function checkTargets(plan: Plan): void {
  const faults = new Set([
    ...lossesIn(plan),
    ...clashesIn(plan),
    ...plan.outputs.flatMap(({ target }) => obstacleTo(target) ?? []),
  ]);
  if (faults.size > 0) throw new Report([...faults, "Nothing was written."].join("\n"));
}

function lossesIn({ outputs, imported, otherSources }: Plan): string[] {
  const byIdentity = (paths: string[]): Map<string, string> =>
    new Map(paths.map((path) => [identityOf(path), path]));
  const sources = byIdentity([...otherSources, ...outputs.map(({ source }) => source)]);
  const modules = byIdentity([...imported.keys()]);
  return outputs.flatMap(({ target, text }) => {
    const identity = identityOf(target);
    const [source, module] = [sources.get(identity), modules.get(identity)];
    const output = `The output${(source ?? module) === target ? "" : ` ${displayPath(target)}`}`;
    if (source)
      return `${output} would overwrite the source ${displayPath(source)}. Choose another --out-dir.`;
    if (!module || readFileSync(module, "utf8") === text) return [];
    const importer = displayPath(imported.get(module) as string);
    return `${output} would overwrite ${displayPath(module)}, which ${importer} depends on. Choose another --out-dir, or delete that file if it is earlier output.`;
  });
}

function clashesIn({ outputs }: Plan): string[] {
  const claims = new Map<string, { source: string; isFolder: boolean }>();
  const clashes: string[] = [];
  const claim = (place: string, source: string, isFolder: boolean): void => {
    const rival = claims.get(place);
    if (!rival) claims.set(place, { source, isFolder });
    if (!rival || (rival.isFolder && isFolder)) return;
    const both = [rival.source, source].map(displayPath).join(" and ");
    const verb = rival.isFolder || isFolder ? "need" : "become";
    clashes.push(
      `${both} would both ${verb} ${displayPath(place)}. Rename one, or name their common folder.`,
    );
  };
  for (const { source, target } of outputs) {
    let folder = realPathOf(dirname(target));
    claim(join(folder, basename(target)), source, false);
    for (; folder !== dirname(folder); folder = dirname(folder)) claim(folder, source, true);
  }
  return clashes;
}

function obstacleTo(target: string): string | undefined {
  const say = (path: string, what: string): string =>
    `${displayPath(path)} is ${what}. Move it, or choose another --out-dir.`;
  if (statsOf(target)?.isFile() === false) return say(target, "in the way of an output file");
  let [folder, missing] = [dirname(target), ""];
  while (!existsSync(folder) && folder !== dirname(folder))
    [folder, missing] = [dirname(folder), folder];
  if (!statsOf(folder)?.isDirectory()) return say(folder, "not a folder");
  const isBrokenLink = missing !== "" && lstatSync(missing, { throwIfNoEntry: false });
  return isBrokenLink ? say(missing, "a link that leads nowhere") : undefined;
}
