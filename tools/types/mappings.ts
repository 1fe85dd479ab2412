import type { CodeInformation, CodeMapping } from "@volar/language-core";
import type { Readable, Segment } from "../../plugin/compiler.ts";
import { shorthandOf } from "./extents.ts";

/** No such module, no such export, no types for it: all else that is said of our imports is noise. */
const IMPORT_FAULTS = new Set([2305, 2307, 2339, 2459, 2460, 2614, 2694, 2724, 2792, 7016]);

const NO_OVERLAP = 2367;

/** A ghost and a question have none: an editor is shown nothing of them. */
const FEATURES: Record<Exclude<Segment["kind"], "ghost" | "question">, CodeInformation> = {
  // Volar takes the first mapping that fits, so this order is their order of preference.
  point: { verification: true, structure: true },
  echo: { completion: true, navigation: true },
  copy: { verification: true, completion: true, semantic: true, navigation: true, structure: true },
  // Renaming a function must not rewrite its operator.
  name: { verification: true, semantic: true, navigation: { shouldRename: () => false } },
  glue: { verification: true },
  probe: { verification: { shouldReport: (_, code) => Number(code) === NO_OVERLAP } },
  import: { verification: { shouldReport: (_, code) => IMPORT_FAULTS.has(Number(code)) } },
};

const MISREAD: CodeInformation = { ...FEATURES.copy, verification: false };

export const UNEDITED: CodeInformation = { ...FEATURES.copy, format: true };

/** Which positions correspond, and what an editor may do at each. */
export function mappingsOf(rendered: Readable): CodeMapping[] {
  const { segments } = rendered;
  const mapping = ({ kind, source, output }: Segment): CodeMapping => ({
    sourceOffsets: [source.start],
    // Every position in generated text stands for the start of its operator.
    lengths: [kind === "glue" || kind === "import" ? 0 : source.end - source.start],
    generatedOffsets: [output.start],
    generatedLengths: [output.end - output.start],
    data: rendered.isMisread ? MISREAD : FEATURES[kind as keyof typeof FEATURES],
  });
  const preferred = Object.keys(FEATURES).flatMap((kind) =>
    segments.filter((segment) => segment.kind === kind),
  );
  // Volar drops an error whose start maps after its end, as when glue precedes the left operand.
  // The place of the operand that follows the glue is a last resort.
  const lastResorts = segments.flatMap((segment, index) => {
    const next = segments[index + 1];
    if (segment.kind !== "glue" || next?.kind !== "copy") return [];
    return { ...segment, source: { start: next.source.start, end: next.source.start } };
  });
  return [...preferred, ...lastResorts].flatMap((segment): CodeMapping | CodeMapping[] => {
    const start = shorthandOf(rendered, segment)?.start;
    if (start === undefined) return mapping(segment);
    // The key of `{ const id }` is completed at the name, and renamed before the `const`.
    return [
      { ...mapping(segment), data: { completion: true } },
      { ...mapping({ ...segment, source: { start, end: start } }), data: { navigation: true } },
    ];
  });
}
