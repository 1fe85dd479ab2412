import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Segment } from "../../../plugin/compiler.ts";
import { pathOf, type Exchange, type Json, type Location, type Position } from "./protocol.ts";
import type { View } from "./view.ts";

// The function behind a built-in or a config's operator is not imported, but given to a variable of
// its type. TypeScript's search for references does not go through that.

const DECLARED = /typeof import\("((?:\\.|[^"])*)"\)\["((?:\\.|[^"])*)"\]/d;

interface Declared {
  /** The same in every file that uses the function. */
  key: string;
  /** Of the function's own name, in the output. */
  position: Position;
  operators: Segment[];
}

function declaredIn(view: View): Declared[] {
  return view.segments.flatMap((segment) => {
    const text = segment.kind === "import" ? view.output.slice(segment.output) : "";
    const match = DECLARED.exec(text);
    if (!match) return [];
    const [, from = "", name] = match;
    const local = / var ([^\s:]+)/.exec(text)?.[1];
    return {
      key: `${from.startsWith(".") ? resolve(dirname(view.input.filename), from) : from} ${name}`,
      position: view.output.positionAt(segment.output.start + (match.indices?.[2]?.[0] ?? 0)),
      operators: view.segments.filter(
        ({ kind, output }) => kind === "name" && view.output.slice(output) === local,
      ),
    };
  });
}

/** Where the output names the function itself, for an operator that calls it through a variable. */
export function functionBehind(view: View, operator: Segment): Position | undefined {
  return declaredIn(view).find(({ operators }) => operators.includes(operator))?.position;
}

/** The operators, in all files, whose function is declared at one of these places. */
export async function operatorsCalling(
  declarations: Location[],
  { viewOf, ask }: Exchange,
): Promise<Location[]> {
  const wanted = new Set(declarations.map(keyOf));
  const verdicts = new Map<string, boolean>();
  const found: Location[] = [];
  for (const view of viewOf.all()) {
    const uri = pathToFileURL(view.input.filename).href;
    for (const { key, position, operators } of declaredIn(view)) {
      if (!verdicts.has(key)) {
        const targets = await ask({ textDocument: { uri }, position }, "textDocument/definition");
        verdicts.set(
          key,
          locationsIn(targets).some((target) => wanted.has(keyOf(target))),
        );
      }
      if (!verdicts.get(key)) continue;
      for (const { source } of operators) found.push({ uri, range: view.source.rangeOf(source) });
    }
  }
  return found;
}

/** An answer may be one location, a list of them, or a list of links. */
export function locationsIn(answer: Json): Location[] {
  return [answer ?? []].flat().map((each: Json) => ({
    uri: each.targetUri ?? each.uri,
    range: each.targetSelectionRange ?? each.range,
  }));
}

export function keyOf({ uri, range: { start } }: Location): string {
  return `${pathOf(uri)} ${start.line} ${start.character}`;
}
