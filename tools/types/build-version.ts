import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { configInputsFor, hash } from "../../plugin/compiler.ts";
import { optionsVersionOf } from "./check-options.ts";
import { isCheckedSource } from "./language-plugin.ts";
import type { WatchedInputs } from "./watched-inputs.ts";

/** Stands for the operators of a project's files, in the version of tsc's build information. */
export class BuildVersions {
  private readonly byProject = new Map<unknown, Set<string>>();
  private readonly watched: WatchedInputs | undefined;

  /** @param watched Learns of every config, also of a project that is up to date and so not read. */
  constructor(watched?: WatchedInputs) {
    this.watched = watched;
  }

  /** Notes the fingerprint now: under --watch, the config may change before the build is stored. */
  noteRendered(project: unknown, filename: string): void {
    const fingerprints = this.byProject.get(project) ?? new Set();
    this.byProject.set(project, fingerprints.add(this.fingerprintOf(filename)));
  }

  /** Before a project is built, its files are those that the stored information lists. */
  versionOf(project: unknown, buildInfoFile: string | undefined): string {
    this.watched?.noteOptions(project);
    const fingerprints =
      this.byProject.get(project) ??
      new Set(filesIn(buildInfoFile).map((filename) => this.fingerprintOf(filename)));
    return hash(JSON.stringify([[...fingerprints].sort(), optionsVersionOf(project)]));
  }

  private fingerprintOf(filename: string): string {
    return this.watched?.noteConfigOf(filename) ?? configInputsFor({ filename }).fingerprint;
  }
}

function filesIn(buildInfoFile: string | undefined): string[] {
  if (!buildInfoFile) return [];
  try {
    // A build that is not incremental lists only its root files.
    const { fileNames, root } = JSON.parse(readFileSync(buildInfoFile, "utf8"));
    return ((fileNames ?? root) as string[])
      .map((name) => resolve(dirname(buildInfoFile), name))
      .filter((name) => isCheckedSource(name) || name.endsWith(".vue"));
  } catch {
    // Build information that we cannot read is of no use to tsc either.
    return [];
  }
}
