import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "../..");
const LIB = dirname(createRequire(import.meta.url).resolve("typescript"));

/** Writes the files that the type checker reads, as one: TypeScript's libraries, and the package as if installed. */
export function writeDeclarations(site) {
  const libraries = readdirSync(LIB).filter((name) =>
    /^lib\.(?:es|decorators|webworker\.d)/.test(name),
  );
  const ours = readdirSync(join(ROOT, "dist"))
    .filter((name) => name.endsWith(".d.mts"))
    .map((name) => `dist/${name}`);
  const textsOf = (names, folder, prefix) =>
    names.map((name) => [prefix + name, readFileSync(join(folder, name), "utf8")]);
  const files = [
    ...textsOf(libraries, LIB, "/lib/"),
    ...textsOf(["package.json", ...ours], ROOT, "/node_modules/fp-equal.macro/"),
  ];
  mkdirSync(site, { recursive: true });
  writeFileSync(join(site, "declarations.json"), JSON.stringify(Object.fromEntries(files)));
}
