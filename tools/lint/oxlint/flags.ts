import { isAbsolute, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Report } from "../../../plugin/compiler.ts";

/** An argument for Oxlint. One with a `path` has to name that path in the mirror. */
export type Argument = string | { path: string };

export interface Request {
  /** All but the flags that shape the output, which is ours to print. */
  args: Argument[];
  format: string | undefined;
  isQuiet: boolean;
  isSilent: boolean;
}

const WITH_PATH = ["config", "tsconfig", "ignore-path"];
const WITH_VALUE = [
  ...WITH_PATH,
  ...["allow", "warn", "deny", "ignore-pattern", "max-warnings", "format", "threads"],
  "report-unused-disable-directives-severity",
];
const LETTERS: Record<string, string> = {
  config: "c",
  allow: "A",
  warn: "W",
  deny: "D",
  format: "f",
};
const SWITCH =
  /^(?:[\w-]+-plugin|no-ignore|deny-warnings|no-error-on-unmatched-pattern|report-unused-disable-directives|disable-nested-config|type-aware|quiet|silent)$/;
const LINTS_NOTHING = /^(?:--init|--rules|--print-config|--version|-V|--debug=files)$/;

export const TYPE_CHECK_REMEDY = "Leave it out, and run fp-equal check.";

/** Whether the flags ask for no linting, so that Oxlint can answer by itself. */
export function lintsNothing(args: string[]): boolean {
  return (
    args.some((argument) => LINTS_NOTHING.test(argument)) &&
    !args.some((argument) => argument.startsWith("--fix"))
  );
}

/** A flag that is not known here is refused, since it might write to the mirror, or print what we do not. */
export function requestOf(given: string[]): Request {
  const options = Object.fromEntries(
    WITH_VALUE.map((name) => [
      name,
      { type: "string" as const, ...(LETTERS[name] && { short: LETTERS[name] }) },
    ]),
  );
  const { tokens } = parseArgs({ args: given, options, strict: false, tokens: true });
  const request: Request = { args: [], format: undefined, isQuiet: false, isSilent: false };
  const pathOf = (path: string): Argument => (isAbsolute(path) ? { path: resolve(path) } : path);
  for (const token of tokens) {
    if (token.kind === "positional") request.args.push(pathOf(token.value.replace(/^-/, "./-")));
    if (token.kind !== "option") continue;
    const { name, rawName } = token;
    // Oxlint also takes -c=FILE.
    const value = rawName.startsWith("--") ? token.value : token.value?.replace(/^=/, "");
    if (!WITH_VALUE.includes(name) && !SWITCH.test(name)) {
      throw new Report(`fp-equal oxlint cannot serve ${rawName}. ${remedyFor(name)}`);
    }
    if (WITH_VALUE.includes(name) && value === undefined)
      throw new Report(`${rawName} needs a value.`);
    if (name === "format") request.format = value;
    else if (name === "quiet") request.isQuiet = true;
    else if (name === "silent") request.isSilent = true;
    else if (WITH_PATH.includes(name)) request.args.push(`--${name}`, pathOf(value as string));
    else request.args.push(value === undefined ? `--${name}` : `--${name}=${value}`);
  }
  return request;
}

function remedyFor(flag: string): string {
  if (flag.startsWith("fix"))
    return "Run oxlint itself with it, which fixes the files that have no operators.";
  return flag === "type-check" ? TYPE_CHECK_REMEDY : "Leave it out.";
}
