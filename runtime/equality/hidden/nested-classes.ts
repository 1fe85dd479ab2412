const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|[^\\])*?\1|#?[\w$\x80-\uffff]+|=>|\S/g;
const TEMPLATE_TEXT = /(?:\\[^]|[^\\])*?(?:`|\$\{)/y;
const REGEXP_REST = /(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\[/\n])+\//y;
const CLASS_HEAD = /(?:\s+[\w$]+)?\s*(?:\{|extends\b)/y;

const BEFORE_REGEXP = /^(?:[(,=:[!&|?{;]|=>|return)$/;
const BEFORE_DIVISION =
  /^(?!(?:await|case|delete|do|else|extends|in|instanceof|new|of|throw|typeof|void|yield|break|continue|debugger)$)[#\w$\]]/;

/** A subclass may put its fields on an object that it is given, if its parent returns that object. */
const MAY_STAMP_THIS = /\bnew\s[^;]*[(,]\s*this\s*[,)]/;

/**
 * A source in which the classes written inside it declare no private names and have no `this`, since
 * those belong to other objects. In any doubt the source stays whole, which makes fewer instances equal.
 */
export function withoutNestedState(source: string): string {
  if (!source.includes("class", 1)) return source;
  let [text, position] = ["", 0];
  for (const [start, end] of nestedClassesIn(source) ?? []) {
    const body = source.slice(start, end);
    text += source.slice(position, start);
    text += body.replace(/\bthis\b(?:\.#[\w$]+)?/g, "that").replace(/([^.])#/g, "$1");
    position = end;
  }
  return text + source.slice(position);
}

/** Where the outermost of them start and end. Gives nothing if only a parser could tell. */
function nestedClassesIn(source: string): [number, number][] | undefined {
  const spans: [number, number][] = [];
  const brackets: string[] = [];
  let nested: { depth: number; start: number } | undefined;
  let [previous, position] = ["", 0];
  const matchHere = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    return pattern.exec(source);
  };

  for (let match; (match = matchHere(TOKEN));) {
    let [token] = match;
    position = TOKEN.lastIndex;
    if (/^\/[/*]/.test(token)) continue;
    if (token === "/" && matchHere(REGEXP_REST)) {
      if (BEFORE_REGEXP.test(previous)) position = REGEXP_REST.lastIndex;
      else if (!BEFORE_DIVISION.test(previous)) return;
    } else if (token === "`" || (/^[)\]}]$/.test(token) && brackets.pop() === "${")) {
      if (!matchHere(TEMPLATE_TEXT)) return;
      position = TEMPLATE_TEXT.lastIndex;
      token = source[position - 1] ?? "";
      if (token === "{") brackets.push("${");
    } else if (token === "class" && previous && previous !== "." && matchHere(CLASS_HEAD)) {
      nested ??= { depth: brackets.length, start: position };
    } else if (nested && token === "extends" && MAY_STAMP_THIS.test(source)) {
      return;
    } else if (/^[([{]$/.test(token)) {
      brackets.push(token);
    } else if (token === "}" && nested?.depth === brackets.length) {
      spans.push([nested.start, position]);
      nested = undefined;
    }
    // A keyword after a dot is only a property.
    previous = previous === "." && /^\w/.test(token) ? "name" : token;
  }
  return brackets.length === 0 && !nested ? spans : undefined;
}
