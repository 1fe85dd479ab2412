import { messageOf, splitMark } from "../../plugin/compiler.ts";
import { lintsNothing, requestOf } from "../oxlint/flags.ts";
import { formatNamed } from "../oxlint/formats.ts";
import type { Plan } from "./plan.ts";
import { replaceString } from "./typescript.ts";

/** `oxlint` as a command, with its arguments. */
const OXLINT = /(?<=(?:^|[&|;(])\s*(?:\w+=\S*\s+)*)(?:npx )?oxlint(?![^\s&|;)])([^&|;)]*)/g;

export function setUpOxlint(plan: Plan): void {
  for (const [name, script] of Object.entries(scriptsOf(plan))) {
    const switched = script.replace(OXLINT, (command, flags: string) => {
      const args = flags
        .split(/\s+/)
        .filter(Boolean)
        .map((word) => word.replace(/["']/g, ""));
      if (lintsNothing(args)) return command;
      try {
        formatNamed(requestOf(args).format);
        return `fp-equal oxlint${flags}`;
      } catch (error) {
        plan.notes.push(
          `The script "${name}" is left alone, and will report operators as syntax errors: ${messageOf(error)}`,
        );
        return command;
      }
    });
    if (switched === script) continue;
    replaceString(plan, ["scripts", name], switched, `the script "${name}" is now: ${switched}`);
  }
}

/** As they stand in the plan, since a script may run tsc too. */
function scriptsOf(plan: Plan): Record<string, string> {
  return Object(JSON.parse(splitMark(plan.read("package.json") as string).code)).scripts ?? {};
}
