import { basename, dirname } from "node:path";
import {
  configInputsFor,
  displayPath,
  messageOf,
  type CheckOptions,
} from "../../../plugin/compiler.ts";
import type { Disk } from "./disk.ts";
import { Projects } from "./projects.ts";
import { View } from "./view.ts";

const CONFIG = /^(?:[jt]sconfig\.json|infix\.config\.\w+)$/;

/** Makes views, and knows on which other files they depend. */
export class Renderer {
  projects: Projects = new Projects();
  private readonly disk: Disk;
  private readonly warn: (message: string) => void;
  private readonly inputs = new Set<string>();
  private readonly foldersWithKnownInputs = new Set<string>();

  constructor(disk: Disk, warn: (message: string) => void) {
    this.disk = disk;
    this.warn = warn;
  }

  render(filename: string, code: string, isSaved: boolean): View | undefined {
    try {
      const view = View.of({ filename, code, options: this.optionsFor(filename) }, isSaved);
      // A config may give operators to a file that has none yet. What a `newOp` reads shows only in use.
      if (view || !this.foldersWithKnownInputs.has(dirname(filename))) this.watchInputsOf(filename);
      return view;
    } catch (error) {
      this.warn(`The operators of ${displayPath(filename)} cannot be read: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Takes note of changes on disk, and says whether any file may now render in another way. */
  isOutdatedBy(paths: string[], views: View[]): boolean {
    // A tsconfig may extend a file of any name.
    const hasJson = paths.some((path) => path.endsWith(".json"));
    if (hasJson) this.projects = new Projects();
    const hasOtherOptions = ({ input }: View): boolean =>
      JSON.stringify(input.options) !== JSON.stringify(this.optionsFor(input.filename));
    const isOutdated =
      paths.some((path) => this.inputs.has(path) || CONFIG.test(basename(path))) ||
      (hasJson && views.some(hasOtherOptions));
    if (isOutdated) this.foldersWithKnownInputs.clear();
    return isOutdated;
  }

  private optionsFor(filename: string): CheckOptions {
    return { ...this.projects.optionsFor(filename), isInEditor: true };
  }

  private watchInputsOf(filename: string): void {
    this.foldersWithKnownInputs.add(dirname(filename));
    const { files, missing } = configInputsFor({ filename });
    for (const path of [...files, ...missing].filter((each) => !this.inputs.has(each))) {
      this.inputs.add(path);
      this.disk.addFile(path);
    }
  }
}
