import { parseTsconfig } from "get-tsconfig";
import { displayPath, MACRO, messageOf, Report, type CheckOptions } from "../../plugin/compiler.ts";

const DEFAULT_OPTIONS: CheckOptions = { narrow: true, strict: false };

/** The variable by which `eject` asks `check` for a survey. */
export const SURVEY = "FP_EQUAL_SURVEY";

/** The options in a tsconfig's entry for our plugin. */
export function checkOptionsIn(tsconfig: unknown): CheckOptions {
  const entry = typeof tsconfig === "string" ? entryAmong(pluginsIn(tsconfig)) : undefined;
  const options = { ...DEFAULT_OPTIONS };
  for (const [key, value] of Object.entries(entry ?? {})) {
    if (key === "name") continue;
    if ((key !== "narrow" && key !== "strict") || typeof value !== "boolean") {
      throw new Report(
        `${displayPath(tsconfig as string)}: the entry for ${MACRO}/typescript cannot have "${key}": ${JSON.stringify(value)}. Its options are "strict" and "narrow", each true or false.`,
      );
    }
    options[key] = value;
  }
  return SURVEY in process.env ? { ...options, isSurvey: true } : options;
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

export function narrowsIn(plugins: readonly unknown[] = []): boolean {
  return entryAmong(plugins)?.narrow !== false;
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
