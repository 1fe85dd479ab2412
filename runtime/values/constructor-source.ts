/** Comments and strings. Escapes come first, so that `/\/\//` starts no comment. */
const NOT_CODE = /\\.|\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|[^\\\n])*?\1|`(?:\\[^]|[^\\])*?`/g;

/** What only a constructor does: it gives `this` a field, directly or under another name. */
const FILLS_THIS =
  /\bthis\.\w+\s*=[^=]|\bassign\(\s*this\s*,|[^\w$.]([\w$]+)\s*=\s*this\s*[;,\n][^]*[^\w$.]\1\.[\w$]+\s*=[^=]/;

/** What a constructor does, but also a wrapper that passes its call on, as a memoised predicate does. */
const USES_THIS =
  /\bthis(\.[\w$]+|\[[^\]]*\])\s*=[^=]|\bthis\s+instanceof\b|\bnew\.target\b|\(\s*this\s*,|\.call\(this\)|[^=]=\s*this\s*[;,\n]/;

const RETURNS_VALUE = /\breturn\b *[^\s;]/;
const RETURNS_INSTANCE = /\breturn\b[^;\n]*\b(new\s|this\s*[;\n])/;
const STATEMENT_HEAD = /\b(if|for|while|switch|catch)\s*$/;

/** Whether the source of a `function` is that of a constructor, and not of a predicate. */
export function buildsInstance(source: string, name: unknown): boolean {
  const code = source.replace(NOT_CODE, " ");
  if (FILLS_THIS.test(code) || code.includes(`create(${name}.prototype`)) return true;
  if (!USES_THIS.test(code)) return false;
  const statements = ownStatementsOf(code);
  return !RETURNS_VALUE.test(statements) || RETURNS_INSTANCE.test(statements);
}

/** A function's code without the functions inside it, whose `return`s are not its own. */
function ownStatementsOf(code: string): string {
  const outer: string[] = [];
  let text = "";
  for (const piece of code.split(/([(){}])/)) {
    if (piece === "(" || piece === "{") {
      outer.push(text);
      text = "";
    } else if (piece === ")") {
      text = outer.pop() ?? "";
      text += STATEMENT_HEAD.test(text) ? ";" : "()";
    } else if (piece === "}") {
      const head = outer.pop() ?? "";
      text = outer.length > 0 && /(\)|=>)\s*$/.test(head) ? head : `${head};${text};`;
    } else text += piece;
  }
  return text;
}
