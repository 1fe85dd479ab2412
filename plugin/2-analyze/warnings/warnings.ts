import type { types as t } from "@babel/core";

/** Outside TypeScript's own range. The manual lists them, so a code is never given to another kind. */
export const CODES = {
  syntax: 990001,
  negatedOperand: 990002,
  unlinked: 990003,
  notExhaustive: 990004,
  notCallable: 990005,
  alternatives: 990101,
  notNumeric: 990102,
  fieldNamedCheck: 990103,
  globalInPattern: 990104,
  mixedChain: 990105,
  assignedFirst: 990106,
  dotOfNumber: 990107,
  underscoreInScope: 990108,
  unreachable: 990109,
  unknownKey: 990110,
  unknownValue: 990111,
} as const;

export type Severity = "warning" | "error";

/** What is said of code that compiles. */
export interface Finding {
  start: number;
  end: number;
  code: number;
  severity: Severity;
  message: string;
}

/** The findings whose text is the same everywhere. Those that need the types must be among them. */
export const FIXED_MESSAGES = {
  notCallable:
    "An operator needs a function here. Write one that takes the operands: `(a, b) => …`.",
  notNumeric:
    "`∈` and `∉` compare as numbers, and neither side here is one. To compare as text, write `elem` or `not elem`.",
  unreachable:
    "No value reaches this label: the topic's type has none that fits, or earlier labels take them all. Remove it, or move it up.",
  unknownKey: "The topic's type has no such field. Correct its name, or add it to the type.",
  unknownValue: "The topic's type has no such value here. Correct it, or widen the type.",
};

export type TypedWarning = keyof typeof FIXED_MESSAGES;

const SILENCER = /^[\s*]*fp-equal-ignore(?![\w-])/;

export interface WarningOptions {
  /** What a warning counts as. */
  warnings: Severity | "off";
  /** Also reports a literal that can never match, and `!x is C`, as errors. */
  strict: boolean;
}

/** The warnings about one file. */
export class Warnings {
  readonly findings: Finding[] = [];
  private readonly options: WarningOptions;
  private readonly silentLines = new Set<number>();

  constructor(code: string, comments: t.Comment[], options: WarningOptions) {
    this.options = options;
    for (const { value, loc } of comments) {
      if (!loc || !SILENCER.test(value)) continue;
      const { index, column, line } = loc.start;
      const isAlone = /^\s*\{?$/.test(code.slice(index - column, index));
      this.silentLines.add(line).add(isAlone ? loc.end.line + 1 : line);
    }
  }

  add(kind: keyof typeof CODES, at: Loc | null | undefined, message: string): void {
    const severity = this.severityAt(kind, at);
    if (!at || !severity) return;
    const [start, end] = [at.start.index, at.end.index];
    this.findings.push({ start, end, code: CODES[kind], severity, message });
  }

  /** Gives nothing where such a warning is silenced, or has been given. */
  severityAt(kind: keyof typeof CODES, at: Loc | null | undefined): Severity | undefined {
    const { warnings, strict } = this.options;
    if (kind === "negatedOperand") return strict ? "error" : undefined;
    if (!at || warnings === "off" || this.silentLines.has(at.start.line)) return undefined;
    const isGiven = ({ code, start }: Finding): boolean =>
      code === CODES[kind] && start === at.start.index;
    return this.findings.some(isGiven) ? undefined : warnings;
  }
}

type Loc = Pick<t.SourceLocation, "start" | "end">;
