import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join, resolve } from "node:path";
import { launchChromium } from "./browser.js";
import { npm } from "./packed.js";
import { makeFolder } from "./project.js";

const ROOT = resolve(import.meta.dirname, "../..");
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".png": "image/png",
};

/** Builds the playground, serves it as a plain static host would from a deep path, and starts Chromium. */
export async function hostPlayground() {
  const site = makeFolder();
  npm(ROOT, "run", "playground:build", "--", join(site, "some/path"));

  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const file = join(site, url.replace(/\/$/, "/index.html"));
    if (!existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(file)] }).end(readFileSync(file));
  });

  const { chromium } = createRequire(join(ROOT, "playground/"))("playwright-core");
  const browser = await launchChromium(chromium);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    browser,
    requests,
    url: `http://127.0.0.1:${server.address().port}/some/path/`,
    async close() {
      await browser.close();
      server.close();
    },
  };
}
