import { displayPath } from "../../plugin/compiler.ts";

/** Prints files one after another, each under its name if there are several. */
export function printAll(
  outputs: { filename: string; text: string }[],
  { withNames = outputs.length > 1 } = {},
): void {
  for (const { filename, text } of outputs) {
    const ending = text.endsWith("\n") ? "" : "\n";
    process.stdout.write(withNames ? `// ${displayPath(filename)}\n${text}${ending}` : text);
  }
}
