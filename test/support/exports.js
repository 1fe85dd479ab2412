import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";

/** The names that each entry of a built package exports: its values, and all that it declares. */
export async function exportsOf(folder) {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json")));
  const entries = Object.entries(exports).filter(([, files]) => files.import);
  const typesOf = (files) => join(folder, files.import.replace(/\.mjs$/, ".d.mts"));
  const program = ts.createProgram(
    entries.map(([, files]) => typesOf(files)),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const names = {};
  for (const [entry, files] of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(typesOf(files)));
    // Importing the loader would hook this process.
    const values =
      entry === "./register" ? {} : await import(pathToFileURL(join(folder, files.import)));
    names[entry] = {
      values: Object.keys(values).sort(),
      declared: (module ? checker.getExportsOfModule(module) : []).map(({ name }) => name).sort(),
    };
  }
  return names;
}
