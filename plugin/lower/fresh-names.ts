import type { NodePath } from "@babel/core";
import { faultOfWord } from "../operators/names.ts";

type Scope = NodePath["scope"];

/** Names that nothing in the file uses. Babel 7's `generateUid` recounts from 1 for each name. */
export class FreshNames {
  private readonly programScope: Scope;
  private readonly prefix: string;
  private readonly counts = new Map<string, number>();
  private readonly given = new Set<string>();

  /** @param prefix An underscore marks a name as the compiler's. Code for people goes without. */
  constructor(programScope: Scope, prefix = "_") {
    this.prefix = prefix;
    this.programScope = programScope;
  }

  next(hint: string): string {
    const word = hint.replace(/[^\w$]/g, "").replace(/^[_\d]+|\d+$/g, "");
    const stem = this.prefix + (faultOfWord(word) ? "operator" : word);
    let count = this.counts.get(stem) ?? 0;
    let name: string;
    do name = ++count === 1 ? stem : `${stem}${count}`;
    while (this.isInSource(name));
    this.counts.set(stem, count);
    this.given.add(name);
    return name;
  }

  isInSource(name: string): boolean {
    return this.programScope.hasReference(name) || this.programScope.hasGlobal(name);
  }

  isGenerated(name: string): boolean {
    return this.given.has(name);
  }
}
