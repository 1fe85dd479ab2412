import { readFileSync } from "node:fs";
import type { Linter } from "eslint";
import { isProjectSource, splitMark } from "../../../plugin/compiler.ts";
import { isProjectComponent } from "../../shared/script-blocks.ts";
import { prepareComponent } from "../eslint/components.ts";
import { Lines } from "../../shared/lines.ts";
import { prepareScript } from "../eslint/scripts.ts";
import { spanIn, type ByteSpan, type Diagnostic, type Label } from "./diagnostics.ts";
import { isMaxLines, withAppendixOnOneLine, withoutAppendixLine } from "./max-lines.ts";

export interface LintedFile {
  /** What Oxlint is to read. */
  content: Buffer;
  /** Turns all of Oxlint's diagnostics about that into those about the source. */
  finish(diagnostics: Diagnostic[], filename: string): Diagnostic[];
}

/** Each label goes through the mapping for ESLint as a message of its own. */
type LabelMessage = Linter.LintMessage & { label: Label };

/** Rules that point at the user's text, and also at the generated `if` or `?:` that they are about. */
const ABOUT_ALL_LABELS = /\((?:no-else-return)\)$/;

export function lintedFileAt(path: string): LintedFile {
  const bytes = readFileSync(path);
  const untouched: LintedFile = { content: bytes, finish: (diagnostics) => diagnostics };
  if (!isProjectSource(path) && !isProjectComponent(path)) return untouched;
  const { code, mark } = splitMark(bytes.toString());
  const prepare = isProjectComponent(path) ? prepareComponent : prepareScript;
  const { text, appendix = Infinity, finish } = prepare({ code, filename: path });
  if (text === code && finish([]).length === 0) return untouched;
  const source = new Text(mark, code);
  const ownIn = (filename: string): Diagnostic[] =>
    finish([]).map((own) => ({
      message: own.message,
      severity: own.severity === 2 ? "error" : "warning",
      filename,
      labels: [{ span: source.spanOf(own) }],
    }));
  if (text === undefined) return { content: bytes, finish: (_, filename) => ownIn(filename) };
  const rendering = new Text(mark, text);
  return {
    content: Buffer.from(mark + withAppendixOnOneLine(text, appendix)),
    finish(diagnostics, filename) {
      const placed = finish(messagesOf(diagnostics, rendering)) as LabelMessage[];
      const all = diagnostics.flatMap((each) =>
        isMaxLines(each) && appendix < text.length
          ? withoutAppendixLine(each, source.bytes)
          : (forSource(each, placed, source) ?? []),
      );
      // A chain or a `newOp` may repeat an operand.
      const unique = new Map(all.map((each) => [JSON.stringify(each), each]));
      return [...unique.values(), ...ownIn(filename)];
    },
  };
}

function messagesOf(diagnostics: Diagnostic[], rendering: Text): LabelMessage[] {
  return diagnostics.flatMap((owner, number) =>
    owner.labels.map((label, index) => {
      const { offset, length } = label.span;
      const isSyntaxError = !owner.code && !owner.message.startsWith("Unused ");
      const end = rendering.placeOf(offset + length);
      return {
        label,
        ruleId: owner.code?.replace(/^(.*)\((.*)\)$/, "$1/$2").replace(/^eslint\//, "") ?? null,
        // The ending keeps two labels from being taken for repeats of each other.
        message: `${owner.message}\0${number} ${index}`,
        severity: 2,
        ...rendering.placeOf(offset),
        ...(isSyntaxError ? { fatal: true } : { endLine: end.line, endColumn: end.column }),
      };
    }),
  );
}

function forSource(
  diagnostic: Diagnostic,
  placed: LabelMessage[],
  source: Text,
): Diagnostic | undefined {
  if (diagnostic.labels.length === 0) return diagnostic;
  const own = diagnostic.labels.flatMap(
    (label) => placed.find((each) => each.label === label) ?? [],
  );
  const needed = ABOUT_ALL_LABELS.test(diagnostic.code ?? "") ? diagnostic.labels.length : 1;
  if (own.length < needed) return undefined;
  return {
    ...diagnostic,
    message: (own[0] as LabelMessage).message.replace(/\0[\d ]+$/, ""),
    labels: own.map((message) => ({ ...message.label, span: source.spanOf(message) })),
  };
}

/** Converts between Oxlint's bytes, which count a byte-order mark, and ESLint's places, which do not. */
class Text {
  readonly bytes: Buffer;
  private readonly markLength: number;
  private readonly code: string;
  private readonly lines: Lines;

  constructor(mark: string, code: string) {
    this.bytes = Buffer.from(mark + code);
    this.markLength = Buffer.byteLength(mark);
    this.code = code;
    this.lines = new Lines(code);
  }

  placeOf(offset: number): { line: number; column: number } {
    return this.lines.placeOf(this.bytes.toString("utf8", this.markLength, offset).length);
  }

  spanOf({ line, column, endLine = line, endColumn = column }: Linter.LintMessage): ByteSpan {
    const offset = this.offsetAt(line, column);
    return spanIn(this.bytes, offset, this.offsetAt(endLine, endColumn) - offset);
  }

  private offsetAt(line: number, column: number): number {
    return (
      this.markLength + Buffer.byteLength(this.code.slice(0, this.lines.indexAt(line, column)))
    );
  }
}
