import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { lower } from "../dist/compile.mjs";

/** The bytes of a module, bundled with what it needs of the runtime, minified and gzipped. */
export function sizeOf(code) {
  const resolveDir = fileURLToPath(new URL("..", import.meta.url));
  const contents = lower(code, { filename: "size.mjs", config: false })?.code ?? code;
  const stdin = { contents, resolveDir };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    external: ["node:*"],
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
