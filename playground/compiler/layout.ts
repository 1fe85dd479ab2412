import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";

/** The compiler keeps each line on its number, so all its helpers share the first. That is hard to read. */
export function laidOut(code: string, language: "ts" | "js"): Promise<string> {
  const parser = language === "ts" ? "babel-ts" : "babel";
  return format(code, { parser, plugins: [babel, estree], printWidth: 72 }).catch(() => code);
}
