import type { types as t } from "@babel/core";
import { readOperatorImport, type OperatorImport } from "../1-parse/module-tree.ts";
import { unknownNameIn } from "../1-parse/parser/hints.ts";
import { parseSource } from "../1-parse/parser/parse-source.ts";
import type { Source } from "../1-parse/source.ts";
import type { Finding } from "../2-analyze/warnings/warnings.ts";
import type { Span } from "../4-write/text/edits.ts";
import { lineEndOf, spanOf, spanOfLoc } from "../4-write/text/layout.ts";
import { importTextOf, linkPrefixOf } from "../operators/links.ts";
import { STD } from "../operators/package-names.ts";
import { STANDARD_NAMES, usualClassOf } from "../operators/usual-symbols.ts";
import { nodesOf, touches, type Change, type EditedFile, type Proposal } from "./edited-file.ts";

/** Imports an unknown operator from each module that TypeScript would import its link from. */
export function missingImportsAt(file: EditedFile, span: Span, problems: Finding[]): Proposal[] {
  return problems.flatMap((problem): Proposal | [] => {
    const name = touches(problem, span) && unknownNameIn(problem.message);
    if (!name) return [];
    const question = file.segments.find(
      ({ kind, source }) => kind === "question" && source.start === problem.start,
    );
    return {
      askAt: question?.output.end,
      fixesFor(suggestions) {
        const texts = new Map(STANDARD_NAMES.includes(name) ? [[STD, name]] : []);
        for (const { name: link, from } of suggestions)
          if (from && link.startsWith(linkPrefixOf(name))) texts.set(from, shortest(name, link));
        return [...texts].map(([from, text]) => ({
          title: `Import ${name} from "${from}"`,
          changes: [importing(file.source, text, from)],
        }));
      },
    };
  });
}

/** Gives an imported operator the options that its module declares. */
export function wrongImportsAt({ source, segments }: EditedFile, span: Span): Proposal[] {
  const mentions = segments.filter((each) => each.kind === "name" && touches(each.source, span));
  if (mentions.length === 0) return [];
  const imported = nodesOf(source).flatMap((node) => readOperatorImport(node) ?? []);
  return imported.flatMap(({ name, local, link, loc }): Proposal | [] => {
    const mention = mentions.find((each) => each.source.start === loc.start.index);
    if (!mention) return [];
    return {
      askAt: mention.output.start,
      fixesFor: (members) =>
        members
          .map((member) => member.name)
          .filter((other) => other.startsWith(linkPrefixOf(name)))
          .filter((other) => importTextOf(other) !== importTextOf(link))
          .map((other) => shortest(name, other))
          .map((text) => ({
            title: `Import it as its module declares it: ${text}`,
            changes: [{ ...spanOfLoc(loc), text: local === name ? text : `${text} as ${local}` }],
          })),
    };
  });
}

function shortest(name: string, link: string): string {
  const text = importTextOf(link);
  return text === `${name} (${usualClassOf(name) ?? "match"})` ? name : text;
}

/** Adds to the module's `import infix`, or else writes one below the file's first row of imports. */
function importing(source: Source, text: string, from: string): Change {
  const { code } = source;
  const head = headOf(source);
  const imports = head?.body ?? [];
  const own = imports.find(
    (node) => readOperatorImport(node) && (node as OperatorImport).source.value === from,
  );
  const last = own && readOperatorImport(own)?.at(-1);
  if (last) return { start: last.loc.end.index, end: last.loc.end.index, text: `, ${text}` };

  const previous = imports.at(-1) ?? head?.directives.at(-1) ?? head?.interpreter;
  const model =
    previous && previous.type !== "InterpreterDirective"
      ? code.slice(previous.start as number, previous.end as number)
      : '"";';
  const quote = /'[^"]*$/.test(model) ? "'" : '"';
  const statement = `import infix { ${text} } from ${quote}${from}${quote}${model.endsWith(";") ? ";" : ""}`;
  if (!previous) {
    const start = /^(?:\s*\/\/(?:\/|\s*@).*\r?\n)*/.exec(code)?.[0].length ?? 0;
    return { start, end: start, text: statement + lineEndOf(code) };
  }
  const { end } = spanOf(previous);
  const start = end + (/^[ \t]*\/\/.*/.exec(code.slice(end))?.[0].length ?? 0);
  return { start, end: start, text: lineEndOf(code) + statement };
}

/** The file does not parse, since it has an unknown operator, but the imports at its top do. */
const HEAD =
  /^(?:#!.*)?(?:(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:import\b[^"'();]*(?:\([\w\s,]+[^"'()]*\)[^"'();]*)*)?(["'])[^"'\n]*\1(?:\s*with\s*\{[^}]*\})?(?:;|(?=[ \t]*(?:\/\/|$))))*/m;

function headOf(source: Source): t.Program | undefined {
  return parseSource({ ...source, code: HEAD.exec(source.code)?.[0] ?? "" }).file?.program;
}
