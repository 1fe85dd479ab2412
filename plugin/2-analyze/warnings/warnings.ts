import type { types as t } from "@babel/core";
import { importTextOf, nameInLink } from "../../operators/links.ts";

/** Outside TypeScript's own range. The manual lists them, so a code is never given to another kind. */
export const CODES = {
  syntax: 990001,
  negatedOperand: 990002,
  unlinked: 990003,
  alternatives: 990101,
  notNumeric: 990102,
  fieldNamedCheck: 990103,
  globalInPattern: 990104,
  mixedChain: 990105,
  assignedFirst: 990106,
  dotOfNumber: 990107,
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

/** The warnings whose text is the same everywhere. Those that need the types must be among them. */
export const FIXED_MESSAGES = {
  notNumeric:
    "`∈` and `∉` compare as numbers, and neither side here is one. To compare as text, write `elem` or `not elem`.",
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

const NO_OVERLAP = 2367;
const UNLINKED = /"fp-equal: link (\S+) ([\w$]*)"/;
const TYPED_WARNING = /"fp-equal: (\w+)".*"(warning|error)"/;

/**
 * A finding that needs the types is asked of the checker as a comparison, such as
 * `helper(x) === "warning"`, which fails where the helper's type is `"fp-equal: <kind>"`. This reads
 * the checker's complaint back, and gives nothing for any other.
 */
export function findingIn(
  code: unknown,
  text: unknown,
): Omit<Finding, "start" | "end"> | undefined {
  if (code !== NO_OVERLAP) return undefined;
  const [, wanted, found] = UNLINKED.exec(String(text)) ?? [];
  if (wanted) return { code: CODES.unlinked, severity: "error", message: unlinked(wanted, found) };
  const [, kind, severity] = TYPED_WARNING.exec(String(text)) ?? [];
  if (!kind) return undefined;
  const message = FIXED_MESSAGES[kind as TypedWarning];
  return { code: CODES[kind as TypedWarning], severity: severity as Severity, message };
}

/** @param found The link under which the module does export an operator of the wanted name. */
function unlinked(wanted: string, found: string | undefined): string {
  const name = nameInLink(wanted);
  if (!found)
    return `The module exports no operator \`${name}\`. Check the name, or declare it there with \`export infix("${name}", …)\`.`;
  const text = importTextOf(found);
  return text === importTextOf(wanted)
    ? `In its module, \`${text}\` is placed beside an operator that binds otherwise than here. Import that one too, as the module has it.`
    : `The module declares \`${name}\` with other options. Write \`${text}\`.`;
}
