import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { npm } from "../support/packed.js";
import { hostPlayground } from "../support/playground.js";
import { until } from "../support/processes.js";

const ROOT = resolve(import.meta.dirname, "../..");

describe("the playground", () => {
  let host, page;
  const pageErrors = [];

  before(async () => {
    host = await hostPlayground();
    const permissions = ["clipboard-read", "clipboard-write"];
    page = await (await host.browser.newContext({ permissions })).newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => pageErrors.push(error.message));
    await page.goto(host.url);
  });
  after(() => host?.close());
  afterEach(() => assert.deepEqual(pageErrors.splice(0), []));

  const textsOf = (selector) => page.locator(selector).allTextContents();
  const source = async () => (await textsOf("#source .cm-line")).join("\n");
  const compiled = async () => (await textsOf("#compiled .cm-line")).join("\n");
  const linkTo = (code) => `${host.url}#ts=${deflateSync(code).toString("base64url")}`;
  const HELD = ["Not run", "This code came in a link. Read it, and then press Run."];
  const sourceHas = (text) => page.locator("#source", { hasText: text }).waitFor();

  /** The status, and then the output, once the page has stopped working. */
  async function outcome() {
    await page.locator("#status", { hasText: /[^…]$/ }).waitFor();
    return [await page.textContent("#status"), ...(await textsOf("#output > div"))];
  }
  async function enter(code) {
    await page.focus("#source .cm-content");
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(code);
    await page.locator("#status", { hasText: "…" }).waitFor();
  }
  /** The count of the type checker's problems, and then each of them. */
  async function problems() {
    await page.locator("#types", { hasText: /[^…]$/ }).waitFor();
    return [await page.textContent("#types"), ...(await textsOf("#problems > div"))];
  }
  async function copiedLink() {
    await page.click("#share");
    await page.locator("#notice", { hasText: "copied" }).waitFor();
    return page.evaluate("navigator.clipboard.readText()");
  }
  async function outcomeOf(code) {
    await enter(code);
    return outcome();
  }

  it("runs and checks each example, and highlights its operators", async () => {
    assert.deepEqual(await outcome(), [
      "Finished",
      ...["ship, and charge 20", "ship, and charge 6", "wait", "reject"],
    ]);
    assert.deepEqual(await textsOf(".ours"), ["is not", "not elem", "equ"]);
    assert.deepEqual(await problems(), ["No type errors"]);
    for (const [label, text, marks, output] of [
      [
        "Patterns with names",
        "type Reply",
        "match const const const const or const",
        "just tea; tea, +2; see /shop; log in first",
      ],
      [
        "The standard operators",
        "const evens",
        "infix |> ..< ..= <=> mod mod ..= |> |> |> match ..< ..< ..= <=>",
        "30; 17 minor; 18 adult; [ 9, 10, 100 ]",
      ],
      [
        "A reducer with match",
        "type Cart",
        "match is elem",
        "add [ 'tea' ]; add [ 'tea', 'mug' ]; add [ 'tea', 'mug' ]; remove [ 'mug' ]; checkout []",
      ],
      ["Operators of your own", "type Vector", "⊙ ⊕ ⊙ ⋅ |> |> |>", "trip [ 3, 4 ]; 5 km"],
      [
        "Deep equality",
        "const saved",
        "eqv ≡",
        "=== false; eqv true; another value: false; another type: undefined; cycles: true; same post: true",
      ],
    ]) {
      await page.selectOption("#example", { label });
      await sourceHas(text);
      assert.equal((await outcome()).join("; "), `Finished; ${output}`);
      assert.equal((await textsOf(".ours")).join(" "), marks);
      assert.deepEqual(await problems(), ["No type errors"]);
    }
  });

  it("opens the compiled code at the user's own", async () => {
    await page.selectOption("#example", "#order");
    await sourceHas("const Order");
    await outcome();
    assert.match(await compiled(), /^Show \d+ lines of imports and helpers\s+const Order =/);
    await page.click("#compiled button");
    assert.match(await compiled(), /^import /);
  });

  it("shows type errors, a missing case and warnings at their places, and still runs", async () => {
    const code = `const size = (x: "s" | "m") => match (x) { case ("s") => 1, case ("l") => 3 };
      const n: string = 1 equ 1; console.log(n);`;
    assert.deepEqual(await outcomeOf(code), ["Finished", "true"]);
    const [count, missing, unreached, wrong] = await problems();
    assert.equal(count, "2 errors, 1 warning");
    assert.match(missing, /^Line 1, column 32 .* no case takes `"m"`/);
    assert.match(unreached, /^Line 1, column 67 The topic's type has no such value/);
    assert.match(wrong, /^Line 2, column 13 Type 'boolean' is not assignable to type 'string'/);
    assert.deepEqual(await textsOf(".cm-lintRange-error"), ["match", "n"]);
    assert.deepEqual(await textsOf(".cm-lintRange-warning"), ['"l"']);
  });

  it("shows a narrowed type under the pointer, and completes", async () => {
    await enter(`const f = (x: unknown) => x is { price: Number } && [/* at */x];`);
    await problems();
    const { x, y, width } = await page.locator("#source .comment").boundingBox();
    await page.mouse.move(x + width + 3, y + 8);
    assert.match(
      await page.textContent(".cm-tooltip-hover"),
      /^\(parameter\) x: \{\s+price: number/,
    );

    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type(".");
    await page.locator(".cm-completionInfo", { hasText: "price: number" }).waitFor();
    assert.deepEqual(await textsOf(".cm-completionLabel"), ["price"]);
    await page.click(".cm-completionLabel");
    assert.match(await source(), /x\.price\];$/);

    await enter(`(s: { kind: "a" | "b" }) => match (s) {
      case ({ const kind }) => kind,
    };`);
    for (const key of ["ControlOrMeta+Home", "End", "Enter"]) await page.keyboard.press(key);
    await page.keyboard.type('case ({ kind: "');
    await page.locator(".cm-completionDetail", { hasText: "string" }).first().waitFor();
    assert.deepEqual(await textsOf(".cm-completionLabel"), ["a", "b"]);
  });

  it("has buttons for the symbols, and links to the manual", async () => {
    await enter("console.log(1 ");
    await page.getByRole("button", { name: "∉" }).click();
    await page.keyboard.insertText(" [2]);");
    assert.deepEqual(await outcome(), ["Finished", "true"]);

    const [manual] = await Promise.all([page.waitForEvent("popup"), page.click("text=Install")]);
    assert.match(await manual.textContent(":target"), /npm install/);
    await manual.click("table a[href='docs/match.html']");
    await manual.locator("h2#patterns").waitFor();
    await manual.close();
  });

  it("compiles what is typed, and marks a word only where it is an operator", async () => {
    const code = `import { infix } from "fp-equal.macro";
      const elem = "a equ b", plus = 1; // x is y
      { infix("plus", (a, b) => a + b, { cls: "add" }); console.log(plus plus 2, elem); }`;
    assert.deepEqual(await outcomeOf(code), ["Finished", "3 a equ b"]);
    assert.deepEqual(await textsOf(".ours"), ["plus"]);
    assert.match(await compiled(), /console\.log\(\w+\(plus, 2\), elem\)/);
  });

  it("runs the standard operators, and marks their import, an export and (⊕)", async () => {
    const code = `import infix { |>, ..< (range) } from "fp-equal.macro/std";
      export infix("⊕", (a, b) => a + b, { cls: "add" });
      [...(0 ..< 4)].reduce((⊕)) |> console.log;`;
    assert.deepEqual(await outcomeOf(code), ["Finished", "6"]);
    const marks = ["infix", "|>", "..< (range)", "infix", "..<", "⊕", "|>"];
    assert.deepEqual(await textsOf(".ours"), marks);
  });

  it("runs TypeScript, await and timers, and reads JavaScript as JavaScript", async () => {
    const code = `#!/usr/bin/env node
      import equ, { type Infer } from "fp-equal.macro";
      enum Size { Small = 1 }
      namespace Shop { export class Item { constructor(readonly size: Size) {} } }
      setTimeout(() => console.log("%s of %d", "last", 2), 100);
      export const item = await Promise.resolve(new Shop.Item(Size.Small));
      console.log(item, item.size ===u "1.0", equ(null, ""));`;
    assert.deepEqual(await outcomeOf(code), [
      "Finished",
      "Item { size: 1 } true false",
      "last of 2",
    ]);
    const either = "const a = String, b = 1; console.log(a<b>(2));";
    assert.deepEqual(await outcomeOf(either), ["Finished", "2"]);
    await page.selectOption("#language", "js");
    assert.deepEqual(await outcome(), ["Finished", "false"]);
    await page.selectOption("#language", "ts");
  });

  it("shows each kind of error at its place", async () => {
    for (const [code, expected, underlined] of [
      ["1;\n1 equ 2 equ 3;", /^Does not compile Line 2, column 9 `equ` is not associative/, "equ"],
      ["let a;\nlet b = ;", /^Does not compile Line 2, column 9 Unexpected token$/, ";"],
      [
        'import { nope } from "fp-equal.macro"; nope();',
        /^Does not compile Line 1, column 40 /,
        "nope",
      ],
      [
        'type T = 1;\nconst n: T = 1;\nn elem [1] && "a" equ "a" && missing;',
        /^Failed Line 3, column 30 ReferenceError: missing is not defined$/,
        "missing",
      ],
      [
        "1;\n\nconst n = match (1 : is) { case (String) => 1 };",
        /^Failed Line 3, column 11 TypeError/,
        "match",
      ],
      ["setTimeout(() => {\n  late;\n});", /^Failed Line 2, column 3 ReferenceError/, "late"],
      ["(async () => {\n  lost;\n})();", /^Failed Line 2, column 3 ReferenceError/, "lost"],
      ['1;\n  throw "oops";', /^Failed Line 2, column 3 Uncaught 'oops'$/, "throw"],
      ["1;\nPromise.reject(1);", /^Failed Line 2, column 9 Uncaught 1$/, "reject"],
      ['1;\n"" equ "" && /(/;', /^Failed Line 2, column 14 SyntaxError: Invalid regular/, "/"],
      ['1;\nimport "zod";', /^Failed Line 2, column 1 .* cannot import "zod"/, "import"],
    ]) {
      assert.match((await outcomeOf(code)).join(" "), expected);
      assert.equal((await textsOf(".cm-lintRange-error.fault")).join(""), underlined);
    }
    await page.click("#output button");
    await page.keyboard.type("// ");
    assert.equal(await source(), '1;\n// import "zod";');
    assert.match((await outcome()).join(" "), /^Finished The program printed nothing/);
    await problems();
    assert.deepEqual(await textsOf(".cm-lintRange-error"), []);
  });

  it("runs a program as a module, with all of the console", async () => {
    const code = `import { list } from "fp-equal.macro";
      export const exports = 1, require = 2;
      console.log(exports, require, import.meta.url);
      console.count(); console.group("in"); console.count(); console.groupEnd();
      console.log([Promise.resolve()], [1].values(), { lazy: list(1) }, new URLSearchParams("a=1"));
      console.log(Array(150).fill(0));
      console.time("all"); console.timeEnd("all");`;
    const lines = await outcomeOf(code);
    assert.match(lines.pop(), /^all: [\d.]+ ms$/);
    assert.match(lines.pop(), /\.\.\. 50 more items/);
    assert.deepEqual(lines, [
      ...["Finished", "1 2 file:///playground.mts", "default: 1", "in", "  default: 2"],
      '[ Promise { <await it to see its value> } ] Array Iterator { <loop over it to see its items> } { lazy: list(1) } new URLSearchParams("a=1")',
    ]);
  });

  it("shows output as text", async () => {
    const markup = "<b>bold</b><img src=picture>";
    assert.deepEqual(await outcomeOf(`console.log("${markup}"); throw "${markup}";`), [
      "Failed",
      markup,
      `Line 1, column 46 Uncaught '${markup}'`,
    ]);
    assert.equal(await page.locator("#output b, #output img").count(), 0);
  });

  it("keeps a program from the page, its storage and its server", async () => {
    const code = `console.log(typeof document, typeof parent, typeof localStorage, origin);
      for (const attempt of [
        () => indexedDB.open("notes"),
        () => caches.open("notes"),
        () => fetch("${host.url}fetched", { mode: "no-cors" }),
        () => eval('import("${host.url}module")'),
        () => importScripts("${host.url}imported"),
      ]) try { await attempt(); console.log("allowed"); } catch { console.log("refused"); }`;
    assert.deepEqual(await outcomeOf(code), [
      "Finished",
      "undefined undefined undefined null",
      ...Array(5).fill("refused"),
    ]);
    assert.deepEqual(
      [...new Set(host.requests)].filter((path) => !path.includes("/manual")).sort(),
      ["", "compiler.js", "declarations.json", "page.js", "style.css"].map(
        (name) => `/some/path/${name}`,
      ),
    );
  });

  it("stops an endless loop, and answers meanwhile", async () => {
    await outcomeOf("missing;");
    await enter("while (true);");
    await page.locator("#output:empty").waitFor();
    await page.click("#stop");
    assert.deepEqual(await outcome(), ["Stopped", "You stopped the program."]);

    await enter('console.log("before"); while (true);');
    await page.locator("#output", { hasText: "before" }).waitFor();
    assert.equal(await page.textContent("#status"), "Running…");
    assert.deepEqual(await outcome(), [
      "Stopped",
      "before",
      "The program was stopped: it had not finished after 5 seconds.",
    ]);
    const session = await host.browser.newBrowserCDPSession();
    await until(async () => {
      const { targetInfos } = await session.send("Target.getTargets");
      const workers = targetInfos.filter(({ type }) => type === "worker");
      return workers.length === 2 && workers.every(({ url }) => url.endsWith("compiler.js"));
    });
  });

  it("stops a flood of output", async () => {
    const stopped = "The program was stopped: it printed too much.";
    const lines = await outcomeOf("for (let n = 1; ; n++) console.log(n);");
    assert.deepEqual([lines.length, ...lines.slice(-2)], [1002, "1000", stopped]);
    const [, long, last] = await outcomeOf('console.log("x".repeat(1e7));');
    assert.deepEqual([long.length, last], [100_000, stopped]);
  });

  it("puts the source in a link, and runs it only after a click", async () => {
    const code = 'console.log("½ 🍵", 1 ∈ ["1.0"]);';
    await outcomeOf(code);
    const link = await copiedLink();
    // To its author's browser, the link is a draft.
    await page.evaluate("localStorage.clear()");
    await page.goto("about:blank");
    await page.goto(link);
    assert.deepEqual(await outcome(), HELD);
    assert.equal(await source(), code);
    assert.deepEqual(await textsOf(".ours"), ["∈"]);
    assert.deepEqual(await outcomeOf(`${code} // edited`), HELD);
    await page.reload();
    assert.deepEqual(await outcome(), HELD);
    assert.equal(await page.locator("iframe").count(), 0);
    await page.click("#run");
    assert.deepEqual(await outcome(), ["Finished", "½ 🍵 true"]);

    // The page is not loaded again for a link that differs only in its fragment.
    await page.goto(linkTo("console.log('second');"));
    await sourceHas("second");
    assert.deepEqual(await outcome(), HELD);
    await page.selectOption("#example", "#order");
    await sourceHas("const Order");
    await page.press("#source .cm-content", "ControlOrMeta+Z");
    assert.match(await source(), /const Order/);
    await page.goBack();
    await sourceHas("second");
    assert.deepEqual(await outcome(), HELD);
  });

  it("reopens the draft after a reload that has lost the history's state, and only then", async () => {
    await page.goto(`${host.url}#order`);
    await sourceHas("const Order");
    await outcomeOf("console.log('mine');");
    await page.waitForURL(/#ts=/);
    await page.evaluate("history.replaceState(null, '', location.pathname)");
    await page.reload();
    assert.deepEqual(await outcome(), ["Finished", "mine"]);
    await page.selectOption("#example", "#order");
    await sourceHas("const Order");
    await page.reload();
    await sourceHas("const Order");
  });

  it("opens whole the links that the released playground made", async () => {
    const file = resolve(ROOT, "fixtures/released/0.2.0/playground-links.json");
    const unpacked = (link) => String(inflateSync(Buffer.from(link.split("=")[1], "base64url")));
    // The last source is over a megabyte, and only its link is stored.
    for (const { fragment, language, code, output } of JSON.parse(readFileSync(file, "utf8"))) {
      await page.goto(host.url + fragment);
      await page.locator("#status", { hasText: "Not run" }).waitFor();
      assert.equal(await page.inputValue("#language"), language);
      assert.ok(unpacked(await copiedLink()) === (code ?? unpacked(fragment)));
      await page.click("#run");
      assert.deepEqual(await outcome(), ["Finished", ...output]);
    }
  });

  it("keeps a visitor's code through Back, a reload, an example and a deletion", async () => {
    const mine = "console.log('mine');";
    await page.selectOption("#example", "#reducer");
    await sourceHas("type Cart");
    await enter(mine);
    await page.reload();
    assert.deepEqual(await outcome(), ["Finished", "mine"]);

    await page.goBack();
    await sourceHas("type Cart");
    await page.selectOption("#example", "#equality");
    await sourceHas("const saved");
    await page.selectOption("#example", await page.getAttribute("#drafts option", "value"));
    await sourceHas(mine);

    for (const [leave, wayBack] of [
      [() => page.selectOption("#example", "#reducer"), "Go back to it"],
      [() => page.click("#remove"), "Undo"],
      [() => page.goto(host.url), "Go back to it"],
    ]) {
      await leave();
      await page.getByRole("button", { name: wayBack }).click();
      await sourceHas(mine);
    }
  });

  it("keeps the code of two tabs that edit one draft", async () => {
    await enter("// shared");
    const link = await copiedLink();
    const other = await page.context().newPage();
    await other.goto(link);
    await other.locator("#remove").waitFor();
    await other.locator("#source .cm-content").fill("// second tab");
    await enter("// first tab");
    // By then, each tab has heard of the other's edit.
    for (const tab of [other, page])
      await tab.waitForURL(({ hash, href }) => hash !== "" && href !== link);
    await other.reload();
    await other.locator("#source", { hasText: "// second tab" }).waitFor();
    await other.close();
    await page.reload();
    await sourceHas("// first tab");
  });

  it("offers a download of code that is too large for a link or for the storage", async () => {
    const code = `// ${randomBytes(900_000).toString("base64")}`;
    await page.goto(linkTo(code));
    await page.locator("#status", { hasText: "Not run" }).waitFor();
    await page.click("#share");
    await page.locator("#notice", { hasText: "too large for a link" }).waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click("#notice button"),
    ]);
    assert.ok(readFileSync(await download.path(), "utf8") === code);

    await page.selectOption("#example", "#order");
    await enter("// stored");
    await page.evaluate(`for (let size = 2 ** 23; size >= 1; size /= 2)
      try { localStorage["filler" + size] = "x".repeat(size); } catch {}`);
    await enter("// longer than the room that is left");
    assert.match(await page.textContent("#notice"), /cannot store your code.* Download it$/);
    await page.waitForFunction("history.state === null");
    const warned = page.waitForEvent("dialog").then((dialog) => dialog.accept());
    await Promise.all([warned, page.reload()]);
    await sourceHas("// longer than");
    await page.evaluate("localStorage.clear()");
  });

  it("says when a link is cut short or too large", async () => {
    for (const link of [linkTo("console.log(1);").slice(0, -3), linkTo(" ".repeat(2 ** 25 + 1))]) {
      await enter("// mine");
      await page.goto(link);
      await page.locator("#notice", { hasText: "cut short, damaged or too large" }).waitFor();
      assert.match(await source(), /const Order/);
    }
  });

  it("works with the keyboard, and traps it nowhere", async () => {
    await page.goto(linkTo("console.log('by key');"));
    await sourceHas("by key");
    await page.focus("#example");
    const stops = [];
    for (let count = 0; count < 7; count++) {
      await page.keyboard.press("Tab");
      stops.push(await page.evaluate("document.activeElement.closest('[id]').id"));
    }
    assert.deepEqual(stops, [
      "language",
      "share",
      "run",
      "symbols",
      "source",
      "output",
      "compiled",
    ]);
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("ControlOrMeta+Enter");
    assert.deepEqual(await outcome(), ["Finished", "by key"]);
  });

  it("fits a narrow screen, and follows dark mode", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await outcomeOf(`console.log("${"wide".repeat(50)}");`);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320);
    for (const pane of ["#source", "#output", "#compiled"])
      assert.equal((await page.locator(pane).boundingBox()).width, 320);

    const redOf = async (property) =>
      Number(/\d+/.exec(await page.evaluate(`getComputedStyle(document.body).${property}`)));
    assert.ok((await redOf("backgroundColor")) > 200 && (await redOf("color")) < 60);
    await page.emulateMedia({ colorScheme: "dark" });
    assert.ok((await redOf("backgroundColor")) < 60 && (await redOf("color")) > 200);
  });

  it("is served on this machine by its own script", async () => {
    const server = spawn(process.execPath, ["playground/build.js", "--serve"], { cwd: ROOT });
    let said = "";
    server.stdout.on("data", (chunk) => (said += chunk));
    try {
      await until(() => said.includes("\n"));
      await page.goto(/http:\/\/127\.0\.0\.1:\d+\//.exec(said)[0]);
      assert.equal((await outcome()).at(-1), "reject");
    } finally {
      server.kill();
    }
  });

  it("stays out of the package", () => {
    const listing = npm(ROOT, "pack", "--dry-run", "--ignore-scripts", "--json");
    assert.match(listing, /examples\/orders\.ts/);
    assert.doesNotMatch(listing, /playground\//);
  });
});
