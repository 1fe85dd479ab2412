import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { configOf, EDITS, MAIN, WORKSPACE } from "../support/config-edits.js";
import { hostProject, tool, variablesFor } from "../support/environments.js";
import { until, whileRunning } from "../support/processes.js";
import { node, outputOf, spawn, writeFiles } from "../support/project.js";
import { makeTypedProject, reportedIn } from "../support/typescript.js";

// Each host's set-up is a function of the options' text.

const babelConfig = (options) => ({
  "babel.config.cjs": `module.exports = { plugins: [["fp-equal.macro/plugin", ${options}]] };`,
});
const webpackConfig = (fields) => ({
  "webpack.config.mjs": `import infix from "fp-equal.macro/webpack";
    export default { entry: "./${MAIN}", mode: "development", devtool: false, ${fields} };`,
});
const babelLoader = (options) =>
  `module: { rules: [{ test: /\\.js$/, loader: "babel-loader", options: ${options} }] }`;
const ON_DISK = 'cache: { type: "filesystem" }';
const JEST_TEST = { "a.test.js": `it("runs", () => void require("./${MAIN}"));` };

const runJest = (project) =>
  outputOf(tool(project, "jest", "--cacheDirectory", "cache", "--runInBand"));
function runWebpack(project) {
  outputOf(tool(project, "webpack"));
  return outputOf(node(project, "dist/main.js"));
}

const HOSTS = {
  "@babel/register": {
    setUp: babelConfig,
    run: (project) =>
      outputOf(
        spawn("node", ["--require", "@babel/register", MAIN], project, {
          ...variablesFor(project),
          BABEL_CACHE_PATH: join(project, "cache.json"),
        }),
      ),
    keepsCache: true,
  },
  "babel-jest": {
    setUp: (options) => ({ ...babelConfig(options), ...JEST_TEST }),
    run: runJest,
    keepsCache: true,
  },
  "the Jest transformer": {
    setUp: (options) => ({
      "jest.config.cjs": `module.exports = { transform: { "\\\\.js$": ["fp-equal.macro/jest", ${options}] } };`,
      ...JEST_TEST,
    }),
    run: runJest,
  },
  "babel-loader's cacheDirectory": {
    setUp: (options) => ({
      ...babelConfig(options),
      ...webpackConfig(babelLoader('{ cacheDirectory: "cache" }')),
    }),
    run: runWebpack,
  },
  "webpack with babel-loader": {
    setUp: (options) => ({
      ...babelConfig(options),
      ...webpackConfig(`${ON_DISK}, ${babelLoader("{}")}`),
    }),
    run: runWebpack,
    keepsCache: true,
  },
  "webpack with our plugin": {
    setUp: (options) => webpackConfig(`${ON_DISK}, plugins: [infix(${options})]`),
    run: runWebpack,
    keepsCache: true,
  },
  Vitest: {
    setUp: (options) => ({
      "vite.config.mjs": `import infix from "fp-equal.macro/vite";
        export default { plugins: [infix(${options})], test: { globals: true } };`,
      "a.test.js": `it("runs", () => import("./${MAIN}"));`,
    }),
    run: (project) => outputOf(tool(project, "vitest", "run")),
  },
  Rsbuild: {
    environment: "setups",
    setUp: (options) => ({
      "rsbuild.config.mjs": `import infix from "fp-equal.macro/webpack";
        export default {
          source: { entry: { main: "./${MAIN}" } },
          output: { target: "node", module: false, minify: false },
          performance: { buildCache: true },
          tools: { rspack: { plugins: [infix(${options})] } },
        };`,
    }),
    run(project) {
      outputOf(tool(project, "rsbuild", "build"));
      return outputOf(node(project, "dist/main.js"));
    },
  },
};
for (const host of ["@babel/register", "babel-loader's cacheDirectory"])
  HOSTS[`${host}, on Babel 8`] = { ...HOSTS[host], environment: "babel-8" };

const projectWith = (files, environment) =>
  hostProject({ "package.json": {}, ...WORKSPACE, ...files }, environment);
const valueIn = (output) => Number(/result: (\d+);/.exec(output)?.[1]);
/** The function's own text is the same for each sign. */
const asFunction = (sign) =>
  `{ config: ((sign) => ${configOf("sign").replace("export default", "").replace(/;$/, "")})("${sign}") }`;

for (const [host, { setUp, run, keepsCache, environment }] of Object.entries(HOSTS)) {
  describe(`the cache of ${host}`, () => {
    it("follows each edit in a workspace", () => {
      const project = projectWith(setUp("{}"), environment);
      for (const [name, edit, value] of EDITS) {
        edit(project);
        assert.equal(valueIn(run(project)), value, name);
      }
    });

    it("follows the option config, and is still used while nothing changes", () => {
      const project = projectWith(
        { "one.js": configOf('"*"'), "two.js": configOf('"-"') },
        environment,
      );
      for (const [files, value] of [
        [setUp('{ config: "./one.js" }'), 18],
        [setUp('{ config: "./two.js" }'), 3],
        [{ "two.js": configOf('"/"') }, 2],
        [setUp(asFunction("*")), 18],
        [setUp(asFunction("-")), 3],
      ]) {
        writeFiles(project, files);
        assert.equal(valueIn(run(project)), value, JSON.stringify(files));
      }
      if (!keepsCache) return;
      const logging = `import { appendFileSync } from "node:fs"; appendFileSync("runs.log", "x");`;
      writeFiles(project, {
        ...setUp("{}"),
        "packages/a/infix.config.js": configOf('"+"', logging),
      });
      const runs = () => (run(project), readFileSync(join(project, "runs.log"), "utf8"));
      // webpack distrusts a file that is as young as its last build.
      runs();
      assert.equal(runs(), runs());
    });
  });
}

const WATCHERS = {
  "webpack with our plugin": [webpackConfig("plugins: [infix()]"), "webpack", "--watch"],
  "webpack with babel-loader": [
    { ...babelConfig("{}"), ...webpackConfig(babelLoader("{}")) },
    "webpack",
    "--watch",
  ],
  Rollup: [
    {
      "rollup.config.mjs": `import infix from "fp-equal.macro/rollup";
        export default { input: "${MAIN}", output: { dir: "dist" }, plugins: [infix()] };`,
    },
    "rollup",
    "--config",
    "--watch",
  ],
  esbuild: [
    {
      "watch.mjs": `import { context } from "esbuild"; import infix from "fp-equal.macro/esbuild";
        await (await context({ entryPoints: ["${MAIN}"], outdir: "dist", plugins: [infix()] })).watch();`,
    },
    "node",
    "watch.mjs",
  ],
};

/** Makes each edit, and waits until `valueNow` gives its value. */
async function followEdits(project, valueNow, output, edits = EDITS) {
  for (const [name, edit, value] of edits) {
    edit(project);
    await until(
      async () => (await valueNow()) === value,
      () => `${name}\n${output()}`,
    );
    // A watcher takes up its new files only after it has written the output.
    await pause(1000);
  }
}

describe("a watcher follows each edit in a workspace", () => {
  for (const [host, [files, ...command]] of Object.entries(WATCHERS)) {
    it(host, async () => {
      const project = projectWith(files);
      const valueNow = () =>
        existsSync(join(project, "dist/main.js")) && valueIn(node(project, "dist/main.js").stdout);
      await whileRunning(project, command, (output) => followEdits(project, valueNow, output));
    });
  }

  it("Rollup, where it has missed the edit and reuses its cache", () => {
    const project = projectWith({
      "twice.mjs": `import { writeFileSync } from "node:fs";
        import { rollup } from "rollup"; import infix from "fp-equal.macro/rollup";
        const options = { input: "${MAIN}", plugins: [infix()] };
        const { cache } = await rollup(options);
        writeFileSync("packages/a/infix.config.js", ${JSON.stringify(configOf('"*"'))});
        eval((await (await rollup({ ...options, cache })).generate({})).output[0].code);`,
    });
    assert.equal(valueIn(outputOf(node(project, "twice.mjs"))), 18);
  });

  it("Vite's dev server", async () => {
    const project = projectWith({
      "serve.mjs": `import { createServer } from "vite"; import infix from "fp-equal.macro/vite";
        const server = await createServer({ plugins: [infix()], server: { middlewareMode: true, ws: false } });
        setInterval(() => server.transformRequest("/${MAIN}").then(({ code }) => eval(code)).catch(console.error), 200);`,
    });
    // Vite does not watch node_modules.
    const edits = EDITS.filter(([name]) => !name.includes("installed"));
    await whileRunning(project, ["node", "serve.mjs"], (output) =>
      followEdits(project, () => valueIn(output().trim().split("\n").at(-1)), output, edits),
    );
  });
});

describe("tsc's build information", () => {
  for (const [version, args, options] of [
    ["5.9", [], { incremental: true }],
    ["6.0", ["--build"], { incremental: true }],
    ["6.0", ["--build"], { noEmit: false, declaration: true, emitDeclarationOnly: true }],
  ]) {
    it(`follows a nested config: ${version} ${args} ${JSON.stringify(options)}`, () => {
      const project = makeTypedProject(
        { "a/b/main.ts": "export const n: number = 6 op 3;", "a/infix.config.js": configOf('"+"') },
        version,
        { noEmit: true, lib: ["es5"], ...options },
      );
      const check = (...more) => tool(project, "fp-equal", "check", ...args, ...more).stdout;
      assert.equal(check(), "");
      if (args.length > 0) assert.match(check("--verbose"), /is up to date/);
      writeFiles(project, { "a/b/infix.config.js": configOf('"<"') });
      assert.deepEqual(reportedIn(check()), ["1,14 2322"]);
      writeFiles(project, { "a/b/infix.config.js": configOf('"*"') });
      assert.equal(check(), "");
    });
  }
});
