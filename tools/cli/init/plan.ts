import { existsSync, readFileSync } from "node:fs";
import { messageOf, Report, spanOf, splitMark } from "../../../plugin/compiler.ts";
import { CannotEdit, ConfigText } from "./config-text.ts";
import { settingAt } from "./settings.ts";

interface Manifest {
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
  readonly notes: Set<string> = new Set();
  /** As they stand in the plan, since one script may run several tools. */
  readonly scripts: Record<string, string> = {};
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
    for (const [name, script] of Object.entries(Object(this.manifest.scripts))) {
      if (typeof script === "string") this.scripts[name] = script;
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

  /** Changes a value in package.json. */
  replaceString(keys: string[], value: string, summary: string): void {
    const lines = `"${keys.at(-1)}": ${JSON.stringify(value)}`;
    this.edit("package.json", { summary, lines }, (config) => {
      const { start, end } = spanOf(settingAt(config, keys).node);
      return config.edited([start, end, JSON.stringify(value)]);
    });
  }

  ask(request: string, lines: string): void {
    this.notes.add(`${request}\n${lines.replace(/^/gm, "    ")}`);
  }
}
