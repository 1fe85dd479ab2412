import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fromCondaForge } from "../../scripts/conda-forge.js";
import { launchChromium } from "./browser.js";
import { environment } from "./environments.js";
import { until } from "./processes.js";
import { makeFolder, outputOf, spawn as run } from "./project.js";

/** They keep it off the network and steady. None bears on how a file is checked. */
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoUpdate": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "workbench.enableExperiments": false,
  "workbench.settings.enableNaturalLanguageSearch": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "always",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.editor.enablePreviewFromQuickOpen": false,
  "window.commandCenter": false,
  "window.title": "${activeEditorShort}",
  "editor.scrollBeyondLastLine": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.wordBasedSuggestions": "off",
  "editor.formatOnSave": true,
  "files.autoSave": "off",
  "files.hotExit": "off",
};

/** A real VS Code, which code-server serves on the loopback, in Chromium. */
export class VsCode {
  #home = makeFolder({ "data/User/settings.json": SETTINGS });
  #prefix = fromCondaForge("code-server=4.114", "The tests of VS Code need micromamba.");
  #env = {
    HOME: this.#home,
    XDG_CONFIG_HOME: this.#home,
    XDG_DATA_HOME: this.#home,
    EXTENSIONS_GALLERY: "{}",
  };
  #server;
  #browser;
  #url;

  #command(args) {
    const folders = ["--user-data-dir", "data", "--extensions-dir", "extensions"].map((arg) =>
      arg.startsWith("--") ? arg : join(this.#home, arg),
    );
    const entry = join(this.#prefix, "share/code-server/out/node/entry.js");
    const quiet = ["--disable-telemetry", "--disable-update-check"];
    return [join(this.#prefix, "bin/node"), [entry, ...folders, ...quiet, ...args]];
  }

  /** Does what the command `code` does. */
  code(cwd, args) {
    return outputOf(run(...this.#command(args), cwd, this.#env));
  }

  async start() {
    const flags = "--auth none --bind-addr 127.0.0.1:0 --disable-proxy --reconnection-grace-time 1";
    const env = { ...process.env, ...this.#env };
    this.#server = spawn(...this.#command(flags.split(" ")), { env, detached: true });
    process.on("exit", this.#kill);
    let log = "";
    for (const stream of [this.#server.stdout, this.#server.stderr])
      stream.on("data", (chunk) => (log += chunk));
    const { chromium } = createRequire(join(environment("editors"), "/"))("playwright-core");
    this.#browser = await launchChromium(chromium);
    await until(
      () => (this.#url = /listening on (http:\S+)/.exec(log)?.[1]),
      () => log,
    );
  }

  /** The group holds the extension hosts and TypeScript's servers too. */
  #kill = () => this.#server?.exitCode === null && process.kill(-this.#server.pid, "SIGKILL");

  async stop() {
    await this.#browser?.close();
    process.off("exit", this.#kill);
    if (this.#kill()) await once(this.#server, "exit");
  }

  /** Closes the window, and opens a folder in a new one. */
  async openFolder(folder, { isTrusted = true } = {}) {
    await this.page?.close();
    this.page = await this.#browser.newPage({ viewport: { width: 900, height: 680 } });
    this.page.setDefaultTimeout(90_000);
    await this.page.goto(`${this.#url}?folder=${encodeURIComponent(folder)}`);
    await this.click(isTrusted ? /^Yes, I trust/ : /^No, I don't trust/);
    await this.command("View: Toggle Primary Side Bar Visibility");
  }

  click(name) {
    return this.page.getByRole("button", { name }).first().click();
  }

  async #pick(text, row) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(text);
    const rows = this.page.locator(".quick-input-list .monaco-list-row");
    await rows.filter({ hasText: row }).first().click();
  }

  command(name) {
    return this.#pick(`>${name}`, name);
  }

  async open(path) {
    await this.#pick(path, basename(path));
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${path}"]`).waitFor();
  }

  /** Puts the cursor where `|` stands in a snippet of the open file, which must fit in the window. */
  async goTo(snippet) {
    const lines = await this.lines();
    const line = lines.findIndex((text) => text.includes(snippet.replace("|", "")));
    const column = lines[line].indexOf(snippet.replace("|", "")) + snippet.indexOf("|");
    await this.#pick(`:${line + 1}:${column + 1}`, `line ${line + 1}`);
    await this.page.getByText(`Ln ${line + 1}, Col ${column + 1}`, { exact: true }).waitFor();
  }

  /** The visible lines, each as its pieces with their colours. */
  #rows() {
    return this.page.locator(".editor-instance .view-line").evaluateAll((rows) =>
      rows
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((row) =>
          Array.from(row.firstChild.children, (piece) => ({
            text: piece.textContent.replaceAll("\u00a0", " "),
            colour: globalThis.getComputedStyle(piece).color,
          })),
        ),
    );
  }

  async lines() {
    return (await this.#rows()).map((row) => row.map(({ text }) => text).join(""));
  }

  /** The colour of the character after the `|` in a snippet. */
  async colourAt(snippet) {
    const pieces = (await this.#rows()).flat();
    const colours = pieces.flatMap(({ text, colour }) => Array(text.length).fill(colour));
    const at = pieces
      .map(({ text }) => text)
      .join("")
      .indexOf(snippet.replace("|", ""));
    return at < 0 ? undefined : colours[at + snippet.indexOf("|")];
  }

  /** `line code` for each entry of the Problems panel, which must be open. */
  async problems() {
    const rows = this.page.locator(".markers-panel .marker-message-details-container");
    return (await rows.allTextContents()).map((text) =>
      text.replace(/.*ts(\d+)\[Ln (\d+),.*/s, "$2 $1"),
    );
  }

  suggestions() {
    return this.page.locator(".suggest-widget.visible .label-name").allTextContents();
  }

  /** Waits until `read` gives what is expected. */
  async shows(read, expected) {
    let found;
    await until(
      async () => isDeepStrictEqual((found = await read()), expected),
      () => `VS Code shows ${JSON.stringify(found)}, and not ${JSON.stringify(expected)}`,
    );
  }
}
