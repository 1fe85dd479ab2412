import { ConfigError, messageOf } from "../source/compile-error.ts";
import { Refusal } from "./fields.ts";
import { isWord, SPACED_NAMES } from "./names.ts";
import { negationOf, OR, type Operator, type SubOp } from "./operator.ts";
import type { Registry } from "./registry.ts";

/** What a spelling stands for at some point of a file. */
export interface Spelling<Entry = Operator> {
  text: string;
  entry: Entry;
  /** `forbidden` means that the entry's `permit` refuses this file. */
  state: "on" | "off" | "forbidden";
}

type Spellings = ReadonlyMap<string, Spelling<Operator | SubOp>>;

/**
 * The operators and sub-ops in force at some point of a file. A scope never changes, so leaving a
 * block, or abandoning a speculative parse, is only a matter of going back to an earlier one.
 */
export class OperatorScope {
  private readonly spellings: Spellings;
  private symbols: Spelling[] | undefined;

  private constructor(spellings: Spellings) {
    this.spellings = spellings;
  }

  static atStartOf(filename: string | undefined, registry: Registry): OperatorScope {
    const spellings = new Map<string, Spelling<Operator | SubOp>>();
    for (const [text, entry] of registry.entries) {
      const startsOn = entry.kind === "operator" && entry.hintKey === undefined;
      const state = !isPermitted(entry, filename) ? "forbidden" : startsOn ? "on" : "off";
      spellings.set(text, { text, entry, state });
    }
    return new OperatorScope(spellings);
  }

  operator(text: string): Spelling | undefined {
    const spelling = this.spellings.get(text);
    return spelling?.entry.kind === "operator" ? (spelling as Spelling) : undefined;
  }

  /** The same, for a word between two operands, which may also be the `or` of patterns. */
  infixWord(text: string): Spelling | undefined {
    return this.operator(text) ?? (text === OR.name ? { text, entry: OR, state: "on" } : undefined);
  }

  enabledSubOp(name: string): SubOp | undefined {
    const spelling = this.spellings.get(name);
    return spelling?.state === "on" && spelling.entry.kind === "subOp" ? spelling.entry : undefined;
  }

  operators(): Spelling[] {
    return [...this.spellings.keys()].flatMap((text) => this.operator(text) ?? []);
  }

  /** The longest symbol operator that `input` spells at `index`, whether it is on or not. */
  symbolAt(input: string, index: number): Spelling | undefined {
    this.symbols ??= this.operators()
      .filter(({ text }) => isSymbol(text))
      .sort((a, b) => b.text.length - a.text.length);
    return this.symbols.find(({ text }) => input.startsWith(text, index));
  }

  /** Adds a declared operator, or another spelling for a registered one. */
  withOperator(text: string, entry: Operator): OperatorScope {
    const original = this.spellings.get(entry.name);
    const state = original?.entry === entry ? original.state : "on";
    const spellings = new Map(this.spellings).set(text, { text, entry, state });
    if (text === entry.name) redirectNegations(spellings, entry);
    return new OperatorScope(spellings);
  }

  switched(key: string, state: "on" | "off"): OperatorScope {
    const affected = [...this.spellings.values()].filter(
      ({ text, entry }) => key === text || key === entry.name || key === entry.hintKey,
    );
    if (affected.length === 0) {
      throw new Refusal(`"${key}" is no hint key, operator or sub-op. Known here: ${this.keys()}`);
    }
    const spellings = new Map(this.spellings);
    for (const spelling of affected) {
      if (spelling.state !== "forbidden") spellings.set(spelling.text, { ...spelling, state });
    }
    return new OperatorScope(spellings);
  }

  private keys(): string {
    const keys = [...this.spellings.values()].flatMap(({ text, entry }) => [text, entry.hintKey]);
    return [...new Set(keys)].filter((key) => key !== undefined).join(" ");
  }
}

/** A declared `∈` hides the built-in one from `∉` too, or both could be true of the same operands. */
function redirectNegations(
  spellings: Map<string, Spelling<Operator | SubOp>>,
  base: Operator,
): void {
  for (const spelling of spellings.values()) {
    if (spelling.entry.kind !== "operator" || spelling.entry.negates !== base.name) continue;
    const entry = { ...spelling.entry, ...negationOf(base) };
    spellings.set(spelling.text, { ...spelling, entry });
    redirectNegations(spellings, entry);
  }
}

function isSymbol(text: string): boolean {
  return !isWord(text) && !SPACED_NAMES.includes(text);
}

function isPermitted(entry: Operator | SubOp, filename: string | undefined): boolean {
  try {
    return entry.permits ? entry.permits(filename) : true;
  } catch (error) {
    const message = `${entry.origin}: the permit of "${entry.name}" threw: ${messageOf(error)}`;
    throw new ConfigError(message, { cause: error });
  }
}
