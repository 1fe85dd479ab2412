import { createRequire } from "node:module";
import type { Linter, Rule } from "eslint";
import type { Readable, Source, Span } from "../../../plugin/compiler.ts";
import { scriptBlocksOf } from "../../shared/script-blocks.ts";
import { Lines } from "../../shared/lines.ts";
import { messagesForSource } from "./messages.ts";
import { renderForLinter, type Prepared } from "./render-for-linter.ts";

type Message = Linter.LintMessage;

/** A stretch of the linted text: a rendered script, or what stands between those. */
interface Piece extends Span {
  sourceStart: number;
  script?: { block: Source; rendered: Readable };
}

const VUE_PROCESSOR = /[/\\]eslint-plugin-vue[/\\](?:dist|lib)[/\\]processor\.js$/;

/** A Vue component with each of its scripts rendered in place. */
export function prepareComponent(source: Source): Prepared {
  const { code, filename } = source;
  const pieces: Piece[] = [];
  let [text, copied] = ["", 0];
  const add = (part: string, origin: Omit<Piece, keyof Span>): void =>
    void pieces.push({ ...origin, start: text.length, end: (text += part).length });
  for (const { start, end, filename: name } of scriptBlocksOf(code, filename)) {
    const block = { code: code.slice(start, end), filename: name, start, end };
    const { rendered, fault } = renderForLinter(block);
    if (fault) return { finish: () => [moved(fault, block.code, code, block.start)] };
    if (!rendered) continue;
    add(code.slice(copied, block.start), { sourceStart: copied });
    add(rendered.text, { sourceStart: block.start, script: { block, rendered } });
    copied = block.end;
  }
  if (pieces.length === 0) return { text: code, finish: (all) => afterVue(all, filename) };
  add(code.slice(copied), { sourceStart: copied });
  return { text, finish: (all) => forSource(afterVue(all, filename), pieces, text, code) };
}

function forSource(messages: Message[], pieces: Piece[], text: string, code: string): Message[] {
  const lines = new Lines(text);
  const pieceAt = (line: number, column: number): Piece =>
    pieces.findLast(({ start }) => start <= lines.indexAt(line, column)) as Piece;
  const placed = pieces.flatMap((piece) => {
    const part = text.slice(piece.start, piece.end);
    const own = messages
      .filter(({ line, column }) => line && pieceAt(line, column) === piece)
      .map((message) => moved(message, text, part, -piece.start));
    const { block, rendered } = piece.script ?? {};
    const inPiece = block && rendered ? messagesForSource(block, rendered, own) : own;
    return inPiece.map((message) => moved(message, block?.code ?? part, code, piece.sourceStart));
  });
  return [...messages.filter(({ line }) => !line), ...placed];
}

/** A message about one text as one about another. A fix that reaches outside that one is withheld. */
function moved(original: Message, from: string, to: string, by: number): Message {
  const { fix, suggestions, ...message } = original;
  const [before, after] = [new Lines(from), new Lines(to)];
  const place = (line: number, column: number): { line: number; column: number } =>
    after.placeOf(Math.min(before.indexAt(line, column) + by, to.length));
  const fits = ({ range }: Rule.Fix): boolean => range[0] + by >= 0 && range[1] + by <= to.length;
  const shifted = ({ range, text }: Rule.Fix): Rule.Fix => ({
    range: [range[0] + by, range[1] + by],
    text,
  });
  const end = message.endLine ? place(message.endLine, message.endColumn ?? 1) : undefined;
  const kept = suggestions?.filter((suggestion) => fits(suggestion.fix)) ?? [];
  return {
    ...message,
    ...place(message.line, message.column),
    ...(end && { endLine: end.line, endColumn: end.column }),
    ...(fix && fits(fix) && { fix: shifted(fix) }),
    ...(kept.length > 0 && { suggestions: kept.map((one) => ({ ...one, fix: shifted(one.fix) })) }),
  };
}

/** A file has one processor. Vue's, which ours displaces, applies the template's `eslint-disable`. */
function afterVue(messages: Message[], filename: string): Message[] {
  const { cache } = createRequire(import.meta.url);
  const path = Object.keys(cache).find((name) => VUE_PROCESSOR.test(name));
  const exported = path && cache[path]?.exports;
  const vue = (exported?.default ?? exported) as Linter.Processor | undefined;
  return vue?.postprocess?.([messages], filename) ?? messages;
}
