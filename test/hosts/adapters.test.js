import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { APP, appFor, assertRuns, editConfig, RESULT_AFTER_EDIT } from "../support/app.js";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { node, outputOf, writeFiles } from "../support/project.js";

const TEXTS = { "src/ours.js": "a equ b;", "src/faulty.js": "a equ b equ c;" };
const importingTexts = (attributes) => ({
  ...TEXTS,
  "src/main.js": `import ours from "./ours.js" ${attributes}; import faulty from "./faulty.js" ${attributes};
    console.log(ours, faulty, 1 equ "1");`,
});
const AS_TEXT = 'with { type: "text" }';

function esbuild(files, fields = "", plugins = "infix()") {
  const script = setUpFor("esbuild")["build.js"].replace(
    "plugins: [infix()],",
    () => `plugins: [${plugins}], ${fields}`,
  );
  const project = hostProject({
    ...files,
    "build.js": `import { readFileSync } from "node:fs"; import { lower } from "fp-equal.macro/compile";${script}`,
  });
  outputOf(node(project, "build.js"));
  return outputOf(node(project, "dist/main.js"));
}

const webpack = (project) => outputOf(tool(project, "webpack", "--mode", "development"));
const webpackConfig = (fields) => ({
  "webpack.config.js": `import infix from "fp-equal.macro/webpack";
    export default { entry: "./src/main.js", devtool: "source-map", ${fields} };`,
});

describe("source that is imported as text is untouched", () => {
  const EXPECTED = "a equ b; a equ b equ c; true\n";

  it("by esbuild, with an attribute or a loader", () => {
    assert.equal(esbuild(importingTexts(AS_TEXT)), EXPECTED);
    const files = {
      "src/main.js": 'import text from "./a.raw.js"; console.log(text);',
      "src/a.raw.js": "a equ b;",
    };
    assert.equal(esbuild(files, 'loader: { ".raw.js": "text" }'), "a equ b;\n");
  });

  it("by webpack, with an attribute or a rule", () => {
    for (const [attributes, rules] of [
      [AS_TEXT, ""],
      ["", '{ test: /ours|faulty/, type: "asset/source" }'],
    ]) {
      const project = hostProject({
        ...importingTexts(attributes),
        ...webpackConfig(`plugins: [infix()], module: { rules: [${rules}] }`),
      });
      webpack(project);
      assert.equal(outputOf(node(project, "dist/main.js")), EXPECTED);
    }
  });

  it("by Rollup, with a plugin for the attribute", () => {
    const text = `{ transform(code, id) {
      if (this.getModuleInfo(id).attributes.type === "text") return { code: "export default " + JSON.stringify(code), map: null };
    } }`;
    const config = setUpFor("Rollup")["rollup.config.js"].replace("infix(),", `infix(), ${text},`);
    const project = hostProject({ ...importingTexts(AS_TEXT), "rollup.config.js": config });
    outputOf(tool(project, "rollup", "--config"));
    assert.equal(outputOf(node(project, "dist/main.js")), EXPECTED);
  });

  it("by Vite, with a query or a module type", () => {
    const project = hostProject({
      ...TEXTS,
      "src/main.js":
        'import ours from "./ours.js?raw"; import faulty from "./faulty.txt.js"; console.log(ours, faulty, 1 equ "1");',
      "src/faulty.txt.js": TEXTS["src/faulty.js"],
      "vite.config.js": `import infix from "fp-equal.macro/vite";
        export default { plugins: [infix()], build: { ssr: "src/main.js", rolldownOptions: { moduleTypes: { ".txt.js": "text" } } } };`,
    });
    outputOf(tool(project, "vite", "build"));
    assert.equal(outputOf(node(project, "dist/main.js")), EXPECTED);
  });
});

describe("the esbuild plugin", () => {
  it("keeps the loader that an extension was given", () => {
    const main = "const h = (_, { ok }) => ok; console.log(<p ok={1 equ '1'} />);";
    assert.equal(
      esbuild({ "src/main.js": main }, 'loader: { ".js": "jsx" }, jsxFactory: "h"'),
      "true\n",
    );
  });

  it("leaves plain files to a later onLoad, which can also take ours by calling lower", () => {
    const files = {
      "src/main.js": 'import plain from "./plain.js"; console.log(plain, "before", 1 equ "1");',
      "src/plain.js": 'export default "before";',
    };
    const plugin = (
      contents,
    ) => `{ name: "later", setup: (build) => build.onLoad({ filter: /src.\\w+\\.js$/ }, ({ path }) => {
      const code = readFileSync(path, "utf8").replace("before", "after");
      return { contents: ${contents} };
    }) }`;
    assert.equal(esbuild(files, "", `infix(), ${plugin("code")}`), "after before true\n");
    assert.equal(
      esbuild(files, "", plugin("lower(code, { filename: path })?.code ?? code")),
      "after after true\n",
    );
  });
});

describe("the loader", () => {
  it("builds the app, and tells webpack's cache of the config and of a nearer one", () => {
    const config = setUpFor("The loader")["webpack.config.js"].replace(
      "module:",
      'cache: { type: "filesystem" }, module:',
    );
    const project = appFor(undefined, { "webpack.config.js": config });
    const nearer = APP["infix.config.js"].replace("./src/", "./");
    for (const [edit, result] of [
      [() => {}],
      [editConfig, RESULT_AFTER_EDIT],
      [() => writeFiles(project, { "src/infix.config.js": nearer })],
    ]) {
      edit(project);
      webpack(project);
      assertRuns(project, "dist/main.js", result);
    }
  });

  it("takes the option config, and follows the map of an earlier loader", () => {
    const project = appFor(undefined, {
      "other.js": APP["infix.config.js"].replace("compare", "reversed"),
      "shift.cjs": `module.exports = function (code) {
        const mappings = ";;;" + code.split("\\n").map((_, line) => (line ? "AACA" : "AAAA")).join(";");
        const map = { version: 3, names: [], sources: [this.resourcePath], sourcesContent: [code], mappings };
        this.callback(null, "\\n\\n\\n" + code, map);
      };`,
      ...webpackConfig(`module: { rules: [{ test: /src.report/, use: [
        { loader: "fp-equal.macro/loader", options: { config: "other.js" } }, "./shift.cjs",
      ] }, { test: /\\.js$/, exclude: /node_modules|src.report/, loader: "fp-equal.macro/loader" }] }`),
    });
    webpack(project);
    const output = outputOf(node(project, "--enable-source-maps", "dist/main.js"));
    assert.ok(output.startsWith(RESULT_AFTER_EDIT), output);
    assert.match(output, /report\.js:17:1\b/);
  });

  it("keeps the bytes of an asset that is named like source", () => {
    const video = Buffer.from([0x47, 0xff, 0xfe, 0x00, 0x80]);
    const project = hostProject({
      "src/main.js": 'console.log(new URL("./video.ts", import.meta.url));',
      "src/video.ts": video,
      ...webpackConfig('plugins: [infix()], output: { assetModuleFilename: "video.bin" }'),
    });
    webpack(project);
    assert.deepEqual(readFileSync(join(project, "dist/video.bin")), video);
  });
});

describe("an inline script of Vite's index.html", () => {
  const pageWith = (script) =>
    appFor("Vite", {
      "index.html": `<!doctype html>\n<p>a equ b</p>\n<script type="module">${script}</script>`,
    });
  const SCRIPT =
    'import { version } from "react";\nconsole.log("page:", version is String, 1 <=> 2);';

  it("is built", () => {
    const project = pageWith(SCRIPT);
    writeFiles(project, {
      "vite.config.js": setUpFor("Vite")["vite.config.js"].replace(
        "plugins:",
        "build: { modulePreload: false }, plugins:",
      ),
    });
    outputOf(tool(project, "vite", "build"));
    const [asset] = readdirSync(join(project, "dist/assets"));
    assert.equal(outputOf(node(project, `dist/assets/${asset}`)), "page: true -1\n");
  });

  it("is scanned and served", () => {
    const project = pageWith(SCRIPT);
    writeFiles(project, {
      "serve.js": `import { readFileSync } from "node:fs"; import { createServer } from "vite";
        const server = await createServer({ server: { middlewareMode: true, ws: false, preTransformRequests: false } });
        const { depsOptimizer } = server.environments.client;
        await depsOptimizer.scanProcessing;
        console.log("found:", Object.keys(depsOptimizer.metadata.discovered).join());
        await server.transformIndexHtml("/index.html", readFileSync("index.html", "utf8"));
        console.log((await server.transformRequest("/index.html?html-proxy&index=0.js")).code);
        await server.close();`,
    });
    const output = outputOf(node(project, "serve.js"));
    assert.match(output, /^found: .*\breact\b/);
    assert.match(output, /from "\/src\/ops\.js"[^]*compare\(1, 2\)/);
  });

  it("has its faults reported at their place in the page", () => {
    const { status, stderr } = tool(pageWith("let a; a equ a equ a;"), "vite", "build");
    assert.notEqual(status, 0);
    assert.match(stderr, /index\.html:3:38: `equ` is not associative/);
  });
});

describe("the bundlers' entries", () => {
  it("give Vite's build a source map when it asks for one", () => {
    const project = appFor("Vite");
    outputOf(tool(project, "vite", "build", "--ssr", "src/main.js", "--sourcemap"));
    assertRuns(project, "dist/main.js");
  });

  it("have the types of their hosts' plugins", () => {
    const hosts = {
      vite: "Plugin",
      rollup: "Plugin",
      esbuild: "Plugin",
      webpack: "WebpackPluginInstance",
    };
    const lines = Object.entries(hosts).map(
      ([host, type]) => `import ${host} from "fp-equal.macro/${host}";
        ${host}({ config: false }) satisfies import("${host}").${type};`,
    );
    const project = hostProject({ "types.ts": lines.join("\n") });
    outputOf(
      tool(
        project,
        "tsc",
        ..."--noEmit --strict --skipLibCheck --module nodenext --ignoreConfig types.ts".split(" "),
      ),
    );
  });
});
