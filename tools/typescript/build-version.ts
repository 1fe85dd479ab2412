import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { configInputsFor, hash } from "../../plugin/compiler.ts";
import { checkOptionsIn } from "./check-options.ts";
import { isCheckedSource } from "./language-plugin.ts";

/** Stands for the operators of a project's files, in the version of tsc's build information. */
export class BuildVersions {
  private readonly byProject = new Map<unknown, Set<string>>();

  /** Notes the fingerprint now: under --watch, the config may change before the build is stored. */
  noteRendered(project: unknown, filename: string): void {
    const fingerprints = this.byProject.get(project) ?? new Set();
    this.byProject.set(project, fingerprints.add(configInputsFor({ filename }).fingerprint));
  }

  /** Before a project is built, its files are those that the stored information lists. */
  versionOf(project: unknown, buildInfoFile: string | undefined): string {
    const fingerprints =
      this.byProject.get(project) ??
      new Set(filesIn(buildInfoFile).map((filename) => configInputsFor({ filename }).fingerprint));
    return hash(JSON.stringify([[...fingerprints].sort(), checkOptionsIn(project)]));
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
    // Then tsc cannot use it either.
    return [];
  }
}
