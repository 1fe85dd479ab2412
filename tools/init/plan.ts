import { existsSync, readFileSync } from "node:fs";
import { messageOf, Report, splitMark } from "../../plugin/compiler.ts";
import { CannotEdit, ConfigText } from "./config-text.ts";

interface Manifest {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  [field: string]: unknown;
}

export interface Change {
  /** Absent for a new file. */
  before: string | undefined;
  after: string;
  summaries: string[];
}

/** What `init` will do in the current folder. Nothing is written until all of it is known. */
export class Plan {
  readonly manifest: Manifest;
  readonly changes: Map<string, Change> = new Map();
  /** What is left for the user to do or to know. */
  readonly notes: string[] = [];
  needsInstall = false;

  constructor() {
    const text = this.read("package.json");
    if (text === undefined) {
      throw new Report("There is no package.json here. Run fp-equal init in the project's folder.");
    }
    try {
      this.manifest = Object(JSON.parse(splitMark(text).code));
    } catch (error) {
      throw new Report(`package.json: ${messageOf(error)}. Mend it, and run fp-equal init again.`);
    }
  }

  has(dependency: string): boolean {
    return dependency in { ...this.manifest.dependencies, ...this.manifest.devDependencies };
  }

  read(name: string): string | undefined {
    return (
      this.changes.get(name)?.after ?? (existsSync(name) ? readFileSync(name, "utf8") : undefined)
    );
  }

  write(name: string, after: string, summary: string): void {
    const { before, summaries } = this.changes.get(name) ?? {
      before: this.read(name),
      summaries: [],
    };
    if (after !== this.read(name)) {
      this.changes.set(name, { before, after, summaries: [...summaries, summary] });
    }
  }

  /**
   * @param edit Gives the new text, or nothing if the config is set up already.
   * @param lines What the user is to add if the config cannot be edited.
   */
  edit(
    name: string,
    { summary, lines }: { summary: string; lines: string },
    edit: (config: ConfigText) => string | undefined,
  ): void {
    try {
      const after = edit(new ConfigText(name, this.read(name) as string));
      if (after !== undefined) this.write(name, after, summary);
    } catch (error) {
      if (!(error instanceof CannotEdit)) throw error;
      this.ask(`${name} ${error.message}, so it is left alone. Add this yourself:`, lines);
    }
  }

  ask(request: string, lines: string): void {
    this.notes.push(`${request}\n${lines.replace(/^/gm, "    ")}`);
  }
}
