import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { PluginObj, types as t } from "@babel/core";
import { compileSource } from "../source/compile-source.ts";
import { readSource } from "../source/read-source.ts";
import { displayPath, Report } from "../source/report.ts";
import { convertAll, findInputs, type Input } from "./inputs.ts";
import { printAll } from "./outputs.ts";

export function compile(args: string[]): number {
  const options = { "out-dir": { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const outDir = values["out-dir"] === undefined ? undefined : resolve(values["out-dir"]);
  const inputs = findInputs(positionals, outDir);
  const outputs = convertAll(inputs, (input) => {
    const { code } = readSource(input.filename);
    const { format, emit } = compileSource({ code, filename: input.filename });
    const compiled = emit(format, /\.(?:[cm]?ts|[jt]sx)["']/.test(code) ? [renameImports] : []);
    return { ...input, text: compiled ? `${compiled.code}\n` : code };
  });
  if (outDir === undefined) printAll(outputs);
  else writeAll(outputs, outDir);
  return 0;
}

function compiledName(name: string): string {
  return name.replace(/\.(?:([cm]?)ts|[jt]sx)$/, ".$1js");
}

/** `./shapes.ts` has become `./shapes.js`. */
const renameImports: PluginObj = {
  visitor: {
    StringLiteral({ node, key, parent }) {
      const callee = key === 0 && (parent as t.CallExpression).callee;
      const isLoaded =
        callee && (callee.type === "Import" || (callee as t.Identifier).name === "require");
      if ((key === "source" || isLoaded) && node.value.startsWith("."))
        node.value = compiledName(node.value);
    },
  },
};

function writeAll(outputs: (Input & { text: string })[], outDir: string): void {
  const sources = new Set(outputs.map(({ filename }) => filename));
  const byTarget = new Map<string, Input & { text: string }>();
  for (const output of outputs) {
    const target = join(outDir, compiledName(output.name));
    const rival = byTarget.get(target);
    if (sources.has(target)) {
      throw new Report(
        `The output would overwrite the source ${displayPath(target)}. Choose another --out-dir.`,
      );
    }
    if (rival) {
      const both = [rival, output].map(({ filename }) => displayPath(filename)).join(" and ");
      throw new Report(
        `${both} would both become ${displayPath(target)}. Rename one, or name their common folder.`,
      );
    }
    byTarget.set(target, output);
  }
  for (const [target, { text }] of byTarget) {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
  }
}
