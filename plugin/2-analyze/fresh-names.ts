import { faultOfWord } from "../operators/names.ts";
import type { SourceFile } from "./source-file.ts";

/** Names that nothing in the file uses. */
export class FreshNames {
  private readonly file: SourceFile;
  private readonly prefix: string;
  private readonly counts = new Map<string, number>();
  readonly given = new Set<string>();

  /** @param prefix An underscore marks a name as the compiler's. Code for people goes without. */
  constructor(file: SourceFile, prefix: string) {
    this.prefix = prefix;
    this.file = file;
  }

  next(hint: string): string {
    const word = hint.replace(/[^\w$]/g, "").replace(/^[_\d]+|\d+$/g, "");
    const stem = this.prefix + (faultOfWord(word) ? "operator" : word);
    let count = this.counts.get(stem) ?? 0;
    let name: string;
    do name = ++count === 1 ? stem : `${stem}${count}`;
    while (this.file.hasName(name));
    this.counts.set(stem, count);
    this.given.add(name);
    return name;
  }
}
