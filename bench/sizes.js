import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The bytes that these exports of the runtime add to a bundle, minified and gzipped. */
export function sizeOf(exported) {
  const resolveDir = fileURLToPath(new URL("../dist", import.meta.url));
  const stdin = { contents: `export ${exported} from "./runtime.mjs";`, resolveDir };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
