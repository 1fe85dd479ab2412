// SWC sees one file at a time, so it keeps `export { T } from "./t"` and the imports that decorator
// metadata names. tsc drops those that are types. So does this.

import { readFileSync } from "node:fs";
import type { types as t } from "@babel/core";
import { skipTrivia, splitMark, type Source } from "../../../plugin/compiler.ts";
import { typedFileFor } from "./declarations.ts";
import { importsIn, linksOf, nameOf, type Link, type Links } from "./links.ts";
import { parse } from "./parse.ts";
import type { CompilerOptions } from "./tsconfig.ts";

const MAY_EXPORT_AN_IMPORT = /\bexport\s*(?:\{\s*[^\s}]|default\s+[\w$]+\s*(?:;|$))/m;

/** The names from other modules that this one would keep, though they are only types. */
export function importedTypesIn(source: Source, options: CompilerOptions): Link[] {
  const hasMetadata = options.emitDecoratorMetadata === true && /(?<!["'])@/.test(source.code);
  if (options.verbatimModuleSyntax) return [];
  if (!hasMetadata && !MAY_EXPORT_AN_IMPORT.test(source.code)) return [];
  const { exports, imports } = linksOf(source);
  const kept = exports.map(([, meaning]) => meaning).filter((meaning) => Array.isArray(meaning));
  const search = new Search(source);
  return [...kept, ...(hasMetadata ? imports : [])].filter(
    (link) => search.kindOf(link, source.filename) === "type",
  );
}

class Search {
  private readonly config: Source["config"];
  private readonly files = new Map<string, string | undefined>();
  private readonly links = new Map<string, Links>();

  constructor({ config }: Source) {
    this.config = config;
  }

  kindOf([specifier, name]: Link, importer: string, seen = new Set<string>()): string | undefined {
    const route = `${importer}\0${specifier}`;
    if (!this.files.has(route)) this.files.set(route, typedFileFor(specifier, importer));
    const file = this.files.get(route);
    if (!file || seen.has(`${file}\0${name}`)) return undefined;
    seen.add(`${file}\0${name}`);

    const { exports, stars } = this.linksIn(file);
    const own = exports.filter(([exported]) => exported === name).map(([, meaning]) => meaning);
    const kinds =
      own.length > 0
        ? own.map((one) => (Array.isArray(one) ? (this.kindOf(one, file, seen) ?? "value") : one))
        : stars.map((star) => this.kindOf([star, name], file, seen));
    return kinds.includes("value") ? "value" : kinds.find(Boolean);
  }

  private linksIn(filename: string): Links {
    const links =
      this.links.get(filename) ??
      linksOf({
        code: splitMark(readFileSync(filename, "utf8")).code,
        filename,
        config: filename.includes("node_modules") ? false : this.config,
      });
    this.links.set(filename, links);
    return links;
  }
}

/** Blanks the imports and exports of these types, so that nothing else moves. */
export function withoutTypeLinks(source: Source, types: Link[]): string {
  const { code } = source;
  if (types.length === 0) return code;
  const { body } = parse(source).program;
  const keys = new Set(types.map((link) => JSON.stringify(link)));
  const isType = (link: unknown): boolean => keys.has(JSON.stringify(link));
  const imports = importsIn(body);
  const values = new Set(linksOf(source).exports.flatMap(([n, is]) => (is === "value" ? n : [])));

  const dropped = body.flatMap((node): t.Node[] => {
    if (node.type === "ExportDefaultDeclaration" && node.declaration.type === "Identifier")
      return !values.has("default") && isType(imports.get(node.declaration.name)) ? [node] : [];
    if (node.type !== "ImportDeclaration" && node.type !== "ExportNamedDeclaration") return [];
    const specifiers = node.specifiers.filter((specifier) => {
      if (!("exported" in specifier)) return isType(imports.get(specifier.local.name));
      if (specifier.type !== "ExportSpecifier" || values.has(nameOf(specifier.exported)))
        return false;
      const local = nameOf(specifier.local);
      return isType(node.source ? [node.source.value, local] : imports.get(local));
    });
    return specifiers.length > 0 && specifiers.length === node.specifiers.length
      ? [node]
      : specifiers;
  });

  let [text, position] = ["", 0];
  for (const node of dropped) {
    const [start, next] = [node.start as number, skipTrivia(code, node.end as number)];
    const end = code[next] === "," ? next + 1 : (node.end as number);
    const blank = code.slice(start, end).replace(/./g, " ");
    // The statements around a dropped one must stay apart.
    text += code.slice(position, start);
    text += node.type.endsWith("Declaration") ? `;${blank.slice(1)}` : blank;
    position = end;
  }
  return text + code.slice(position);
}
