import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { whileOpen } from "../support/browser.js";
import { environment, hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { npm } from "../support/packed.js";
import { until, whileRunning } from "../support/processes.js";
import { makeFolder, node, outputOf, spawn, writeFiles } from "../support/project.js";
import { COMPILER_OPTIONS, filesIn } from "../support/typescript.js";

const mainWith = (options) => `import infix { |>, ..< } from "fp-equal.macro/std";
import infix { ⋅ ${options} } from "./barrel.js";

// The operator is never applied where the options disagree, and the load must fail all the same.
const later = () => 1 + 2 ⋅ 3;
Promise.resolve(later).then((f) => console.log("page: " + ${options ? "f.length" : "f()"}, [...(0 ..< 2)] |> String));
`;
const SOURCES = {
  "src/operators.js": `export infix("⋅", (a, b) => a * b, { cls: "mul" });
export infix("⊕", (a, b) => a + "never imported" + b, { cls: "add" });`,
  "src/barrel.js": 'export * from "./operators.js";',
  "src/main.js": mainWith(""),
};
const DISAGREEING = { "src/main.js": mainWith("(add)") };
const RESULT = /page: 7 0,1/;
const REFUSAL = /infix\$0x22c5\$add|exports no operator `⋅ \(add\)`/;

function assertRefused({ status, stdout, stderr }) {
  assert.notEqual(status, 0);
  assert.match(stdout + stderr, REFUSAL);
}

describe("an imported operator", () => {
  const viteConfig = setUpFor("Vite")["vite.config.js"];
  const bundlers = {
    Rollup: [(project) => tool(project, "rollup", "--config")],
    esbuild: [(project) => node(project, "build.js")],
    webpack: [(project) => tool(project, "webpack", "--mode", "production")],
    Vite: [
      (project) => tool(project, "vite", "build"),
      {
        "vite.config.js": viteConfig.replace(
          "plugins:",
          'build: { lib: { entry: "src/main.js", formats: ["es"], fileName: "main" } }, plugins:',
        ),
      },
    ],
  };
  for (const [host, [build, files]] of Object.entries(bundlers)) {
    it(`is bundled by ${host} without the unused ones, and a disagreement stops the build`, () => {
      const project = hostProject({ ...SOURCES, ...setUpFor(host), ...files });
      outputOf(build(project));
      assert.match(outputOf(node(project, "dist/main.js")), RESULT);
      const bundle = readFileSync(join(project, "dist/main.js"), "utf8");
      assert.doesNotMatch(bundle, /never imported|strings or Dates/);
      writeFiles(project, DISAGREEING);
      assertRefused(build(project));
    });
  }

  const testsWith = (prelude = "") => ({
    "src/wrong.js": DISAGREEING["src/main.js"],
    "right.test.js": `${prelude}import "./src/main.js";\nit("loads", () => {});`,
    "wrong.test.js": `${prelude}import "./src/wrong.js";\nit("loads", () => {});`,
  });
  const babel = JSON.parse(setUpFor("Babel")["babel.config.json"]);
  const presets = [["@babel/preset-env", { targets: { node: "current" } }]];
  for (const [host, files, command] of [
    ["Vitest", { ...setUpFor("Vite"), ...testsWith('import { it } from "vitest";') }, "vitest run"],
    ["Jest", { "package.json": {}, ...setUpFor("Jest"), ...testsWith() }, "jest -i --no-cache"],
    [
      "babel-jest",
      { "package.json": {}, "babel.config.json": { ...babel, presets }, ...testsWith() },
      "jest -i --no-cache",
    ],
  ]) {
    it(`loads under ${host}, unless the options disagree`, () => {
      const result = tool(hostProject({ ...SOURCES, ...files }), ...command.split(" "));
      assertRefused(result);
      assert.match(result.stdout + result.stderr, /1 failed(?:,| \|) 1 passed/);
      assert.match(result.stdout + result.stderr, RESULT);
    });
  }

  it("loads in Bun, unless the options disagree", () => {
    const project = hostProject({ ...SOURCES, ...setUpFor("Bun") }, "bun");
    const run = () => tool(project, "bun", "--no-install", "run", "src/main.js");
    assert.match(outputOf(run()), RESULT);
    writeFiles(project, DISAGREEING);
    assertRefused(run());
  });

  it("loads from Vite's dev server, unless the options disagree", async () => {
    const project = hostProject({
      ...SOURCES,
      ...setUpFor("Vite"),
      "src/wrong.js": DISAGREEING["src/main.js"],
      "index.html": `<!doctype html><script type="module">
        import "/src/main.js";
        import("/src/wrong.js").catch((error) => console.log("page: " + error.name, /infix[$\\w]+/.exec(error)[0]));
      </script>`,
    });
    await whileRunning(project, ["vite", "--host", "127.0.0.1"], async (output) => {
      await until(() => /http:\S+/.test(output()), output);
      await whileOpen(/http:\S+/.exec(output())[0], async (logged) => {
        assert.equal(await logged("7"), "7 0,1");
        assert.match(await logged("SyntaxError"), REFUSAL);
      });
    });
  });
});

describe("the toolkit, published by the manual's recipe", () => {
  const compilerOptions = { ...COMPILER_OPTIONS, target: "es2023" };
  const SHELVES = filesIn("examples")["shelves.ts"].replace("./toolkit/index.js", "my-library");
  let modules;
  before(() => {
    const recipe = setUpFor("Publishing a library");
    const library = hostProject(
      {
        "package.json": {
          ...JSON.parse(recipe["package.json"]),
          exports: { import: "./dist/index.mjs", require: "./dist/index.cjs" },
        },
        "tsdown.config.js": recipe["tsdown.config.js"].replace(
          "dts: false,",
          'dts: false, format: ["esm", "cjs"],',
        ),
        "tsconfig.json": {
          compilerOptions: { ...compilerOptions, rewriteRelativeImportExtensions: true },
          include: ["src"],
        },
        ...Object.fromEntries(
          Object.entries(filesIn("examples/toolkit")).map(([name, text]) => [`src/${name}`, text]),
        ),
      },
      "setups",
    );
    const PATH = join(environment("setups"), "node_modules/.bin") + delimiter + process.env.PATH;
    outputOf(spawn("npm", ["pack"], library, { PATH }));
    modules = makeFolder({ "package.json": {} });
    npm(modules, "install", "--offline", join(library, "my-library-1.0.0.tgz"));
  });

  function userWith(files) {
    const project = hostProject({ "tsconfig.json": { compilerOptions }, ...files }, "setups");
    cpSync(join(modules, "node_modules"), join(project, "node_modules"), { recursive: true });
    return project;
  }

  for (const name of ["main.ts", "main.cts"]) {
    it(`runs in ${name} of a project with no config, unless the options disagree`, () => {
      const project = userWith({ [name]: SHELVES });
      assert.match(outputOf(tool(project, "fp-equal", "run", name)), /^946 to 954 fits\n1\. 249/);
      writeFiles(project, { [name]: SHELVES.replace("⧺ (list)", "⧺") });
      const { status, stderr } = tool(project, "fp-equal", "run", name);
      assert.notEqual(status, 0);
      assert.match(stderr, /infix\$0x29fa\$add|no operator `⧺ \(add\)`/);
    });
  }

  it("gives that project its types, and what to write", () => {
    const project = userWith({
      "main.ts": SHELVES,
      "wrong.ts": 'import infix { ⧺, ⊆ } from "my-library";\nexport default [1] ⧺ [1, 2] ⊆ 3;',
    });
    assert.match(
      tool(project, "fp-equal", "check").stdout,
      /^wrong\.ts\(1,16\): .* Write `⧺ \(add, list\)`\.\nwrong\.ts\(2,31\): error TS2345: .*\n$/,
    );
  });
});
