import { readdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { DECLARATION_FILE, notASourceFile, SOURCE_FILE } from "../source/file-kinds.ts";
import { isReport, Report } from "../source/report.ts";

export interface Input {
  filename: string;
  /** Its path below the folder that was named, or its bare name if it was named itself. */
  name: string;
}

/** The source files at these paths. Folders are searched, less node_modules and hidden entries. */
export function findInputs(paths: string[], skippedFolder?: string): Input[] {
  if (paths.length === 0)
    throw new Report("Name at least one file or folder. See fp-equal --help.");
  const search = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules" || path === skippedFolder)
        return [];
      if (entry.isDirectory()) return search(path);
      return SOURCE_FILE.test(path) && !DECLARATION_FILE.test(path) ? [path] : [];
    });

  const inputs = paths.flatMap((given): Input[] => {
    const path = resolve(given);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new Report(`${given} does not exist. Check the path.`);
    if (stats.isDirectory()) {
      return search(path)
        .sort()
        .map((filename) => ({ filename, name: relative(path, filename) }));
    }
    if (SOURCE_FILE.test(path)) return [{ filename: path, name: basename(path) }];
    throw notASourceFile(given);
  });
  if (inputs.length === 0) throw new Report(`There is no source file in ${paths.join(", ")}.`);
  return [...new Map(inputs.map((input) => [input.filename, input])).values()];
}

/** Converts every input before anything is written, and reports the faults of all of them at once. */
export function convertAll<Output>(inputs: Input[], convert: (input: Input) => Output): Output[] {
  const faults = new Set<string>();
  const outputs = inputs.flatMap((input) => {
    try {
      return [convert(input)];
    } catch (error) {
      if (!isReport(error)) throw error;
      faults.add(error.message);
      return [];
    }
  });
  if (faults.size > 0) throw new Report([...faults].join("\n\n"));
  return outputs;
}
