import { compileFunction } from "node:vm";
import { packageTypeOf, type ModuleFormat, type Source } from "../../../plugin/compiler.ts";
import { outlineOf } from "./outline.ts";

/** The format that a file's extension or its package gives it. */
export function declaredFormatOf(filename: string): ModuleFormat | undefined {
  if (/\.c[jt]s$/.test(filename)) return "commonjs";
  return /\.m[jt]s$/.test(filename) ? "module" : packageTypeOf(filename);
}

/** Node's rules. Where those would make a file fail, it gets the format in which it can run. */
export function formatOf(source: Source): ModuleFormat {
  const declared = declaredFormatOf(source.filename);
  if (declared === "module") return declared;
  if (/\.c[jt]s$/.test(source.filename) || !mayBeModule(source.code)) return "commonjs";
  const { looksLikeModule, needsModule, needsCommonJs } = outlineOf(source);
  if (needsModule) return "module";
  return looksLikeModule && !needsCommonJs && !declared ? "module" : "commonjs";
}

/** Spares a parse for most CommonJS. */
export function mayBeModule(code: string): boolean {
  return /\b(?:import|export|await)\b/.test(code) && !isPlainCommonJs(code);
}

function isPlainCommonJs(code: string): boolean {
  try {
    compileFunction(code);
    return true;
  } catch {
    return false;
  }
}
