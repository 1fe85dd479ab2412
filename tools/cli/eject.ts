import { realpathSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import {
  displayPath,
  parseSource,
  readSource,
  render,
  Report,
  reportOn,
  SOURCE_FILE,
  type Readable,
  type Trusted,
} from "../../plugin/compiler.ts";
import { Lines } from "../shared/lines.ts";
import { convertAll, findInputs, skip, type Input } from "./inputs.ts";
import { printAll } from "./outputs.ts";
import { survey } from "./survey.ts";
import { writeFiles } from "../shared/write-files.ts";

interface Ejected {
  filename: string;
  text: string;
  isChanged: boolean;
  /** Each doubt says `file:line: reason`. */
  doubts: string[];
}

export function eject(args: string[]): number {
  const options = {
    write: { type: "boolean" },
    "trust-types": { type: "boolean" },
    project: { type: "string" },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.project !== undefined && !values["trust-types"])
    throw new Report("--project names the tsconfig for --trust-types. Give both, or neither.");
  const inputs = realFiles(findInputs(positionals));
  const trusted = values["trust-types"] ? survey(values.project) : undefined;
  const files = convertAll(inputs, ({ filename }) =>
    ejectFile(filename, trusted && (trusted.get(realpathSync(filename)) ?? new Set())),
  );
  const changed = files.filter(({ isChanged }) => isChanged);
  if (values.write) rewrite(changed);
  else printAll(files.length === 1 ? files : changed, { withNames: files.length > 1 });
  const doubts = files.flatMap((file) => file.doubts);
  const advice = trusted
    ? ""
    : "\nWith --trust-types, eject writes ===, switch and instanceof where the types allow.";
  if (doubts.length > 0)
    console.error(
      `Run tsc. It may narrow less than fp-equal check did here:\n${doubts.join("\n")}${advice}`,
    );
  return 0;
}

/** Each file once, where it really is. A link that was not named must not lead the rewriting elsewhere. */
function realFiles(inputs: Input[]): Input[] {
  const files = new Map<string, Input>();
  for (const input of inputs.filter(({ isFoundLink }) => !isFoundLink)) {
    const real = realpathSync(input.filename);
    // The extension decides the dialect.
    files.set(real, SOURCE_FILE.test(real) ? { ...input, filename: real } : input);
  }
  for (const { filename } of inputs.filter(({ isFoundLink }) => isFoundLink)) {
    const real = realpathSync(filename);
    if (!files.has(real)) skip(filename, `a link to ${displayPath(real)}. Name that to include it`);
  }
  return [...files.values()];
}

function ejectFile(filename: string, trusted: Trusted | undefined): Ejected {
  const { code, mark } = readSource(filename);
  let rendered: Readable | undefined;
  try {
    rendered = render({ code, filename, trusted }, "eject");
  } catch (error) {
    throw reportOn(error, { code, filename });
  }
  const text = rendered?.text ?? code;
  // The source is about to be overwritten, so the result is read back first.
  const result = text === code ? undefined : parseSource({ code: text, filename });
  if (result && (!result.file || result.isOurs)) {
    throw new Report(
      `${displayPath(filename)}: the rewritten file would not be plain code, so nothing was written. Use \`fp-equal compile\` for it.`,
    );
  }
  return {
    filename,
    text: mark + text,
    isChanged: text !== code,
    doubts: rendered ? doubtsIn(filename, rendered) : [],
  };
}

/** The lines are those of the new text. */
function doubtsIn(filename: string, { text, segments, remarks }: Readable): string[] {
  if (remarks.length === 0) return [];
  const lines = new Lines(text);
  const outputAt = new Map<number, number>();
  for (const { kind, source, output } of segments.toReversed()) {
    if (kind !== "import") outputAt.set(source.start, output.start);
  }
  const placed = remarks.map(({ start, message }) => ({
    ...lines.placeOf(outputAt.get(start) ?? 0),
    message,
  }));
  const listed = placed
    .sort((a, b) => a.line - b.line)
    .map(({ line, message }) => `${displayPath(filename)}:${line}: ${message}`);
  return [...new Set(listed)];
}

function rewrite(ejected: Ejected[]): void {
  const files = ejected.map(({ filename, text }) => {
    const { mode, nlink } = statSync(filename);
    return { path: realpathSync(filename), text, mode, hasOtherNames: nlink > 1 };
  });
  writeFiles(files, { flush: true });
  for (const { path, hasOtherNames } of files) {
    const remark = hasOtherNames ? ", apart from its hard links" : "";
    console.log(`Rewrote ${displayPath(path)}${remark}`);
  }
}
