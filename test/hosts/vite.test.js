import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import {
  appFor,
  editConfig,
  RESULT,
  RESULT_AFTER_EDIT,
  testFile,
  THROWING_PLACE,
} from "../support/app.js";
import { logOf } from "../support/browser.js";
import { tool } from "../support/environments.js";
import { until, whileRunning } from "../support/processes.js";
import { outputOf } from "../support/project.js";

const PAGE = {
  "index.html": '<!doctype html><script type="module" src="/src/page.tsx"></script>',
  "src/page.tsx": `import { version } from "react";
    import { ArrayOf, Shape } from "fp-equal.macro";
    import { report } from "./report.js";
    import source from "./worker.ts?raw";
    const Reply = Shape({ flags: ArrayOf(Boolean) });
    const canEval = (): boolean => { try { return Function("return true")(); } catch { return false; } };
    new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) =>
      console.log(\`page: \${report("y")} \${data is Reply && data.flags} \${version is String} \${source.includes("∈")} eval: \${canEval()}\`);`,
  "src/worker.ts":
    "const n: number = 1;\npostMessage({ flags: [n ∈ ['1.0'], (n <=> 0) ** 2 ===u 1] });",
};

describe("Vite", () => {
  it("builds a page and a worker that run under a policy without unsafe-eval", async () => {
    const project = appFor("Vite", PAGE);
    outputOf(tool(project, "vite", "build"));
    const server = createServer(({ url }, response) => {
      const file = join(project, "dist", url === "/" ? "index.html" : url);
      const type = file.endsWith(".js") ? "text/javascript" : "text/html";
      response.writeHead(existsSync(file) ? 200 : 404, {
        "content-type": type,
        "content-security-policy": "default-src 'self'",
      });
      response.end(existsSync(file) ? readFileSync(file) : "");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      assert.equal(
        await logOf(`http://127.0.0.1:${server.address().port}/`),
        `${RESULT} true,true true true eval: false`,
      );
    } finally {
      server.close().closeAllConnections();
    }
  });

  it("serves the page, scans its dependencies, and follows an edit of the config", async () => {
    const project = appFor("Vite", PAGE);
    await whileRunning(project, ["vite", "--host", "127.0.0.1"], async (output) => {
      await until(() => /http:\S+/.test(output()), output);
      const [url] = /http:\S+/.exec(output());
      // No page has asked for React yet, so only the scan can have found it.
      await until(() => existsSync(join(project, "node_modules/.vite/deps/react.js")), output);
      assert.equal(await logOf(url), `${RESULT} true,true true true eval: true`);
      editConfig(project);
      await until(
        async () => (await (await fetch(`${url}src/report.js`)).text()).includes("reversed"),
        output,
      );
      assert.ok((await logOf(url)).startsWith(RESULT_AFTER_EDIT));
      assert.doesNotMatch(output(), /error|failed/i);
    });
  });

  it("runs Vitest, with mocks", () => {
    const project = appFor("Vite", {
      "app.test.js": testFile('import { it } from "vitest";'),
      "mock.test.ts": `import { expect, it, vi } from "vitest";
        import { compare } from "./src/ops.js";
        vi.mock("./src/ops.js", () => ({ compare: (a: unknown, b: unknown) => a equ b }));
        it("mocks", () => expect(compare(1, "1")).toBe(true));`,
    });
    const { stdout, stderr } = tool(project, "vitest", "run");
    assert.match(stdout, /1 failed \| 2 passed/, stderr);
    assert.match(stdout, new RegExp(RESULT));
    assert.match(stderr, THROWING_PLACE);
  });
});
