import { resolve } from "node:path";
import type { types as t } from "@babel/core";
import {
  babelTypes,
  outerSpan,
  parseSource,
  skipTrivia,
  spanOf,
} from "../../../plugin/compiler.ts";

/** Says why a config is left alone, in words that follow its name. */
export class CannotEdit extends Error {}

export type List = t.ArrayExpression | t.ObjectExpression | t.CallExpression;

/**
 * A config in JavaScript, TypeScript or JSON with comments. Its tree only says where to insert text, so
 * every other byte stays. Each edit gives the new text, to be read anew for the next.
 */
export class ConfigText {
  readonly name: string;
  readonly isJson: boolean;
  readonly program: t.Program;
  /** JSON stands in parentheses here, which make it JavaScript. */
  readonly code: string;
  private readonly newline: string;

  constructor(name: string, text: string) {
    this.name = name;
    this.isJson = !/\.[cm]?[jt]s$/.test(name);
    this.code = this.isJson ? `(${text}\n)` : text;
    this.newline = text.includes("\r\n") ? "\r\n" : "\n";
    const filename = resolve(this.isJson ? `${name}.js` : name);
    const { file } = parseSource({ code: this.code, filename, config: false });
    if (!file) throw new CannotEdit(`cannot be read as ${this.isJson ? "JSON" : "code"}`);
    this.program = file.program;
  }

  /** Whether a string has this value. A comment does not count. */
  mentions(value: string): boolean {
    let isFound = false;
    babelTypes().traverseFast(this.program, (node) => {
      isFound ||= node.type === "StringLiteral" && node.value === value;
    });
    return isFound;
  }

  /** A string in the file's own quotes. */
  quote(value: string): string {
    const quotes = /(?:from |require\(|: \[?)(["'])/.exec(this.code)?.[1];
    const json = JSON.stringify(value);
    return quotes === "'" && !this.isJson ? `'${json.slice(1, -1)}'` : json;
  }

  property(key: string, value: string): string {
    return `${this.isJson || !/^\w+$/.test(key) ? this.quote(key) : key}: ${value}`;
  }

  /** Makes each edit, as [start, end, text]. They must be in order. */
  edited(...edits: [number, number, string][]): string {
    const code = edits.reduceRight(
      (text, [start, end, part]) => text.slice(0, start) + part + text.slice(end),
      this.code,
    );
    return this.isJson ? code.slice(1, -2) : code;
  }

  /** Adds an item, on a line of its own where the others have one. */
  withItem(list: List, item: string, place: "first" | "last"): string {
    const { code } = this;
    const items = itemsOf(list).map((node) => outerSpan(code, node));
    const [first, last, close] = [items[0], items.at(-1), spanOf(list).end - 1];
    if (!first || !last) {
      return this.edited([close, close, list.type === "ObjectExpression" ? ` ${item} ` : item]);
    }
    const indent = /\n([ \t]*)$/.exec(code.slice(0, first.start))?.[1];
    const gap = indent === undefined ? " " : this.newline + indent;
    if (place === "first") {
      // A comment above the first item stays with it.
      const at = indent === undefined ? first.start : spanOf(list).start + 1;
      return this.edited([at, at, indent === undefined ? `${item}, ` : `${gap}${item},`]);
    }
    if (indent === undefined) return this.edited([last.end, last.end, `, ${item}`]);
    const hasComma = code[skipTrivia(code, last.end)] === ",";
    const end = code.slice(0, close).trimEnd().length;
    return this.edited(
      [last.end, last.end, hasComma ? "" : ","],
      [end, end, gap + item + (hasComma ? "," : "")],
    );
  }

  /** A name for an import that the file does not have yet. */
  freeName(wanted: string): string {
    return new RegExp(`\\b${wanted}\\b`).test(this.code) ? this.freeName(`${wanted}Macro`) : wanted;
  }

  withImport(name: string, specifier: string): string {
    const { body } = this.program;
    const isModule = body.some(({ type }) => /^(?:Import|Export\w+)Declaration$/.test(type));
    const from = this.quote(specifier);
    const end = body.some((node) => this.code[spanOf(node).end - 1] === ";") ? ";" : "";
    const line =
      (isModule ? `import ${name} from ${from}` : `const ${name} = require(${from})`) + end;
    const last = body.findLast(({ type }) => type === "ImportDeclaration");
    if (last) {
      const after = spanOf(last).end;
      const at = after + (/^[ \t]*\/\/.*/.exec(this.code.slice(after))?.[0].length ?? 0);
      return this.edited([at, at, this.newline + line]);
    }
    // A JSDoc type belongs to the statement, and `// @ts-check` to the top of the file.
    const first = body[0] as t.Statement;
    const comment = first.leadingComments?.at(-1);
    const at = (comment?.value.startsWith("*") ? comment.start : first.start) as number;
    return this.edited([at, at, line + this.newline]);
  }
}

function itemsOf(list: List): t.Node[] {
  if (list.type === "ObjectExpression") return list.properties;
  return list.type === "CallExpression" ? list.arguments : list.elements.filter((node) => !!node);
}
