import type { NodePath } from "@babel/core";

type Scope = NodePath["scope"];

/** Names that nothing in the file uses. Babel 7's `generateUid` recounts from 1 for each name. */
export class FreshNames {
  private readonly programScope: Scope;
  private readonly counts = new Map<string, number>();
  private readonly given = new Set<string>();

  constructor(programScope: Scope) {
    this.programScope = programScope;
  }

  next(hint: string): string {
    const stem = `_${hint.replace(/[^\w$]/g, "").replace(/^_+|\d+$/g, "") || "operator"}`;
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
