import type { Program } from "../compiler/compile.ts";

// A link's fragment, which no server sees, is `ts=` or `js=` and the source, deflated, in base64url.
// Its checksum shows when a link was cut short.

const MOST_BYTES = 2 ** 20;

export async function fragmentFor({ code, language }: Program): Promise<string> {
  const deflated = new Blob([code]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${language}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Gives nothing for a fragment that is damaged, or that unpacks to more than a megabyte. */
export async function programIn(fragment: string): Promise<Program | undefined> {
  const [, language, packed = ""] = /^#(ts|js)=([\w-]+)$/.exec(fragment) ?? [];
  if (!language) return undefined;
  let room = MOST_BYTES;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      if ((room -= chunk.length) < 0) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const code = await new Response(inflated.pipeThrough(limit)).text();
    return { code, language: language as Program["language"] };
  } catch {
    return undefined;
  }
}
