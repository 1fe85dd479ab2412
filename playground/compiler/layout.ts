import type { types as t } from "@babel/core";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import ts from "typescript";
import { babelTypes } from "../../plugin/compiler.ts";

/** Compiled code, for a person to read. */
export interface Listing {
  text: string;
  /** Where the imports and helpers end, which come before the user's own code. */
  preambleEnd: number;
}

/** The compiler keeps each line on its number, so all its helpers share the first. That is hard to read. */
export async function laidOut(code: string, filename: string, source: t.Program): Promise<Listing> {
  const parser = filename.endsWith("ts") ? "babel-ts" : "babel";
  const options = { parser, plugins: [babel, estree], printWidth: 72 };
  const text = await format(code, options).catch(() => code);

  const sourceNames = new Set<string>();
  babelTypes().traverseFast(source, (node) => {
    if (node.type === "Identifier") sourceNames.add(node.name);
  });
  const isAdded = ({ name }: ts.NamedDeclaration): boolean =>
    name !== undefined && ts.isIdentifier(name) && !sourceNames.has(name.text);
  const isPreamble = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    (ts.isFunctionDeclaration(statement) && isAdded(statement)) ||
    (ts.isVariableStatement(statement) && statement.declarationList.declarations.every(isAdded));
  const { statements } = ts.createSourceFile(filename, text, ts.ScriptTarget.Latest);
  return { text, preambleEnd: statements.find((statement) => !isPreamble(statement))?.pos ?? 0 };
}
