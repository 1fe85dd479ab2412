import { SEGMENT_KINDS, type Segment } from "./edits.ts";

// As JSON, a rendering's segments are several times as long as its text, and an editor needs those of few files.

const EDGES: Segment["edge"][] = [undefined, "start", "end"];

type Packed = [
  kind: number,
  edge: number,
  sourceStart: number,
  sourceEnd: number,
  start: number,
  end: number,
];

export function packSegments(segments: Segment[]): string {
  const pack = ({ kind, edge, source, output }: Segment): Packed => [
    SEGMENT_KINDS.indexOf(kind),
    EDGES.indexOf(edge),
    source.start,
    source.end,
    output.start,
    output.end,
  ];
  return JSON.stringify(segments.map(pack));
}

export function unpackSegments(packed: string): Segment[] {
  return (JSON.parse(packed) as Packed[]).map(
    ([kind, edge, sourceStart, sourceEnd, start, end]) => ({
      kind: SEGMENT_KINDS[kind] as Segment["kind"],
      source: { start: sourceStart, end: sourceEnd },
      output: { start, end },
      edge: EDGES[edge],
    }),
  );
}
