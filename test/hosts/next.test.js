import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { APP, editConfig } from "../support/app.js";
import { whileOpen } from "../support/browser.js";
import { hostProject, tool, variablesFor } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { until, whileRunning } from "../support/processes.js";
import { outputOf, spawn, writeFiles } from "../support/project.js";

/** Otherwise Next looks online for advice on upgrades. */
const OFFLINE = "experimental: { agentUpgrade: false }";
const SET_UP = setUpFor("Next.js");
SET_UP["next.config.mjs"] = SET_UP["next.config.mjs"].replace("withInfix({", `$& ${OFFLINE},`);

const LAYOUT = {
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html><body>{children}</body></html>;
  }`,
};
const SITE = {
  ...APP,
  ...LAYOUT,
  ...SET_UP,
  "guard.ts": `export default function guard({ headers }: Request) {
    if (headers.get("role") not elem ["admin"]) return new Response("denied");
  }`,
  "app/page.tsx": `import styles from "./page.module.css";
    import View from "./view";
    export const revalidate = 60;
    export default function Page() {
      return <main className={styles.main}><View server={[[1] eqv [1], 1 <=> 2].join()} /></main>;
    }`,
  "app/page.module.css": ".main { color: red }",
  "app/view.tsx": `"use client";
    import { useEffect, useState } from "react";
    export default function View({ server }: { server: string }) {
      const [state] = useState(() => Math.random());
      const text = \`\${server} \${[2] eqv [2]}\`;
      useEffect(() => console.log(\`page: \${text} state=\${state}\`));
      return <p>{text}</p>;
    }`,
  "app/[id]/page.tsx": `export const dynamicParams = false;
    export const generateStaticParams = () => ["a", "b"].filter((id) => id elem ["a"]).map((id) => ({ id }));
    export default () => <p>item</p>;`,
  "app/fresh/page.tsx": `export const dynamic = "force-dynamic";
    export default () => <p>{String([1] eqv [1])}</p>;`,
  "app/api/route.ts": `export function GET({ method }: Request) {
    match (method : equ) {
      case ("GET") { return new Response("got"); }
      default { return new Response("other"); }
    }
  }`,
  "pages/old/server.tsx": `export const getServerSideProps = async () => ({ props: { same: [1] eqv [1] } });
    export default ({ same }: { same: boolean }) => <p>{\`same: \${same}\`}</p>;`,
  "pages/old/static.tsx": `export const getStaticProps = async () => ({ props: { same: [1] eqv [2] } });
    export default ({ same }: { same: boolean }) => <p>{\`same: \${same}\`}</p>;`,
};

const smallSite = (files) =>
  hostProject({ ...LAYOUT, ...SET_UP, "proxy.ts": "export default () => {};", ...files }, "next");

async function whileServing(project, args, use) {
  const command = ["next", ...args, "--hostname", "127.0.0.1", "--port", "0"];
  // The dev server asks the registry for Next's latest version. This one has none.
  const registry = createServer((_, response) => response.writeHead(404).end());
  await once(registry.listen(0, "127.0.0.1"), "listening");
  const variables = { npm_config_registry: `http://127.0.0.1:${registry.address().port}/` };
  await whileRunning(
    project,
    command,
    async (output) => {
      await until(() => /Ready/.test(output()), output);
      await use(/http:\/\/127\S+/.exec(output())[0], output);
    },
    variables,
  ).finally(() => registry.close().closeAllConnections());
}

function assertStops({ status, stdout, stderr }, ...messages) {
  assert.notEqual(status, 0, stdout);
  for (const message of messages) assert.match(stdout + stderr, message);
}

const LOSING_PROXY = `export const config = { matcher: "/api" };
export default (request: Request) => void (request.method equ "GET");`;
const LOST_MATCHER = /proxy\.ts:2:\d+: Next reads a route file's export `config`[^]*another file/;

for (const bundler of ["--turbopack", "--webpack"]) {
  describe(`Next.js with ${bundler}`, () => {
    it("builds a site whose routes keep their settings", async () => {
      const project = hostProject(SITE, "next");
      outputOf(tool(project, "next", "build", bundler));
      const { routes } = JSON.parse(readFileSync(join(project, ".next/prerender-manifest.json")));
      assert.equal(routes["/"].initialRevalidateSeconds, 60);
      assert.deepEqual(
        ["/a", "/fresh", "/old/static"].map((path) => path in routes),
        [true, false, true],
      );
      await whileServing(project, ["start"], async (url) => {
        const textOf = async (path, headers) => (await fetch(url + path, { headers })).text();
        assert.match(await textOf("/"), /<p>true,-1 true</);
        assert.equal(await textOf("/api"), "denied");
        assert.equal(await textOf("/api", { role: "admin" }), "got");
        assert.match(await textOf("/old/server"), /same: true/);
        assert.match(await textOf("/old/static"), /same: false/);
        assert.equal((await fetch(`${url}/b`)).status, 404);
      });
    });

    it("serves a page, and reloads its client, its server and the config in place", async () => {
      const project = hostProject(SITE, "next");
      await whileServing(project, ["dev", bundler], async (url, output) => {
        assert.equal((await fetch(url)).status, 200, output());
        await whileOpen(url, async (logged) => {
          const [state] = /state=.*/.exec(await logged("true,-1 true"));
          // A page that has only just connected may miss the first edit.
          let view = SITE["app/view.tsx"].replace("eqv [2]", "eqv [3]");
          const saving = setInterval(
            () => writeFiles(project, { "app/view.tsx": (view += "\n;") }),
            2000,
          );
          const reloaded = await logged("true,-1 false").finally(() => clearInterval(saving));
          assert.equal(reloaded, `true,-1 false ${state}`);
          writeFiles(project, {
            "app/page.tsx": SITE["app/page.tsx"].replace("eqv [1]", "eqv [3]"),
          });
          await logged("false,-1 false");
          editConfig(project);
          await logged("false,1 false");
        });
      });
    });
  });
}

describe("a build of Next.js stops", () => {
  it("under Turbopack, for settings that would be lost and for a route's true syntax error", () => {
    const project = smallSite({
      "proxy.ts": LOSING_PROXY,
      "app/api/route.ts":
        "export const maxDuration = 5;\nexport const GET = () => Response.json([1] eqv [1]);",
      "app/page.tsx": '"use client";\nexport default () => <p>{1 +* 2}</p>;',
    });
    const next = join(project, "../node_modules/.bin/next");
    assertStops(
      spawn(next, ["build", basename(project)], join(project, ".."), variablesFor(project)),
      LOST_MATCHER,
      /route\.ts:2:\d+: Next reads a route file's export `maxDuration`/,
      /page\.tsx:2:29: Unexpected token/,
    );
  });

  it("under webpack, for a lost matcher, even with only our webpack plugin", () => {
    const project = smallSite({
      "proxy.ts": LOSING_PROXY,
      "next.config.mjs": `import infix from "fp-equal.macro/webpack";
        export default { ${OFFLINE}, webpack: (config) => (config.plugins.push(infix()), config) };`,
    });
    assertStops(tool(project, "next", "build", "--webpack"), LOST_MATCHER);
  });

  it("for a type error, with a config that is a function", () => {
    const project = smallSite({
      "next.config.mjs": `import withInfix from "fp-equal.macro/next";
        export default withInfix(async () => ({ ${OFFLINE} }));`,
      "app/page.tsx": "const size: number = [1] eqv [1];\nexport default () => <p>{size}</p>;",
    });
    assertStops(tool(project, "next", "build"), /app\/page\.tsx\(1,7\): error TS2322/);
  });
});
