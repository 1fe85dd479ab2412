import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Report } from "../source/report.ts";

const ASKS_FOR_DECLARATIONS = /^--?(?:d|declaration|declarationDir|emitDeclarationOnly)$/i;
const BUILD = /^--?(?:b|build)$/i;

/** `tsc --noEmit`, with the project's own TypeScript. */
export async function check(args: string[]): Promise<number | undefined> {
  const requireFromProject = createRequire(resolve("package.json"));
  const version = versionOf(requireFromProject);
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 7 && minor === 0)) {
    throw new Report(`fp-equal check cannot use TypeScript ${version}. Install 5.9, 6.0 or 7.1.`);
  }
  if (major >= 7) {
    const { checkWithApi } = await import("../typescript/check-with-api.ts");
    return checkWithApi(requireFromProject.resolve, withEmitFlags(args));
  }
  const { checkWithVolar } = await import("../typescript/check-with-volar.ts");
  checkWithVolar(requireFromProject.resolve("typescript/lib/tsc.js"), withEmitFlags(args));
  return undefined;
}

function versionOf(requireFromProject: NodeJS.Require): string {
  try {
    return requireFromProject("typescript/package.json").version;
  } catch {
    throw new Report(
      "fp-equal check uses the project's own TypeScript. Install it: npm install --save-dev typescript",
    );
  }
}

/** Nothing is written unless declarations are asked for, and then only they are. */
function withEmitFlags(args: string[]): string[] {
  if (BUILD.test(args[0] ?? "")) return args;
  const isOn = (pattern: RegExp): boolean =>
    args.some((argument, index) => pattern.test(argument) && args[index + 1] !== "false");
  if (!isOn(ASKS_FOR_DECLARATIONS) || isOn(/^--noEmit$/i)) return [...args, "--noEmit"];
  return [...args, "--declaration", "--emitDeclarationOnly", "--noEmit", "false"];
}
