import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { render } from "../render/render.ts";
import { parseSource } from "../source/parse-source.ts";
import { readSource } from "../source/read-source.ts";
import { displayPath, Report, reportOn } from "../source/report.ts";
import { convertAll, findInputs } from "./inputs.ts";
import { printAll } from "./outputs.ts";

interface Ejected {
  filename: string;
  text: string;
  isChanged: boolean;
}

export function eject(args: string[]): number {
  const options = { write: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const files = convertAll(findInputs(positionals), ({ filename }) => ejectFile(filename));
  const changed = files.filter(({ isChanged }) => isChanged);
  if (values.write) writeAtomically(changed);
  else printAll(files.length === 1 ? files : changed, { withNames: files.length > 1 });
  return 0;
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

/** Every new text is on disk before the first file is replaced, and a rename is all or nothing. */
function writeAtomically(files: Ejected[]): void {
  const targets = new Map(files.map(({ filename, text }) => [realpathSync(filename), text]));
  const draftOf = (target: string): string => `${target}.${process.pid}.ejected`;
  try {
    for (const [target, text] of targets) {
      writeFileSync(draftOf(target), text, { flag: "wx", flush: true });
      chmodSync(draftOf(target), statSync(target).mode);
    }
    for (const target of targets.keys()) {
      renameSync(draftOf(target), target);
      console.log(`Rewrote ${displayPath(target)}`);
    }
  } finally {
    for (const target of targets.keys()) rmSync(draftOf(target), { force: true });
  }
}
