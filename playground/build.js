// Writes the playground as static files to playground/dist, or to the folder that is named.
// With --serve it also serves that folder on this machine, and rebuilds the scripts on each request.
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build, context } from "esbuild";
import { writeDeclarations } from "./site/declarations.js";
import { writeManual } from "./site/manual.js";

const { values, positionals } = parseArgs({
  options: { serve: { type: "boolean" } },
  allowPositionals: true,
});
const here = (path) => join(import.meta.dirname, path);

const shared = {
  absWorkingDir: import.meta.dirname,
  bundle: true,
  minify: true,
  target: "es2023",
  logLevel: "warning",
  alias: { "fp-equal.macro/runtime": here("../runtime/index.ts") },
};

/** `text:examples/order.ts` is that file's text. The sandbox may fetch nothing, so its script is bundled as one too. */
const textImports = {
  name: "text-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^text:/ }, ({ path }) => ({
      path: path.slice("text:".length),
      namespace: "text",
    }));
    bundler.onLoad({ filter: /^examples\//, namespace: "text" }, async ({ path }) => ({
      contents: await readFile(here(path)),
      loader: "text",
    }));
    bundler.onLoad({ filter: /^sandbox\//, namespace: "text" }, async ({ path }) => {
      // The runtime prints the names of its functions and classes.
      const script = await build({ ...shared, entryPoints: [path], keepNames: true, write: false });
      return { contents: script.outputFiles[0].text, loader: "text" };
    });
  },
};

const nodeStandIns = {
  name: "node-stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:|^get-tsconfig$/ }, ({ path }) => ({
      path: here(`compiler/stand-ins/${path === "node:module" ? "module" : "system"}.ts`),
    }));
  },
};

const options = {
  ...shared,
  entryPoints: {
    index: "page/index.html",
    style: "page/style.css",
    manual: "site/manual.css",
    page: "page/main.ts",
    compiler: "compiler/worker.ts",
  },
  outdir: resolve(positionals[0] ?? here("dist")),
  loader: { ".html": "copy" },
  inject: ["compiler/stand-ins/process.ts"],
  define: { "import.meta.url": '"file:///fp-equal.macro/"' },
  plugins: [textImports, nodeStandIns],
};

writeDeclarations(options.outdir);
writeManual(options.outdir);

if (values.serve) {
  const server = await context({ ...options, write: false });
  await server.rebuild();
  const { port } = await server.serve({ host: "127.0.0.1", servedir: options.outdir });
  console.log(`The playground is at http://127.0.0.1:${port}/. Ctrl+C stops it.`);
} else {
  await build(options);
  console.log(`The playground is in ${options.outdir}. Any static host can serve that folder.`);
}
