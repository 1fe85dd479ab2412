import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { APP, editConfig } from "../support/app.js";
import { logOf, whileOpen } from "../support/browser.js";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { until, whileRunning } from "../support/processes.js";
import { outputOf, writeFiles } from "../support/project.js";

/** It logs what it shows, and counts its loads, which a hot update must not add to. */
const PAGE = `<!doctype html><div id="app"></div>
  <script>
    sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    const app = document.getElementById("app");
    new MutationObserver(() => console.log("page: " + app.textContent.trim() + " loads=" + sessionStorage.loads))
      .observe(app, { subtree: true, childList: true, characterData: true });
  </script>
  <script type="module" src="/src/main.ts"></script>`;

const VUE = {
  "src/main.ts":
    'import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App, { level: 1 }).mount("#app");',
  "src/props.ts":
    "export interface Props { level: number }\nexport const isLow = (n: number) => n elem [1];",
  "src/Tag.vue": `<script setup>
defineProps({ kind: { validator: (kind) => kind elem ["a", "b"] } });
</script>
<template>{{ kind }}</template>`,
  "src/App.vue": `<!-- <script>not equ equ</script> -->
<script lang="ts">const shared = [1] eqv [1];</script>
<script setup lang="ts" generic="T extends Array<number>">
import { computed } from "vue";
import { elem } from "fp-equal.macro";
import "picocolors";
import type { Props } from "./props.ts";
import Tag from "./Tag.vue";
const props = defineProps<Props>();
const runs = (document.title += "x").length;
const flags = computed(() => [shared, [props.level] eqv [1], 1 <=> 2]); console.debug("marker");
</script>
<template>
  <pre v-pre hidden><i title="<script>1 equ 1</script>"></i></pre><template v-if="flags">old {{ flags.join() }} {{ elem(1, ["1"]) }} <Tag kind="a" /></template> runs={{ runs }}
</template>
<style scoped>div { color: red }</style>`,
};

const SVELTE = {
  "src/main.ts":
    'import { mount } from "svelte";\nimport App from "./App.svelte";\nmount(App, { target: document.getElementById("app")!, props: { level: 1 } });',
  "src/state.svelte.ts": 'export const state = $state({ kind: 1 equ "1" ? "a" : "b" });',
  "src/Tag.svelte": `<script>
  export let kind;
  $: isKnown = kind.trim() elem ["a", "b"];
  $: shown = String(isKnown) equ "true" ? kind : "?";
</script>{shown}`,
  "src/App.svelte": `<!-- <script>not equ equ</script> -->
<script module lang="ts">const shared = [1] eqv [1];</script>
<script lang="ts" generics="T extends Array<number>">
import { state } from "./state.svelte.ts";
import { elem } from "fp-equal.macro";
import "picocolors";
import Tag from "./Tag.svelte";
const { level }: { level: number } = $props();
const sample = "<script>";
const title = $derived(sample.trim() equ "" ? "" : "<b>");
const flags = $derived([shared, [level] eqv [1], 1 <=> 2]); console.debug("marker");
</script>
<p {title} lang={"<script>1 equ 1</script>"}>old {flags.join()} {elem(1, ["1"])} <Tag kind={state.kind} /></p>`,
};

const projectWith = (heading, files) =>
  hostProject({ ...APP, ...setUpFor(heading), "index.html": PAGE, ...files }, "components");

function placeIn(text, pattern) {
  const lines = text.slice(0, text.search(pattern)).split("\n");
  return { line: lines.length, column: lines.at(-1).length };
}

async function whileServing(project, command, use) {
  await whileRunning(project, ["vite", command, "--host", "127.0.0.1"], async (output) => {
    await until(() => /http:\S+/.test(output()), output);
    await use(/http:\S+/.exec(output())[0], output);
  });
}

for (const [framework, files] of Object.entries({ Vue: VUE, Svelte: SVELTE })) {
  const component = `src/App.${framework.toLowerCase()}`;
  const source = files[component];

  describe(framework, () => {
    it("builds a page that runs, with a map to the component", async () => {
      const project = projectWith(framework, files);
      outputOf(tool(project, "vite", "build", "--sourcemap"));
      await whileServing(project, "preview", async (url) =>
        assert.match(await logOf(url), /^old true,true,-1 true a /),
      );
      const assets = join(project, "dist/assets");
      const bundle = join(
        assets,
        readdirSync(assets).find((name) => name.endsWith(".js")),
      );
      const map = new TraceMap(readFileSync(`${bundle}.map`, "utf8"));
      const found = originalPositionFor(
        map,
        placeIn(readFileSync(bundle, "utf8"), /console\.debug\(.marker/),
      );
      assert.ok(found.source.endsWith(component));
      assert.equal(found.line, placeIn(source, /console\.debug/).line);
      assert.match(readFileSync(bundle, "utf8"), /1 equ 1/, "text in the markup is left alone");
    });

    it("hands the framework a map with the source's columns", () => {
      const config = setUpFor(framework)["vite.config.js"].replace(
        "infix(),",
        `infix(), { enforce: "pre", transform(code, id) {
        if (id.endsWith("${component}")) process.getBuiltinModule("fs").writeFileSync("seen.json", JSON.stringify({ code, map: this.getCombinedSourcemap() }));
      } },`,
      );
      const project = projectWith(framework, { ...files, "vite.config.js": config });
      outputOf(tool(project, "vite", "build", "--sourcemap"));
      const { code, map } = JSON.parse(readFileSync(join(project, "seen.json")));
      for (const pattern of [/shared =/, /<\/script>\n<script/, /console\.debug/, /flags\.join/]) {
        const { line, column } = originalPositionFor(new TraceMap(map), placeIn(code, pattern));
        assert.deepEqual({ line, column }, placeIn(source, pattern));
      }
    });

    it("scans the scripts, and reloads the markup, a script and the config in place", async () => {
      const project = projectWith(framework, files);
      await whileServing(project, "dev", async (url, output) => {
        // No page has asked for it yet, so only the scan can have found it.
        await until(
          () => existsSync(join(project, "node_modules/.vite/deps/picocolors.js")),
          output,
        );
        await whileOpen(url, async (logged) => {
          await logged("old true,true,-1 true a");
          const edited = source.replace("old", "new");
          writeFiles(project, { [component]: edited });
          // For new markup alone, Vue keeps the component's state.
          assert.match(await logged("new true,true,-1"), /a (?:runs=1 )?loads=1$/);
          writeFiles(project, { [component]: edited.replace("level] eqv [1]", "level] eqv [2]") });
          assert.match(await logged("new true,false,-1"), /loads=1$/);
          editConfig(project);
          await logged("new true,false,1");
        });
        assert.doesNotMatch(output(), /error|failed/i);
      });
    });

    it("names the place of a fault, also when it is listed before our plugin", () => {
      const config = setUpFor(framework)["vite.config.js"].replace(
        /infix\(\), (\w+\(\))/,
        "$1, infix()",
      );
      const project = projectWith(framework, {
        ...files,
        "vite.config.js": config,
        [component]: source.replace("[1] eqv [1]", "1 equ 1 equ 1"),
      });
      const { status, stderr } = tool(project, "vite", "build");
      const column = source.split("\n")[1].indexOf("[1]") + "1 equ 1 e".length;
      assert.notEqual(status, 0);
      assert.ok(stderr.includes(`${component}:2:${column}: \`equ\` is not associative`), stderr);
    });
  });
}

describe("fp-equal check, in a Vue project", () => {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    module: "preserve",
    target: "es2022",
    allowJs: true,
    allowImportingTsExtensions: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    plugins: [{ name: "fp-equal.macro/typescript", strict: true }],
  };
  const SHAPE = `<script setup lang="ts">
type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
const { shape } = defineProps<{ shape: Shape }>();
function size() {
  match (shape.kind : equ) {
    case ("circle") { return shape.radius; }
    case ("square") { return shape.side; }
  }
}
const isRound = shape.kind equ "circle";
</script>
<template>{{ size().toFixed() }} {{ isRound }}</template>`;
  const checked = (files) =>
    projectWith("Vue", {
      ...VUE,
      "src/App.vue": VUE["src/App.vue"].replace('import "picocolors";', ""),
      "src/Shape.vue": SHAPE,
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { compilerOptions, include: ["src/**/*.ts", "src/**/*.vue"] },
      ...files,
    });
  const errorsIn = (project) =>
    tool(project, "fp-equal", "check").stdout.match(/^\S+: error TS\d+/gm) ?? [];

  it("passes a sound one, and notices a later edit of the config", () => {
    const project = checked();
    outputOf(tool(project, "fp-equal", "check"));
    writeFiles(project, {
      "infix.config.js": APP["infix.config.js"].replace("compare", "missing"),
    });
    assert.match(errorsIn(project).join(), /^src\/App\.vue\(11,\d+\): error TS2339$/);
  });

  it("places errors in scripts, templates and plain components", () => {
    const project = checked({
      "src/Shape.vue": SHAPE.replace("shape.radius;", "shape.side;")
        .replace('equ "circle";', 'equ "oval"; isRound.length;')
        .replace("{{ isRound }}", "{{ isRound.size }}"),
      "src/Plain.vue":
        '<script setup lang="ts">\nimport Shape from "./Shape.vue";\n</script>\n<template><Shape :shape="1" /></template>',
    });
    assert.deepEqual(errorsIn(project), [
      "src/Plain.vue(4,19): error TS2322",
      "src/Shape.vue(6,36): error TS2339",
      "src/Shape.vue(10,32): error TS2367",
      "src/Shape.vue(10,48): error TS2339",
      "src/Shape.vue(12,45): error TS2339",
    ]);
  });

  it("places a fault in our syntax", () => {
    const project = checked({ "src/Shape.vue": SHAPE.replace('equ "circle"', "equ 1 equ 1") });
    assert.deepEqual(errorsIn(project), ["src/Shape.vue(10,34): error TS990001"]);
  });
});
