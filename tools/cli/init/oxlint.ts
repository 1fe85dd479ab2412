import { messageOf } from "../../../plugin/compiler.ts";
import { lintsNothing, requestOf } from "../../lint/oxlint/flags.ts";
import { formatNamed } from "../../lint/oxlint/formats.ts";
import type { Plan } from "./plan.ts";
import { replaceCalls } from "./scripts.ts";

export function setUpOxlint(plan: Plan): void {
  replaceCalls(plan, ["oxlint"], "fp-equal oxlint", ({ script, uses }) => {
    const linting = uses.filter((args) => !lintsNothing(args));
    try {
      for (const args of linting) formatNamed(requestOf(args).format);
      return linting.length > 0;
    } catch (error) {
      plan.notes.add(
        `The script "${script}" is left alone, and will report operators as syntax errors: ${messageOf(error)}`,
      );
      return false;
    }
  });
}
