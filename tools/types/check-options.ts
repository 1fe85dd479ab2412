import { parseTsconfig } from "get-tsconfig";
import { displayPath, MACRO, messageOf, Report, type CheckOptions } from "../../plugin/compiler.ts";

const DEFAULT_OPTIONS: CheckOptions = { narrow: true, strict: false, warnings: "warning" };
const SEVERITIES = new Map<unknown, CheckOptions["warnings"]>([
  ["warn", "warning"],
  ["error", "error"],
  ["off", "off"],
]);

/** The variable by which `eject` asks `check` for a survey. */
export const SURVEY = "FP_EQUAL_SURVEY";

/** The options in a tsconfig's entry for our plugin. */
export function checkOptionsIn(tsconfig: unknown): CheckOptions {
  const entry = typeof tsconfig === "string" ? entryAmong(pluginsIn(tsconfig)) : undefined;
  const options = { ...DEFAULT_OPTIONS };
  for (const [key, value] of Object.entries(entry ?? {})) {
    const severity = key === "warnings" && SEVERITIES.get(value);
    if (severity) options.warnings = severity;
    else if ((key === "narrow" || key === "strict") && typeof value === "boolean")
      options[key] = value;
    else if (key !== "name") {
      throw new Report(
        `${displayPath(tsconfig as string)}: the entry for ${MACRO}/typescript cannot have "${key}": ${JSON.stringify(value)}. Its options are "strict" and "narrow", each true or false, and "warnings", which is "warn", "error" or "off".`,
      );
    }
  }
  return SURVEY in process.env ? { ...options, warnings: "off", isSurvey: true } : options;
}

/** For the tools that must go on working. `check` reports the fault. */
export function checkOptionsOrDefaults(tsconfig: unknown): CheckOptions {
  try {
    return checkOptionsIn(tsconfig);
  } catch {
    return DEFAULT_OPTIONS;
  }
}

/** Changes whenever the options do, or the fault in them. */
export function optionsVersionOf(tsconfig: unknown): string {
  return optionsFaultIn(tsconfig) ?? JSON.stringify(checkOptionsOrDefaults(tsconfig));
}

export function optionsFaultIn(tsconfig: unknown): string | undefined {
  try {
    return void checkOptionsIn(tsconfig);
  } catch (error) {
    return messageOf(error);
  }
}

/** The options that a linter follows, from a list of plugins that may have faults. */
export function lintOptionsIn(plugins: readonly unknown[] = []): CheckOptions {
  const entry = entryAmong(plugins);
  const warnings = SEVERITIES.get(entry?.warnings) ?? DEFAULT_OPTIONS.warnings;
  return { narrow: entry?.narrow !== false, strict: false, warnings };
}

function entryAmong(plugins: readonly unknown[]): Record<string, unknown> | undefined {
  return plugins.map(Object).find(({ name }) => name === `${MACRO}/typescript`);
}

function pluginsIn(tsconfig: string): unknown[] {
  try {
    return [...(parseTsconfig(tsconfig).compilerOptions?.plugins ?? [])];
  } catch {
    // TypeScript reports a missing or broken tsconfig in its own words.
    return [];
  }
}
