import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { configOf } from "../support/config-edits.js";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { until, whileRunning } from "../support/processes.js";
import { outputOf, writeFiles } from "../support/project.js";

// Each of these frameworks also reads sources from disk, past the bundler's plugins.

const projectWith = (files) => hostProject(files, "frameworks");
const textOf = (project, path) => readFileSync(join(project, path), "utf8");
const viteConfig = (imports, plugins) => ({
  "vite.config.js": `import infix from "fp-equal.macro/vite"; ${imports}
    export default { plugins: [${plugins}] };`,
});
const component = (script, markup = "") =>
  `<script setup lang="ts">\n${script}\n</script>\n<template><p>${markup}</p></template>`;

function assertStops({ status, stdout, stderr }, message) {
  assert.notEqual(status, 0, stdout);
  assert.match(stdout + stderr, message);
}

describe("Nuxt", () => {
  const SITE = {
    "app/app.vue": `<script setup>
      useHead({ title: "Shop" });
      const open = 1 equ "1";
      </script><template><NuxtPage v-if="open" /></template>`,
    "app/pages/admin.vue": component(
      `definePageMeta({ middleware: "auth", path: "/staff", alias: "/crew", validate: (to) => to.query.tab not elem ["old"] });
const known = 2 ∈ [1, 2];
const { data } = await useApi("/sum");`,
      "{{ known }} {{ isSmall(1) }} {{ data }} {{ $order.join() }}",
    ),
    "app/pages/login.vue": component("", "Log in"),
    "app/middleware/auth.ts":
      'export default defineNuxtRouteMiddleware((to) => { if (to.query.key not equ 7) return navigateTo("/login"); });',
    "app/composables/small.ts": `export const isSmall = (n: number) => n ∈ [0, 1];
      export const useApi = createUseFetch({ baseURL: "/api" });`,
    "app/plugins/a.ts": 'export default defineNuxtPlugin((app) => void app.$order.push("a"));',
    "app/plugins/b.ts":
      'export default defineNuxtPlugin({ enforce: "pre", setup: () => ({ provide: { order: [1 equ 1 ? "b" : ""] } }) });',
    "server/utils/same.ts": "export const same = (a: unknown, b: unknown) => a ≡ b;",
    "server/api/sum.ts":
      "export default defineEventHandler(() => [same([1], [1]), 3 ∉ [1]].join());",
  };

  it("keeps what it scans from pages, plugins and composables, and compiles the server", async () => {
    const project = projectWith({ ...SITE, ...setUpFor("Nuxt") });
    outputOf(tool(project, "nuxt", "build"));
    const socket = join(project, "nuxt.sock");
    await whileRunning(
      project,
      ["./node", ".output/server/index.mjs"],
      async (output) => {
        await until(() => /Listening/.test(output()), output);
        for (const path of ["/staff", "/crew"]) {
          assert.equal((await request(socket, path)).headers.location, "/login");
          const { body } = await request(socket, `${path}?key=7`);
          assert.match(body, /<title>Shop<\/title>[^]*<p>true true true,true b,a<\/p>/);
        }
        for (const path of ["/admin", "/staff?key=7&tab=old"])
          assert.equal((await request(socket, path)).statusCode, 404);
      },
      { NITRO_UNIX_SOCKET: socket },
    );
  });

  const withSum = (sign, path) => ({
    "infix.config.js": configOf(`"${sign}"`),
    "app/pages/sum.vue": component(
      `definePageMeta({ path: "${path}" });\nconst n = 6 op 3;`,
      "{{ n }}",
    ),
  });

  it("follows edits of a page's path and of the config under the dev server", async () => {
    const project = projectWith({ ...withSum("+", "/one"), ...setUpFor("Nuxt") });
    const serving = ["nuxt", "dev", "--no-fork", "--host", "127.0.0.1", "--port", "0"];
    await whileRunning(project, serving, async (output) => {
      await until(() => /Ready in.*http:/.test(output()), output);
      const [url] = /http:\/\/[\d.:]+/.exec(output());
      const shows = (path, n) => async () =>
        (await (await fetch(url + path)).text()).includes(`<p>${n}</p>`);
      await until(shows("/one", 9), output);
      writeFiles(project, withSum("-", "/two"));
      await until(shows("/two", 3), output);
      assert.doesNotMatch(output(), /compiler-sfc/);
    });
  });

  it("follows the config under experimental.buildCache", () => {
    const project = projectWith({
      "nuxt.config.ts":
        'export default { modules: ["fp-equal.macro/nuxt"], experimental: { buildCache: true } };',
    });
    for (const [sign, page] of [
      ["+", /<p>9</],
      ["-", /<p>3</],
    ]) {
      writeFiles(project, withSum(sign, "/"));
      outputOf(tool(project, "nuxt", "generate"));
      assert.match(textOf(project, ".output/public/index.html"), page);
    }
  });

  for (const [file, message] of Object.entries({
    "app/pages/admin.vue": /admin\.vue:2:\d+: Nuxt reads `?definePageMeta.*"fp-equal\.macro\/nuxt"/,
    "app/app.vue": /app\.vue:3:\d+: Nuxt reads `?useHead/,
  })) {
    it(`stops at ${file} with only the Vite plugin`, () => {
      const project = projectWith({
        [file]: SITE[file],
        "nuxt.config.ts": `import infix from "fp-equal.macro/vite";
          export default { vite: { plugins: [infix()] } };`,
      });
      assertStops(tool(project, "nuxt", "build"), message);
    });
  }
});

async function request(socketPath, path) {
  const [response] = await once(get({ socketPath, path }), "response");
  return Object.assign(response, { body: await text(response) });
}

describe("Vue Router's file routes", () => {
  const CONFIG = setUpFor("File routers")["vite.config.js"];
  const page = (path) =>
    `definePage({ path: "${path}", meta: { requiresAuth: true, level: 1 ∈ [1] } });`;
  const SITE = {
    "src/pages/admin.vue": component(page("/staff")),
    "main.js": `import { routes } from "vue-router/auto-routes";
      console.log(JSON.stringify(routes.map(({ path, meta }) => ({ path, ...meta }))));`,
  };

  it("keep what definePage says", () => {
    const project = projectWith({
      ...SITE,
      "src/pages/shop.ts": `${page("/store")}\nexport default {};`,
      "vite.config.js": CONFIG.replace("router()", 'router({ extensions: [".vue", ".ts"] })'),
    });
    outputOf(tool(project, "vite", "build", "--ssr", "main.js"));
    assert.deepEqual(JSON.parse(outputOf(tool(project, "node", "dist/main.js"))), [
      { path: "/staff", requiresAuth: true, level: true },
      { path: "/store", requiresAuth: true, level: true },
    ]);
  });

  it("follow an edit under the dev server", async () => {
    const project = projectWith({ ...SITE, "vite.config.js": CONFIG });
    const serving = ["vite", "--host", "127.0.0.1"];
    // Vue Router does not watch under CI.
    await whileRunning(
      project,
      serving,
      async (output) => {
        await until(() => /http:\S+/.test(output()), output);
        const url = `${/http:\S+/.exec(output())}@id/__x00__vue-router/auto-routes`;
        const has = async (path) => (await (await fetch(url)).text()).includes(path);
        await until(() => has("/staff"), output);
        await until(async () => {
          if (await has("/crew")) return true;
          writeFiles(project, { "src/pages/admin.vue": component(page("/crew")) });
          await pause(1000);
        }, output);
      },
      { CI: "" },
    );
  });

  it("stop the build if their plugin comes first", () => {
    const config = CONFIG.replace("infix(), router()", "router(), infix()");
    assertStops(
      tool(projectWith({ ...SITE, "vite.config.js": config }), "vite", "build", "--ssr", "main.js"),
      /admin\.vue:2:\d+: Vue Router reads `definePage`.*list infix\(\) before/,
    );
  });

  it("stop the build if definePage would need a variable of ours", () => {
    const project = projectWith({
      ...SITE,
      "vite.config.js": CONFIG,
      "src/pages/admin.vue": component(
        "definePage({ meta: { level: match (Date.now() : ===) { case (0) => 1, default => 2 } } });",
      ),
    });
    assertStops(
      tool(project, "vite", "build", "--ssr", "main.js"),
      /admin\.vue:2:\d+: Vue Router takes `definePage` out/,
    );
  });

  it("stop webpack", () => {
    const project = projectWith({
      "main.js": SITE["main.js"],
      "src/pages/admin.js": `${page("/staff")}\nexport default {};`,
      "webpack.config.js": `import infix from "fp-equal.macro/webpack";
        import router from "vue-router/unplugin";
        export default { entry: "./main.js", mode: "development", plugins: [infix(), router.webpack({ extensions: [".js"] })] };`,
    });
    assertStops(tool(project, "webpack"), /admin\.js:1:\d+: Vue Router reads `definePage`/);
  });
});

describe("TanStack Router", () => {
  const route = (path, loader, imports = "") =>
    `import { createFileRoute } from "@tanstack/react-router";${imports}
export const Route = createFileRoute("${path}")({ loader: () => ${loader} });`;
  const SITE = {
    "src/routes/__root.tsx":
      'import { createRootRoute } from "@tanstack/react-router";\nexport const Route = createRootRoute();',
    "src/routes/index.tsx": route("/", "known", 'import { known } from "./-known.ts";'),
    "src/routes/-known.ts": "export const known = 1 ∈ [1];",
    "main.js": `import { routeTree } from "./src/routeTree.gen.ts";
      for (const { options } of Object.values(routeTree.children)) console.log(options.path, options.loader());`,
  };
  const ADDED = { "src/routes/added.tsx": route("/added", "1 equ 1") };
  const LOST = /routes\/added\.tsx:2:\d+: TanStack Router reads[^]*starts with `-`/;

  it("builds by the remedy, and stops at a new route with an operator", () => {
    const imports = 'import { tanstackRouter } from "@tanstack/router-plugin/vite";';
    const project = projectWith({ ...SITE, ...viteConfig(imports, "infix(), tanstackRouter()") });
    const build = () => tool(project, "vite", "build", "--ssr", "main.js");
    outputOf(build());
    assert.equal(outputOf(tool(project, "node", "dist/main.js")), "/ true\n");
    writeFiles(project, ADDED);
    assertStops(build(), LOST);
  });

  it("stops webpack too", () => {
    const project = projectWith({
      ...SITE,
      ...ADDED,
      "src/index.js": "",
      "webpack.config.js": `import infix from "fp-equal.macro/webpack";
        import { tanstackRouter } from "@tanstack/router-plugin/webpack";
        export default { mode: "development", plugins: [infix(), tanstackRouter()] };`,
    });
    assertStops(tool(project, "webpack"), LOST);
  });
});

describe("Storybook", () => {
  it("builds a component with operators, and stops at a story that has one", () => {
    const project = projectWith({
      ...setUpFor("Storybook"),
      "src/size.ts": 'export const size = (name: string) => (name elem ["s"] ? "is small" : "");',
      "src/size.stories.ts": `import { size } from "./size.ts";
        export default { title: "Size" };
        export const Small = () => size("s");`,
    });
    const build = () => tool(project, "storybook", "build", "--disable-telemetry");
    outputOf(build());
    const assets = readdirSync(join(project, "storybook-static/assets"));
    const story = assets.find((name) => name.startsWith("size.stories"));
    assert.match(textOf(project, `storybook-static/assets/${story}`), /is small/);
    writeFiles(project, {
      "src/same.stories.js": "export default {};\nexport const Same = () => `${1 equ 1}`;",
    });
    assertStops(build(), /same\.stories\.js:2:\d+: Storybook reads[^]*Move/);
  });
});

describe("React Router", () => {
  it("finds the loader of a route with operators", () => {
    const project = projectWith({
      "package.json": { type: "module", dependencies: { "@react-router/node": "*", isbot: "*" } },
      ...viteConfig(
        'import { reactRouter } from "@react-router/dev/vite";',
        "infix(), reactRouter()",
      ),
      "react-router.config.js": 'export default { prerender: ["/"] };',
      "app/routes.js": 'export default [{ index: true, file: "home.tsx" }];',
      "app/root.tsx": `import { Outlet } from "react-router";
        export default () => <html><body><Outlet /></body></html>;`,
      "app/home.tsx": `export const loader = () => ({ known: 1 ∈ [1] });
        export default ({ loaderData }) => <p>{String(loaderData.known equ "true")}</p>;`,
    });
    outputOf(tool(project, "react-router", "build"));
    assert.match(textOf(project, "build/client/index.html"), /<p>true<\/p>/);
  });
});

describe("SvelteKit", () => {
  it("finds the options of a page with operators", () => {
    const project = projectWith({
      ...viteConfig(
        'import { sveltekit } from "@sveltejs/kit/vite"; import adapter from "@sveltejs/adapter-static";',
        "infix(), sveltekit({ adapter: adapter() })",
      ),
      "src/app.html": "<html><head>%sveltekit.head%</head><body>%sveltekit.body%</body></html>",
      "src/routes/+page.ts": `export const load = () => ({ known: 1 ∈ [1] });
        export const prerender = true, csr = false;`,
      "src/routes/+page.svelte":
        '<script>const { data } = $props(); const same = $derived(data.known equ "true");</script><p>{same}</p>',
    });
    outputOf(tool(project, "vite", "build"));
    const page = textOf(project, "build/index.html");
    assert.match(page, /<p>true<\/p>/);
    assert.doesNotMatch(page, /<script/);
  });
});
