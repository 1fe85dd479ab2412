import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./babel.js";
import { hostProject } from "./environments.js";
import { needBuild } from "./package.js";

export const VERSIONS = { 5.9: "typescript-5.9", "6.0": "typescript", 7.1: "typescript-7.1" };

export const COMPILER_OPTIONS = {
  target: "es2022",
  module: "nodenext",
  jsx: "preserve",
  types: [],
  strict: true,
  noUnusedLocals: true,
  skipLibCheck: true,
};

export function filesIn(folder, isWanted = () => true) {
  const entries = readdirSync(join(ROOT, folder), { recursive: true }).filter(
    (name) => /\.\w+$/.test(name) && isWanted(name),
  );
  return Object.fromEntries(
    entries.map((name) => [name, readFileSync(join(ROOT, folder, name), "utf8")]),
  );
}

/** Gives a project the packages that the examples import. */
export function withExamplePackages(project) {
  for (const name of ["hono", "@hono"])
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  return project;
}

/** A project whose own TypeScript is the given version. */
export function makeTypedProject(
  files,
  version = "6.0",
  compilerOptions = {},
  create = hostProject,
) {
  needBuild();
  const project = create({
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions } },
    ...files,
  });
  mkdirSync(join(project, "node_modules"), { recursive: true });
  symlinkSync(
    join(ROOT, "node_modules", VERSIONS[version]),
    join(project, "node_modules/typescript"),
    "junction",
  );
  return project;
}

/** `line,column code` for each `^ code` in a comment below a line. */
export function plantedIn(text) {
  return text
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(/\^ (\d+)/g)].map((mark) => `${index},${mark.index + 1} ${mark[1]}`),
    );
}

export function reportedIn(output) {
  return [...output.matchAll(/^\S.*?\((\d+,\d+)\): error TS(\d+)/gm)].map(
    ([, place, code]) => `${place} ${code}`,
  );
}
