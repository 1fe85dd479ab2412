// zod's source as a project for Vite and tsc, as it is or converted to our syntax.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CONFIG, convert } from "./convert.js";

const ZOD = join(import.meta.dirname, "node_modules/zod/src");
const COMPILER_OPTIONS = {
  strict: true,
  target: "es2020",
  lib: ["es2022", "dom"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

/** Writes the project into an empty folder, and gives its number of sites. */
export function writeZodProject(folder, isConverted) {
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  const names = readdirSync(ZOD, { recursive: true }).filter(
    (name) => name.endsWith(".ts") && !/tests|benchmarks/.test(name),
  );
  let sites = 0;
  for (const name of names) {
    const code = readFileSync(join(ZOD, name), "utf8");
    const converted = isConverted ? convert(code) : { text: code, sites: 0 };
    write(join("src", name), converted.text);
    sites += converted.sites;
  }
  if (isConverted) write("infix.config.js", CONFIG);
  write("package.json", '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules"));
  const link = (target, name) =>
    symlinkSync(join(import.meta.dirname, target), join(folder, "node_modules", name), "junction");
  link("..", "fp-equal.macro");
  link("../node_modules/typescript", "typescript");
  write(
    "tsconfig.check.json",
    JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }),
  );
  return sites;
}
