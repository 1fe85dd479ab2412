import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, loadFromBabel, plugin, ROOT } from "./babel.js";
import { makeProject, node, outputOf } from "./project.js";

export const PROGRAMS = join(ROOT, "fixtures/programs");

/** Programs that check themselves, and end by printing "ok". The other files there support them. */
export const programNames = readdirSync(PROGRAMS).filter((name) => /\.main\.\w+$/.test(name));

export function programFiles() {
  return Object.fromEntries(
    readdirSync(PROGRAMS).map((name) => [name, readFileSync(join(PROGRAMS, name), "utf8")]),
  );
}

export function runThroughBabel(name) {
  const files = programFiles();
  const presets = name.endsWith(".ts") ? [loadFromBabel("@babel/preset-typescript")] : [];
  const code = compile(files[name], { filename: join(PROGRAMS, name), plugins: [plugin], presets });
  const output = name.replace(/\.ts$/, ".js");
  return outputOf(node(makeProject({ ...files, [output]: code }), output));
}
