import type { types } from "@babel/core";
import { isWildcard, type Pattern } from "../../2-analyze/pattern.ts";
import { findAbove, hasType } from "../../2-analyze/place.ts";
import { isReference } from "../../2-analyze/references.ts";
import { unwrapped } from "../../operators/directives.ts";
import type { Ghost, Span } from "../text/edits.ts";
import { spanOf, spanOfLoc } from "../text/layout.ts";
import { HELPERS } from "./ghost-writer.ts";
import { EACH, keyedPartsOf } from "./paths.ts";
import { isRepeatable, spelled } from "./spelling.ts";

// To TypeScript, the pattern in `x is { kind: "a" }` has nothing to do with the type of `x`. So for an editor
// it is written once more, as a plain value where one of that type is expected. Its keys and strings lead back
// to the source, and TypeScript completes, finds and renames them as in any literal:
//
//     void (H.expected(x).one || { kind: "a" })
//
// The right side of `||` takes its context from the left, and need not fit it. Neither that nor `0 ? a : b`
// is a test that narrows, and `void` puts off the check, so an echo changes no type.

const ANYTHING = `${HELPERS}.nothing`;

/** Writes the echoes of what is compared with one subject. */
export class Echoes {
  private readonly t: typeof types;
  private readonly code: string;
  private readonly subject: string;

  /** @param subject An expression of the type of what is tested. */
  constructor(t: typeof types, code: string, subject: string) {
    this.t = t;
    this.code = code;
    this.subject = subject;
  }

  ofPattern(pattern: Pattern): Ghost[] {
    return this.expecting("one", this.pattern(pattern));
  }

  ofValue(node: types.Node): Ghost[] {
    return this.expecting("one", this.value(node));
  }

  ofList(list: types.Node): Ghost[] {
    const node = unwrapped(list);
    if (node.type !== "ArrayExpression") return [];
    const items = node.elements.flatMap((item) => (item ? this.item(item, this.value(item)) : []));
    return this.expecting("list", ["[", ...items, ...this.lastGapIn(node), "]"]);
  }

  private expecting(form: "one" | "list", echo: Ghost[]): Ghost[] {
    if (echo.every((ghost) => typeof ghost === "string")) return [];
    return [`, void (${HELPERS}.expected(${this.subject}).${form} || `, ...echo, ")"];
  }

  private pattern(pattern: Pattern): Ghost[] {
    const { kind, literal, place } = pattern;
    const keyed = keyedPartsOf(pattern);
    if (literal?.node.type === "ObjectExpression")
      return this.object(
        literal.fields.flatMap((field) => (field.computedKey ? [] : field.pattern)),
        literal.node,
      );
    if (kind === "Shape") return this.object(pattern.parts);
    if (keyed) return this.list(keyed, literal?.node);
    if (kind === "unknown" && pattern.inHash)
      return ["{ _: ", ...this.pattern(pattern.inHash), " }"];
    if ("parts" in pattern)
      return [
        "(",
        ...pattern.parts.flatMap((part) => ["0 ? ", ...this.pattern(part), " : "]),
        `${ANYTHING})`,
      ];
    return isWildcard(pattern) ? [ANYTHING] : this.value(place.node);
  }

  private object(parts: Pattern[], node?: types.Node): Ghost[] {
    const fields = parts.flatMap((part) => {
      const owner = findAbove(part.place, (place) => hasType(place, "ObjectProperty"));
      const property = owner?.node as types.ObjectProperty;
      const key = this.echo(spanOf(property.key));
      // In `{ id }` one name is both the key and the value, and a rename must part them.
      const isShorthand = property.shorthand && !part.variable;
      return this.item(property, isShorthand ? [key] : [key, ": ", ...this.pattern(part)]);
    });
    return ["{", ...fields, ...this.lastGapIn(node), "}"];
  }

  private list(parts: { key: string | number; pattern: Pattern }[], node?: types.Node): Ghost[] {
    const items = (isWanted: (key: number) => boolean): Ghost[] =>
      parts.flatMap(({ key, pattern }) =>
        isWanted(key as number) ? [...this.pattern(pattern), ","] : [],
      );
    const first = items((key) => key >= 0 && key !== EACH);
    const last = [...items((key) => key === EACH), ...items((key) => key < 0)];
    const rest = last.length > 0 ? [`...${ANYTHING},`, ...last] : [];
    return ["[", ...first, ...rest, ...this.lastGapIn(node), "]"];
  }

  /** A constant picks among the members of a union. A variable may hold a constraint, and must not. */
  private value(given: types.Node): Ghost[] {
    const { t } = this;
    const node = unwrapped(given);
    if (!node.loc || node.extra?.operator) return [ANYTHING];
    const echo = this.echo(spanOfLoc(node.loc));
    if (node.type === "StringLiteral") return [echo];
    if (node.type === "Identifier") return [`(0 ? ${HELPERS}.untyped : `, echo, ")"];
    const isConstant = /^(?:Boolean|Numeric|Null)Literal$/.test(node.type) || isReference(node);
    return [isConstant && isRepeatable(t, node) ? spelled(t, node, 0) : ANYTHING];
  }

  private item({ loc }: types.Node, echo: Ghost[]): Ghost[] {
    return [...(loc ? this.gapBefore(loc.start.index) : []), ...echo, ","];
  }

  private lastGapIn(node: types.Node | undefined): Ghost[] {
    return node?.loc ? this.gapBefore(node.loc.end.index - 1) : [];
  }

  /** The white space after a bracket or a comma, where a further item may be typed. */
  private gapBefore(end: number): Ghost[] {
    let start = end;
    while (/\s/.test(this.code.charAt(start - 1))) start--;
    return /[[{,]/.test(this.code.charAt(start - 1)) ? [this.echo({ start, end })] : [];
  }

  private echo(span: Span): Ghost {
    return { text: this.code.slice(span.start, span.end), role: "echo", at: span };
  }
}
