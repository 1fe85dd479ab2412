// Keeps a twin of the package in which each source file is one ES module and one CommonJS module,
// without its types. Only the files that have changed are stripped again.
//
// A loader cannot do this job. On Node 20 the imports of a required ES module pass no hook, and a
// loader of TypeScript would take the tests' own files away from `fp-equal.macro/register`.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, normalize, sep } from "node:path";
import { pathToFileURL } from "node:url";
import builds from "../tsdown.config.js";
import { declarationsIn, ROOT, sourceFiles, STD_ENTRY, STRIPPED } from "./sources.js";

const load = createRequire(import.meta.url);
const FOLDER = join(STRIPPED, "dist");
const RELATIVE_IMPORT = /(?<=\b(?:from |import |import\())"(\.[^"]*\.(?:ts|json))"/g;

const ENTRY_NAMES = new Map([
  ...builds.flatMap(({ entry }) =>
    Object.entries(entry).map(([name, file]) => [normalize(file), name]),
  ),
  [STD_ENTRY, "std"],
]);

/** As in the build, the modules lie in one folder, since they find the entries beside themselves. */
function nameOf(file, extension) {
  return `${ENTRY_NAMES.get(file) ?? file.replaceAll(sep, ".")}.${extension}`;
}

/** Brings the twin up to date. Several processes may do so at once. */
export function stripSource() {
  fs.mkdirSync(FOLDER, { recursive: true });
  const manifest = fs.readFileSync(join(ROOT, "package.json"), "utf8");
  replace(join(STRIPPED, "package.json"), manifest);
  const recipe = fs.readFileSync(import.meta.filename, "utf8") + manifest;
  const leftOver = new Set(fs.readdirSync(FOLDER).filter((name) => /\.[cm]js$/.test(name)));
  let isEdited = false;
  for (const file of sourceFiles()) {
    const text = fs.readFileSync(join(ROOT, file), "utf8");
    for (const extension of ["mjs", "cjs"]) {
      const code = relinked(file, text, extension);
      const name = nameOf(file, extension);
      const stamp = `// ${createHash("sha1")
        .update(recipe + ROOT + file + code)
        .digest("hex")}\n`;
      const path = join(FOLDER, name);
      if (leftOver.delete(name) && fs.readFileSync(path, "utf8").endsWith(stamp)) continue;
      const plain = file === STD_ENTRY ? relinked(file, ejected(file), extension) : code;
      replace(path, strip(file, plain, extension) + stamp);
      isEdited = true;
    }
  }
  // An edit outdates the declarations that a test has linked from the build.
  const stale = [...leftOver, ...(isEdited ? declarationsIn(STRIPPED) : [])];
  for (const name of stale) fs.rmSync(join(FOLDER, name), { force: true });
}

/** The URL from which a source file can be imported. */
export function strippedUrlOf(file) {
  return pathToFileURL(join(FOLDER, nameOf(normalize(file), "mjs")));
}

function relinked(file, text, extension) {
  return text.replace(RELATIVE_IMPORT, (_, path) => {
    const target = join(dirname(file), path);
    return JSON.stringify(
      target.endsWith(".ts") ? `./${nameOf(target, extension)}` : `../${target}`,
    );
  });
}

function ejected(file) {
  const command = [join(FOLDER, "cli.mjs"), "eject", file];
  return execFileSync(process.execPath, command, { cwd: ROOT, encoding: "utf8" });
}

function strip(file, source, extension) {
  const isCommonJs = extension === "cjs";
  const { code, map } = load("@swc/core").transformSync(source, {
    filename: join(ROOT, file),
    swcrc: false,
    sourceMaps: true,
    inlineSourcesContent: false,
    module: { type: isCommonJs ? "commonjs" : "es6" },
    jsc: {
      target: "esnext",
      parser: { syntax: "typescript" },
      transform: { verbatimModuleSyntax: true },
      experimental: { keepImportAttributes: true },
    },
  });
  // As in the build, `require` of an entry that has only a default export gives that.
  const ending =
    isCommonJs && ENTRY_NAMES.has(file)
      ? 'if (Object.keys(exports).join() === "default") module.exports = exports.default;\n'
      : "";
  const sources = [pathToFileURL(join(ROOT, file))];
  const data = Buffer.from(JSON.stringify({ ...JSON.parse(map), sources })).toString("base64");
  return `${code}\n${ending}//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

/** No other process sees half a file. */
function replace(path, text) {
  fs.writeFileSync(`${path}.${process.pid}`, text);
  fs.renameSync(`${path}.${process.pid}`, path);
}
