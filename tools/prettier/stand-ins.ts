import type { types as t } from "@babel/core";
import { babelTypes, spanOf, type Span } from "../../plugin/compiler.ts";
import { disguise } from "./disguise.ts";

// An import sorter rewrites the text before it is parsed, with a parser of its own. It gets a plain
// call in place of each top-level statement that has our syntax, and a plain import for `import infix`.

export interface StandIn extends Span {
  /** The call's arguments: all that the statement may use of the imports, or they would be removed. */
  uses: string[];
  /** For an import, the module's name as it is written. */
  from?: string;
}

export function standInsFor(code: string, file: t.File, offset: number = 0): StandIn[] {
  const types = babelTypes();
  const { body } = file.program;
  const ours = [...disguise(code, file).originals.values()].map((node) => spanOf(node).start);
  const imported = body
    .flatMap((node) => (types.isImportDeclaration(node) ? node.specifiers : []))
    .map(({ local }) => local.name);
  return body.flatMap((statement) => {
    const { start, end } = spanOf(statement);
    if (!ours.some((index) => start <= index && index < end)) return [];
    if (types.isImportDeclaration(statement)) {
      const from = code.slice(spanOf(statement.source).start, spanOf(statement.source).end);
      return { start: start + offset, end: end + offset, uses: [], from };
    }
    // Words, since an imported name may be an operator, or a type in a comment.
    const words = new Set(code.slice(start, end).match(/[\p{IDC}$]+/gu));
    let hasJsx = false;
    types.traverseFast(statement, (node) => void (hasJsx ||= types.isJSX(node)));
    const uses = [...imported.filter((name) => words.has(name)), ...(hasJsx ? ["<><a /></>"] : [])];
    return { start: start + offset, end: end + offset, uses };
  });
}

/** If a stand-in does not come back as it was, the rewrite is given up, so that no code is lost. */
export async function rewriteAround(
  code: string,
  standIns: StandIn[],
  rewrite: (text: string) => Promise<string>,
): Promise<string> {
  let prefix = "$statement";
  while (code.includes(prefix)) prefix += "_";
  const hidden: [standIn: string | RegExp, statement: string][] = [];
  const namespaces: string[] = [];
  let [text, copied] = ["", 0];
  for (const { start, end, uses, from } of standIns) {
    const name = `${prefix}${hidden.length}`;
    // A sorter merges a namespace with no other import, and keeps it if a later call uses it.
    const standIn = from
      ? `import * as ${name} from ${from};`
      : `${name}(${[...uses, ...namespaces].join(", ")});`;
    if (from) namespaces.push(name);
    const sorted = new RegExp(`import \\* as \\${name} from (?:"[^"]*"|'[^']*');?`);
    hidden.push([from ? sorted : standIn, code.slice(start, end)]);
    text += code.slice(copied, start) + standIn;
    copied = end;
  }
  text = await rewrite(text + code.slice(copied));
  for (const [standIn, statement] of hidden) {
    const parts = text.split(standIn);
    if (parts.length !== 2) return code;
    text = parts.join(statement);
  }
  return text;
}
