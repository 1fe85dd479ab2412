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
} from "../../plugin/compiler.ts";
import { convertAll, findInputs, skip, type Input } from "./inputs.ts";
import { printAll } from "./outputs.ts";
import { writeFiles } from "./write-files.ts";

interface Ejected {
  filename: string;
  text: string;
  isChanged: boolean;
}

export function eject(args: string[]): number {
  const options = { write: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const files = convertAll(realFiles(findInputs(positionals)), ({ filename }) =>
    ejectFile(filename),
  );
  const changed = files.filter(({ isChanged }) => isChanged);
  if (values.write) rewrite(changed);
  else printAll(files.length === 1 ? files : changed, { withNames: files.length > 1 });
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

function ejectFile(filename: string): Ejected {
  const { code, mark } = readSource(filename);
  let text: string;
  try {
    text = render({ code, filename }, "eject")?.text ?? code;
  } catch (error) {
    throw reportOn(error, { code, filename });
  }
  // The source is about to be overwritten, so the result is read back first.
  const result = text === code ? undefined : parseSource({ code: text, filename });
  if (result && (!result.file || result.isOurs)) {
    throw new Report(
      `${displayPath(filename)}: the rewritten file would not be plain code, so nothing was written. Use \`fp-equal compile\` for it.`,
    );
  }
  return { filename, text: mark + text, isChanged: text !== code };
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
