import type { Program } from "../compiler/compile.ts";

// A link's fragment, which no server sees, is `ts=` or `js=` and the source, deflated, in base64url.
// Its checksum shows when a link was cut short.

/** A short link can unpack to a gigabyte, which would take the page down. */
const MOST_BYTES = 2 ** 25;
/** Firefox opens no address of over a megabyte, and Chromium none of over two. */
const MOST_PACKED_BYTES = 750_000;

/** Gives nothing for a source whose link would not open. */
export async function fragmentFor({ code, language }: Program): Promise<string | undefined> {
  const source = new Blob([code]);
  if (source.size > MOST_BYTES) return undefined;
  const deflated = source.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  if (bytes.length > MOST_PACKED_BYTES) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${language}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Gives nothing for a fragment that is damaged, or that unpacks to too much. */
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
