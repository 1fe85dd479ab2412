import type { Source, Span } from "../plugin/compiler.ts";

/** The code of a `<script>`, under a name that tells its dialect, and its place in the component. */
export type ScriptBlock = Source & Span;

// Comments are matched so that a script inside one is passed over. An attribute may hold a `>`.
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|<script((?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)(?<!\/)>([^]*?)<\/script\s*>/dg;

export function scriptBlocksOf({ code, filename }: Source): ScriptBlock[] {
  return [...code.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: attributes, indices }) => {
    if (attributes === undefined) return [];
    const [start, end] = indices?.[2] as [number, number];
    const language = /\slang\s*=\s*["']?([jt]sx?)\b/.exec(attributes)?.[1] ?? "js";
    return { code: code.slice(start, end), filename: `${filename}.${language}`, start, end };
  });
}
