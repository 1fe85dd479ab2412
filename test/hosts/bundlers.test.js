import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { APP, appFor, assertRuns, editConfig, RESULT, RESULT_AFTER_EDIT } from "../support/app.js";
import { tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { until, whileRunning } from "../support/processes.js";
import { node, outputOf, writeFiles } from "../support/project.js";

const ESBUILD = setUpFor("esbuild")["build.js"];
const WATCHING = {
  "watch.js": ESBUILD.replace("{ build }", "{ context }").replace(
    /await build(\([^]*\));/,
    "await (await context$1).watch();",
  ),
};

const HOSTS = {
  Rollup: {
    build: (project) => tool(project, "rollup", "--config"),
    watch: ["rollup", "--config", "--watch"],
  },
  esbuild: { build: (project) => node(project, "build.js"), watch: ["node", "watch.js"] },
  webpack: {
    build: (project) => tool(project, "webpack", "--mode", "development"),
    watch: ["webpack", "--mode", "development", "--watch"],
  },
};

for (const [host, { build, watch }] of Object.entries(HOSTS)) {
  describe(host, () => {
    it("builds the app, with stack traces that point at the source", () => {
      const project = appFor(host);
      outputOf(build(project));
      assertRuns(project, "dist/main.js");
    });

    it("names the place of a fault in our syntax", () => {
      const { status, stdout, stderr } = build(
        appFor(host, { "src/main.js": "let a;\na equ a equ a;" }),
      );
      assert.notEqual(status, 0);
      assert.match(stdout + stderr, /src\/main\.js:2:9: `equ` is not associative/);
    });

    it("rebuilds on an edit of the config while it watches", async () => {
      const project = appFor(host, WATCHING);
      const gives = (result) =>
        existsSync(join(project, "dist/main.js")) &&
        node(project, "dist/main.js").stdout.startsWith(result);
      await whileRunning(project, watch, async (output) => {
        await until(() => gives(RESULT), output);
        // A watcher that has only just started may miss the first edit.
        await until(() => gives(RESULT_AFTER_EDIT) || editNowAndThen(project), output);
      });
    });
  });
}

let lastEdit = 0;
function editNowAndThen(project) {
  if (Date.now() - lastEdit < 3000) return;
  lastEdit = Date.now();
  editConfig(project);
}

describe("more of the bundlers", () => {
  it("esbuild takes TypeScript, JSX and CommonJS with operators", () => {
    const project = appFor("esbuild", {
      "src/main.js":
        'import view from "./view.tsx"; import old from "./old.cjs"; console.log(view, old);',
      "src/view.tsx":
        "/** @jsx h */\nconst h = (_: string, props: { ok: boolean }) => props.ok;\nenum E { A }\nexport default <p ok={E.A ∈ [0]} />;",
      "src/old.cjs": "module.exports = 1 equ '1';",
    });
    outputOf(node(project, "build.js"));
    assert.equal(outputOf(node(project, "dist/main.js")), "true true\n");
  });

  it("webpack's cache on disk follows the config", () => {
    const config = setUpFor("webpack")["webpack.config.js"].replace(
      "plugins:",
      'cache: { type: "filesystem" }, plugins:',
    );
    const project = appFor("webpack", { "webpack.config.js": config });
    outputOf(HOSTS.webpack.build(project));
    editConfig(project);
    outputOf(HOSTS.webpack.build(project));
    assertRuns(project, "dist/main.js", RESULT_AFTER_EDIT);
  });

  it("a config given by its path is used in place of the usual one", () => {
    const project = appFor("esbuild", {
      "build.js": ESBUILD.replace("infix()", 'infix({ config: "other.js" })'),
    });
    writeFiles(project, { "other.js": APP["infix.config.js"].replace("compare", "reversed") });
    outputOf(node(project, "build.js"));
    assertRuns(project, "dist/main.js", RESULT_AFTER_EDIT);
  });
});
