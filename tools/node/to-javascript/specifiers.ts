import type { types as t } from "@babel/core";
import { babelTypes, parseSource } from "../../../plugin/compiler.ts";

export interface Specifier {
  value: string;
  /** The span of the literal, with its quotes. */
  start: number;
  end: number;
  /** Whether it belongs to an `import` or `export` statement. */
  isStatic: boolean;
  isRequired: boolean;
}

/** The literals that name modules in JavaScript: in `import`, `export … from`, `import()` and `require()`. */
export function specifiersIn(code: string, filename: string): Specifier[] {
  const types = babelTypes();
  const { file } = parseSource({ code, filename, config: false }, { attachComment: false });
  const specifiers: Specifier[] = [];
  types.traverseFast(file, (node) => {
    const isCall = types.isCallExpression(node) && isLoader(node.callee);
    const literal = isCall ? node.arguments[0] : "source" in node ? node.source : undefined;
    if (!types.isStringLiteral(literal)) return;
    const [start, end] = [literal.start as number, literal.end as number];
    const isStatic = types.isDeclaration(node);
    const isRequired = isCall && node.callee.type !== "Import";
    specifiers.push({ value: literal.value, start, end, isStatic, isRequired });
  });
  return specifiers.sort((a, b) => a.start - b.start);
}

/** In an ES module, SWC turns `import x = require()` into a call of `__require`. */
function isLoader(callee: t.Node): boolean {
  if (callee.type === "Identifier") return /^(?:require|__require\d*)$/.test(callee.name);
  return callee.type === "Import";
}

export function withSpecifiers(
  code: string,
  specifiers: Specifier[],
  replace: (specifier: string, isRequired: boolean) => string,
): string {
  let [text, position] = ["", 0];
  for (const { value, start, end, isRequired } of specifiers) {
    const replaced = replace(value, isRequired);
    if (replaced === value) continue;
    text += code.slice(position, start) + JSON.stringify(replaced);
    position = end;
  }
  return text + code.slice(position);
}
