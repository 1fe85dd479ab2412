import { MACRO } from "../../../plugin/compiler.ts";
import type { Plan } from "./plan.ts";

const ENTRY = `${MACRO}/bun`;
const PRELOAD = `preload = ["${ENTRY}"]\n`;
const LINES = `${PRELOAD}\n[test]\n${PRELOAD}`;

/** Bun's lock file says nothing: it may only install for Node. */
export function setUpBun(plan: Plan): void {
  const text = plan.read("bunfig.toml");
  const scripts = Object.values(plan.scripts).join("\n");
  const runsSource = plan.has("@types/bun") || /\bbun (?:test\b|.*\.[jt]sx?\b)/.test(scripts);
  const settings = text?.replace(/^\s*#.*/gm, "") ?? "";
  if ((text === undefined && !runsSource) || settings.includes(ENTRY)) return;
  if (/\b(?:preload|test)\b/.test(settings)) {
    return plan.ask(
      "bunfig.toml has its own preload or test, so it is left alone. Add this yourself:",
      LINES.trimEnd(),
    );
  }
  // In TOML, a key after a table would belong to that table.
  const after = text ? `${PRELOAD}\n${text.trimEnd()}\n\n[test]\n${PRELOAD}` : LINES;
  plan.write("bunfig.toml", after, `added ${ENTRY}`);
}
