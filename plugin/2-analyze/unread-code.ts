import type { Unread } from "../1-parse/tree.ts";

/** Thrown for a question whose answer may lie in statements that the parser left unread. */
export class NeedsWholeFile extends Error {}

const HOOK = /\buse(?:[A-Z\d]|\b)/;
const BEYOND_ASCII = /[^\w$]/;

/** Stands guard over each question about a file, so that leaving statements unread never changes the output. */
export class UnreadCode {
  private readonly parts: Unread[] = [];
  /** The compiler asks about few initials, mostly the underscore of its own names. */
  private readonly namesByInitial = new Map<string, Set<string>>();
  private mayHaveJsx = false;
  private mayHaveHook: boolean | undefined;
  private hasRefused = false;

  add(part: Unread): void {
    this.parts.push(part);
    this.mayHaveJsx ||= part.mayHaveJsx;
  }

  /** Runs work that calls users' code, which may catch a refusal or wrap it in an error of its own. */
  guard(work: () => void): void {
    try {
      work();
    } finally {
      this.refuseIf(this.hasRefused);
    }
  }

  /** For a question about any part of the file. */
  ruleOutAll(): void {
    this.refuseIf(this.parts.length > 0);
  }

  /** For a question about where a variable is declared, or whether it changes. */
  ruleOutBinding(name: string): void {
    if (this.parts[0]?.isFollowed(name) === false) this.ruleOutMention(name);
  }

  ruleOutMention(name: string): void {
    if (this.parts.length === 0) return;
    // Code beyond ASCII is always read, unless it is the name of an element.
    this.refuseIf(
      BEYOND_ASCII.test(name) ? this.mayHaveJsx : this.namesStartingWith(name.charAt(0)).has(name),
    );
  }

  ruleOutReact(): void {
    this.mayHaveHook ??= this.parts.some(({ text }) => HOOK.test(text));
    this.refuseIf(this.mayHaveJsx || this.mayHaveHook);
  }

  private refuseIf(isUnsure: boolean): void {
    if (!isUnsure) return;
    this.hasRefused = true;
    throw new NeedsWholeFile();
  }

  private namesStartingWith(initial: string): Set<string> {
    const known = this.namesByInitial.get(initial);
    if (known) return known;
    const pattern = new RegExp(String.raw`[${initial}](?<![\w$].|[^.]\..)[\w$]*`, "g");
    const all = this.parts.map(({ text }) => text).join(" ");
    const names = new Set(all.match(pattern));
    this.namesByInitial.set(initial, names);
    return names;
  }
}
