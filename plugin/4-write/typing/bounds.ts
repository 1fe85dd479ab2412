import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import { isWildcard, type Pattern } from "../../2-analyze/pattern.ts";
import { HELPERS } from "./ghost-writer.ts";
import { keyedPartsOf, partAt, type Path } from "./paths.ts";

/** The parts of a topic that its patterns look at, in case the type of one is a type parameter. See `type-parameters.ts`. */
export class Bounds {
  /** The statements that find them. */
  readonly statements: string = "";
  /** A constant that lists them, unless no pattern looks at a part. */
  private readonly list: string | undefined;

  constructor(names: FreshNames, isTypeScript: boolean, subject: string, patterns: Pattern[]) {
    const paths = new Map(
      patterns.flatMap((each) => pathsIn(each, [])).map((path) => [JSON.stringify(path), path]),
    );
    for (const [text, path] of paths) {
      const [part, list] = [names.next("part"), names.next("bounds")];
      const known = `${HELPERS}.concrete(${isTypeScript ? `${part} satisfies unknown` : part})`;
      this.statements += `const ${part} = ${partAt(this.widened(subject), path)}, `;
      this.statements += `${list} = ${HELPERS}.bound(${this.list ?? "[]"}, ${text}, ${part}, ${known}); `;
      this.list = list;
    }
  }

  widened(original: string): string {
    return this.list ? `${HELPERS}.widen(${original}, ${this.list})` : original;
  }

  restored(original: string, kept: string): string {
    return this.list ? `${HELPERS}.restore(${original}, ${kept}, ${this.list})` : kept;
  }
}

/** Where a pattern tests a part, each path before those that go on from it. */
function pathsIn(pattern: Pattern, path: Path): Path[] {
  const keyed = keyedPartsOf(pattern);
  if (!keyed) return "parts" in pattern ? pattern.parts.flatMap((part) => pathsIn(part, path)) : [];
  return keyed.flatMap(({ key, pattern: part }) =>
    isWildcard(part) ? [] : [[...path, key], ...pathsIn(part, [...path, key])],
  );
}
