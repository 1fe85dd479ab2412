import * as runtime from "fp-equal.macro/runtime";
import * as std from "../../dist/std.mjs";
import * as macro from "../../macro/index.ts";

const MODULES = new Map<string, object>([
  ["fp-equal.macro", macro],
  ["fp-equal.macro/runtime", runtime],
  ["fp-equal.macro/std", std],
]);

export function load(specifier: string, ...names: string[]): object {
  const module = MODULES.get(specifier);
  if (!module) {
    throw new Error(
      `The playground cannot import "${specifier}". It has only "fp-equal.macro" and "fp-equal.macro/std".`,
    );
  }
  const missing = names.find((name) => !(name in module));
  if (missing) throw new SyntaxError(`"${specifier}" does not export ${missing}.`);
  return module;
}
