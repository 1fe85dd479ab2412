import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { until } from "./processes.js";
import { makeFolder } from "./project.js";

/**
 * Keeps a page open in headless Chromium while `use` works. That gets a function which waits for the
 * page to log `page: ` and a text with the given start, and gives the text.
 */
export async function whileOpen(url, use) {
  const browser = spawn("chromium", [
    ..."--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync".split(
      " ",
    ),
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
    "--enable-logging=stderr",
    "--remote-debugging-port=0",
    `--user-data-dir=${makeFolder()}`,
    url,
  ]);
  let log = "";
  browser.stderr.on("data", (chunk) => (log += chunk));
  await once(browser, "spawn");
  async function logged(start = "") {
    const find = () =>
      Array.from(log.matchAll(/"page: (.*?)"/g), ([, text]) => text).find((text) =>
        text.startsWith(start),
      );
    await until(find, () => `The page never logged "${start}":\n${log}`);
    return find();
  }
  try {
    return await use(logged);
  } finally {
    browser.kill();
    await once(browser, "exit");
  }
}

/** What the page logs first. */
export function logOf(url) {
  return whileOpen(url, (logged) => logged());
}

/** Has Playwright start the machine's Chromium, which then reaches nothing but the loopback. */
export function launchChromium(chromium) {
  return chromium.launch({
    executablePath: onPath("chromium"),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1"],
  });
}

function onPath(command) {
  const files = process.env.PATH.split(delimiter).map((folder) => join(folder, command));
  return files.find(existsSync) ?? command;
}
