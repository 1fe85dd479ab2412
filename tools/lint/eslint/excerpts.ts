import type { types as t } from "@babel/core";
import {
  babelTypes,
  firstWhere,
  MACRO,
  parseSource,
  type Rendered,
  type Source,
  type Span,
} from "../../../plugin/compiler.ts";

/** One or more whole top-level statements, in the source and in its rendering. */
interface Part {
  source: Span;
  output: Span;
  statements: t.Statement[];
}

/** A short file that ends in a stretch of a long one, and the same cut from the long one's rendering. */
interface Excerpt {
  code: string;
  text: string;
  /** Where that stretch is in the long file. */
  source: Span;
  output: Span;
}

/** Cuts a file, so that a few statements can be rendered without the rest. */
export class Excerpts {
  private readonly code: string;
  private readonly text: string;
  private readonly parts: Part[];
  private readonly declarations: Part[];

  constructor(source: Source, rendered: Rendered) {
    this.code = source.code;
    this.text = rendered.text;
    this.parts = partsOf(source, rendered);
    this.declarations = declarationsAmong(this.parts, source.code);
  }

  /** The number of the part that holds an index of the source. */
  partAt(index: number): number {
    return firstWhere(this.parts, ({ source }) => source.start > index) - 1;
  }

  /** The parts that a stretch of the source is in, below the declarations of the file's operators. */
  around({ start, end }: Span): Excerpt {
    const own = this.partAt(start);
    // A change to the very start or end of a statement may join it to its neighbour.
    const isAtStart = start <= (this.parts[own]?.statements[0]?.start ?? Infinity);
    const near = this.parts.slice(Math.max(own - Number(isAtStart), 0), this.partAt(end) + 1);
    const [first, last] = [near[0], near.at(-1)] as [Part, Part];
    const above = this.declarations.filter(({ source }) => source.start < first.source.start);
    const kept = [...above, ...near];
    return {
      code: kept.map(({ source }) => this.code.slice(source.start, source.end)).join(""),
      text: kept.map(({ output }) => this.text.slice(output.start, output.end)).join(""),
      source: { start: first.source.start, end: last.source.end },
      output: { start: first.output.start, end: last.output.end },
    };
  }
}

/** A rendering without the declarations of generated names. */
export function withoutAppendix({ text, segments }: Rendered): string {
  return text.slice(0, segments.find(({ kind }) => kind === "import")?.output.start);
}

/** The generated names are counted through a file, so an excerpt has other numbers. */
export function renumbered(text: string): string {
  const numbers = new Map<string, number>();
  return text.replace(/(?<![\w$.])(topic|otherwise|value)\d*(?![\w$])/g, (name, stem: string) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return `${stem}${numbers.get(name)}`;
  });
}

/** A cut is made after a statement, where the text that follows is copied as it is. */
function partsOf(source: Source, rendered: Rendered): Part[] {
  let depth = 0;
  const copies = rendered.segments.filter(({ kind, edge }) => {
    if (edge) depth += edge === "start" ? 1 : -1;
    return kind === "copy" && depth === 0;
  });
  const parts: Part[] = [];
  let statements: t.Statement[] = [];
  const cut = (sourceEnd: number, outputEnd: number): void => {
    const last = parts.at(-1);
    parts.push({
      source: { start: last?.source.end ?? 0, end: sourceEnd },
      output: { start: last?.output.end ?? 0, end: outputEnd },
      statements,
    });
    statements = [];
  };
  for (const statement of parseSource(source).file?.program.body ?? []) {
    statements.push(statement);
    const end = statement.end as number;
    const copy = copies[firstWhere(copies, ({ source }) => end < source.end)];
    if (copy && copy.source.start <= end) cut(end, copy.output.start + end - copy.source.start);
  }
  cut(source.code.length, withoutAppendix(rendered).length);
  return parts;
}

/** The parts that import the macro, declare an operator, or declare a name that those use. */
function declarationsAmong(parts: Part[], code: string): Part[] {
  const textOf = ({ source }: Part): string => code.slice(source.start, source.end);
  const isDirective = (node: t.Node): boolean =>
    babelTypes().isExpressionStatement(node) &&
    /^[\w$.]*infix\b/i.test(code.slice(node.start as number));
  const own = new Set(
    parts.filter((part) => textOf(part).includes(MACRO) || part.statements.some(isDirective)),
  );
  const words = new Set([...own].flatMap((part) => textOf(part).match(/[\p{IDC}$]+/gu) ?? []));
  const isUsed = (node: t.Statement): boolean =>
    Object.keys(babelTypes().getOuterBindingIdentifiers(node)).some((name) => words.has(name));
  return parts.filter((part) => own.has(part) || part.statements.some(isUsed));
}
