import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { configOf } from "../support/config-edits.js";
import { LspClient } from "../support/lsp-client.js";
import { until } from "../support/processes.js";
import { writeFiles } from "../support/project.js";
import { COMPILER_OPTIONS, filesIn, makeTypedProject, plantedIn } from "../support/typescript.js";

const sizeOf = (small) => `export const size = (n: number) =>
  match (n : equ) { case (1) => ${small}, default => "large" as const };\n`;
const files = {
  ...filesIn("fixtures/check"),
  "draft.ts": "export {};",
  "size.ts": sizeOf('"small" as const'),
  "plain.ts": 'import { size } from "./size.js";\nexport const   found = size(1), LIMIT = "a";\n',
  "user.ts": 'import { LIMIT } from "./plain.js";\nexport const f = (s: string) => s equ LIMIT;',
};
const USER = "export function f(user: { name: string; tags: string[] }, n: number) {\n";
const REST = "\n  const wrong: string = n ∈ [1];\n  return wrong;\n}\n";
const NARROWING = `export function f(s: "a" | "b", o: { kind: "x" } | { kind: "y" }, read: () => string) {
  match (read() : equ) {
    case ("a") { const inner = s equ "a" && o.kind elem ["x"]; if (s equ "a") return [s, o, inner]; }
  }
  const label = match (read() : is) { case (String) => 1, default => 2 };
  return [label];
}`;
const SETTINGS = {
  inlayHints: { parameterNames: { enabled: "all" }, variableTypes: { enabled: true } },
};

const packageIn = (project) => join(project, "../node_modules/fp-equal.macro");
const commandIn = (project) => [process.execPath, join(packageIn(project), "dist/cli.mjs"), "lsp"];
const publishedTo = (client, name) =>
  client.heard.findLast(({ uri }) => uri === client.uriOf(name))?.diagnostics;

describe("fp-equal lsp", () => {
  let editor, project, capabilities;
  before(async () => {
    project = makeTypedProject(files, "7.1", { allowJs: true });
    // As VS Code starts it.
    const command = [join(packageIn(project), "tsdk/tsc"), "--lsp", "--stdio"];
    editor = new LspClient(project, command, SETTINGS);
    ({ capabilities } = await editor.start());
    for (const name of ["flows.ts", "planted.ts", "ops.ts", "view.tsx", "plain.ts"])
      await editor.edit(name);
  });
  after(async () => {
    const isRefusing = () =>
      assert.rejects(editor.request("workspace/symbol", { query: "" }), { code: -32600 });
    assert.equal(await editor.stop(isRefusing), 0);
  });

  const draft = (text) => editor.edit("draft.ts", text);
  const hover = async (snippet, name = "draft.ts") => {
    const { contents } = (await editor.at("hover", name, snippet)) ?? {};
    return contents?.value.replace(/```\w*/g, "").trim();
  };
  const completions = async (snippet) =>
    (await editor.at("completion", "draft.ts", snippet)).items.map(({ label }) => label).sort();
  const places = async (method, name, snippet) =>
    [await editor.at(method, name, snippet, { context: { includeDeclaration: true } })]
      .flat()
      .map((place) => editor.describe(place));
  const renamed = async (name, snippet, newName) =>
    editor.applied(await editor.at("rename", name, snippet, { newName }));
  const actions = async (name, only) => {
    const { items: diagnostics } = await editor.about("diagnostic", name);
    const range = diagnostics[0]?.range ?? wholeOf(name);
    const found = await editor.about("codeAction", name, { range, context: { diagnostics, only } });
    return found.map(({ edit }) => editor.applied(edit)[name]);
  };
  const wholeOf = (name) => ({
    start: { line: 0, character: 0 },
    end: editor.documentOf(name).positionAt(Infinity),
  });
  const messages = (client = editor) =>
    client.heard.filter(({ method }) => method === "window/showMessage").map((m) => m.message);

  it("shows exactly the planted errors", async () => {
    assert.deepEqual([await editor.errors("flows.ts"), await editor.errors("view.tsx")], [[], []]);
    assert.deepEqual(
      (await editor.errors("planted.ts")).sort(),
      plantedIn(files["planted.ts"]).sort(),
    );
  });

  it("counts columns in UTF-16, and lines as the editor does", async () => {
    assert.equal(capabilities.positionEncoding, "utf-16");
    await draft('/* \u2028 */\r\nexport const a = "😀" ∈ ["é"], b: string = 1 equ 2;');
    assert.deepEqual(await editor.errors("draft.ts"), ["2,23 990102", "2,32 2322"]);
  });

  it("answers each edit for its own rendering", async () => {
    const text = `export function f(s: "a" | "b") {\n  const n = 1;\n  if (s equ "a") return s satisfies "a";\n  return n;\n}`;
    for (const [old, typed, errors] of [
      ["n = 1", "n: string = 1", ["2,9 2322"]],
      ["n = 1", "n: string = s elem []", ["2,9 2322"]],
      ['equ "a"', 'equ "b"', ["3,27 1360"]],
      ["if (s", "if (s + s", ["3,31 1360"]],
      ["  if", "  // if", []],
    ]) {
      await draft(text);
      assert.deepEqual(await editor.errors("draft.ts"), []);
      await draft(text.replace(old, typed));
      assert.deepEqual(await editor.errors("draft.ts"), errors, typed);
    }
  });

  it("says the same of random edits, whether or not another request came first", async () => {
    const typed = fc.constantFrom("", "s", "x1", " ", "\n", "/*", '"', "(", "}", " equ s", ".kind");
    const edit = fc.tuple(fc.nat(NARROWING.length), fc.nat(3), typed);
    for (const [at, length, text] of fc.sample(edit, { seed: 1, numRuns: 60 })) {
      const reports = [];
      for (const isRenderedFirst of [false, true]) {
        await draft(NARROWING);
        await editor.errors("draft.ts");
        await draft(NARROWING.slice(0, at) + text + NARROWING.slice(at + length));
        if (isRenderedFirst) await editor.about("documentSymbol", "draft.ts");
        reports.push((await editor.about("diagnostic", "draft.ts")).items);
      }
      assert.deepEqual(reports[0], reports[1], JSON.stringify([at, length, text]));
    }
  });

  it("hovers on operands and operators", async () => {
    assert.equal(await hover("if (va|lue is User", "flows.ts"), "(parameter) value: unknown");
    assert.equal(await hover("{ return |value.toISO", "flows.ts"), "(parameter) value: Date");
    assert.match(await hover('"ab" |⊗ 2', "flows.ts"), /scale\(a: string, b: number\): string/);
    assert.match(await hover("1 <|=> 2", "flows.ts"), /compare.*\(a: [^]*Orders two values/);
    assert.match(await hover("not el|em", "view.tsx"), /some element is `equ`/);
  });

  it("goes to the definition of an operand and of an operator", async () => {
    assert.deepEqual(await places("definition", "flows.ts", "value is U|ser"), [
      "flows.ts:5:7 User",
    ]);
    assert.deepEqual(await places("definition", "flows.ts", "1 |<=> 2"), ["ops.ts:2:17 compare"]);
    assert.ok((await places("definition", "flows.ts", '"ab" |⊗')).includes("ops.ts:7:17 scale"));
  });

  it("finds each reference once, and an operator as a use of its function", async () => {
    await draft(NARROWING);
    assert.deepEqual(await places("references", "draft.ts", "f(|s"), [
      "draft.ts:1:19 s",
      "draft.ts:3:32 s",
      "draft.ts:3:68 s",
      "draft.ts:3:87 s",
    ]);
    const uses = await places("references", "ops.ts", "function |compare");
    assert.ok(
      uses.some((use) => /^flows.ts:.* <=>$/.test(use)),
      `${uses}`,
    );
  });

  it("shows nothing of the rendering, wherever the cursor is", async () => {
    await draft(NARROWING);
    assert.equal(await hover("return [|s, o"), '(parameter) s: "a"');
    assert.deepEqual((await editor.about("diagnostic", "draft.ts")).items, []);
    const document = editor.documentOf("draft.ts");
    for (const { index } of NARROWING.matchAll(/\b|[^\w\s]/g)) {
      const position = document.positionAt(index);
      for (const method of ["hover", "signatureHelp", "definition", "documentHighlight"]) {
        const found = await editor.about(method, "draft.ts", { position });
        const where = `${method} at ${index}`;
        assert.doesNotMatch(JSON.stringify(found), /__infix|topic|shown|CheckerHelpers/, where);
        if (method === "signatureHelp" && found)
          assert.equal(found.signatures[0].label, "read(): string", where);
        for (const { range } of method === "documentHighlight" ? (found ?? []) : [])
          assert.match(document.getText(range), /^"?\w+"?$/, where);
      }
    }
    const names = await completions("return [|s, o");
    assert.ok(names.includes("read"));
    assert.deepEqual(
      names.filter((name) => /^(?:__infix|topic|value)$/.test(name)),
      [],
    );
  });

  it("does not suggest a temporary for a misspelt name", async () => {
    await draft("export function f(g: () => 1) { match (g() : equ) { case (1) { topi; } } }");
    const { items } = await editor.about("diagnostic", "draft.ts");
    assert.deepEqual(
      items.map(({ message }) => message),
      ["Cannot find name 'topi'."],
    );
  });

  it("lists the user's symbols only", async () => {
    await draft(NARROWING);
    const document = editor.documentOf("draft.ts");
    const [f, ...others] = await editor.about("documentSymbol", "draft.ts");
    assert.deepEqual([document.getText(f.range), others], [NARROWING, []]);
    assert.deepEqual(
      f.children.map(({ range }) => document.getText(range)),
      [/inner = [^;]*/, /label = [^;]*/].map((pattern) => pattern.exec(NARROWING)[0]),
    );
    const search = async (query) =>
      (await editor.request("workspace/symbol", { query }))
        .map(({ location }) => editor.describe(location))
        .filter((place) => !place.startsWith(".."));
    assert.deepEqual(await search("__infix"), []);
    assert.match((await search("size")).join("\n"), /^size.ts:1:14 size/m);
  });

  it("puts semantic tokens, inlay hints and folds on the source", async () => {
    await draft(`const g = (flag: boolean) => flag;
export function f(a: string, list: string[]) {
  const found = g(a elem list);
  match (a.trim() : equ) {
    case ("x") {
      return found;
    }
  }
}`);
    const document = editor.documentOf("draft.ts");
    const { data } = await editor.about("semanticTokens/full", "draft.ts");
    const words = [];
    for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
      character = data[index + 1] + (data[index] > 0 ? 0 : character);
      line += data[index];
      const start = document.offsetAt({ line, character });
      words.push(document.getText().slice(start, start + data[index + 2]));
    }
    assert.equal(words.join(" "), "g flag flag f a list found g a list a found");

    const hints = await editor.about("inlayHint", "draft.ts", { range: wholeOf("draft.ts") });
    assert.deepEqual(
      hints
        .filter(({ position }) => position.line > 0)
        .map(({ position, label }) => [position, label.map(({ value }) => value).join("")]),
      [
        [editor.positionOf("draft.ts", "found| = g"), ": boolean"],
        [editor.positionOf("draft.ts", "g(|a elem"), "flag:"],
      ],
    );
    const folds = (await editor.about("foldingRange", "draft.ts")).map(
      ({ startLine, endLine }) => `${startLine}-${endLine}`,
    );
    assert.deepEqual(folds, ["1-8", "3-7", "4-6"]);
  });

  it("helps with the call that the user wrote", async () => {
    await draft(`declare function g(first: number, second: boolean): number;
      declare function h(only: string): string;
      export const a = (s: string) => g(1, h(s) elem [s, "b"]), b = (s: string) => g(2, s equ "c");`);
    const help = async (snippet) => {
      const { signatures, activeParameter } = await editor.at("signatureHelp", "draft.ts", snippet);
      return `${signatures[0].label[0]} ${signatures[0].activeParameter ?? activeParameter}`;
    };
    assert.deepEqual(
      [await help("h(|s)"), await help('[s, |"b"]'), await help("s| equ"), await help('equ |"c"')],
      ["h 0", "g 1", "g 1", "g 1"],
    );
  });

  it("follows calls, and leaves ours out", async () => {
    await draft("const g = () => 1;\nexport function f(n: number) { return n equ g(); }");
    const [item] = await editor.at("prepareCallHierarchy", "draft.ts", "function |f");
    const calls = await editor.request("callHierarchy/outgoingCalls", { item });
    assert.deepEqual(
      calls.flatMap(({ fromRanges }) =>
        fromRanges.map((range) => editor.describe({ uri: item.uri, range })),
      ),
      ["draft.ts:2:45 g"],
    );
  });

  describe("renames", () => {
    it("across files, and leaves the operator alone", async () => {
      const expected = (name) => files[name].replace(/\bpipe\b/g, "into");
      assert.deepEqual(await renamed("ops.ts", "const |pipe", "into"), {
        "flows.ts": expected("flows.ts"),
        "ops.ts": expected("ops.ts"),
      });
    });

    it("in a file that is not open", async () => {
      assert.deepEqual(await renamed("plain.ts", "|LIMIT", "MOST"), {
        "plain.ts": files["plain.ts"].replace("LIMIT", "MOST"),
        "user.ts": files["user.ts"].replaceAll("LIMIT", "MOST"),
      });
    });

    for (const [what, code] of Object.entries({
      "a topic":
        'export function f(|old: "a" | "b") { match (old : equ) { case ("a") {} case ("b") {} } }',
      "a named topic":
        "export const f = (g: () => 1) => match (const |old = g() : is) { case (1) if (old) => old, default => 0 };",
      "a discriminant":
        'export const f = (o: { |old: "a" }) => o.old equ "a" && o.old elem ["a"] && o.old is String;',
      "a label":
        'export function f(s: "a" | "|old") { match (s : equ) { case ("a") {} case ("old") {} } }',
      "an operand of a newOp": "export const f = (|old: number) => old xor old;",
      "an operator's alias":
        'import { is as |old } from "fp-equal.macro";\nexport const a = 1 old Number, b = 1 not old String;',
    })) {
      it(what, async () => {
        const source = code.replace("|old", "old");
        await draft(source);
        assert.deepEqual(await renamed("draft.ts", code.slice(code.indexOf("|old")), "fresh"), {
          "draft.ts": source.replaceAll("old", "fresh"),
        });
      });
    }

    it("a property or a string, and lists the patterns that still have it", async () => {
      await draft(`type T = { sort: "odd" } | { sort: "even" };
export const f = (t: T, sort: 1) => [sort, t.sort, t is { sort: "odd" }, t.sort === "odd",
  match (t : is) { case ({ "sort": "odd" }) => 1, default => 2 },
  (t as unknown) is { sort: 1 }];`);
      const before = messages().length;
      await renamed("draft.ts", "T, |sort", "fresh");
      await renamed("draft.ts", "t.|sort", "fresh");
      await renamed("draft.ts", '=== "o|dd"', "fresh");
      assert.deepEqual(
        messages()
          .slice(before)
          .map((message) => message.replace(/.*Check /, "")),
        ["`sort` at draft.ts:4:23.", "`odd` at draft.ts:2:65, draft.ts:3:36."],
      );
    });

    it("a function of the config, and says that the config must follow", async () => {
      assert.deepEqual(Object.keys(await renamed("ops.ts", "function |compare", "order")), [
        "ops.ts",
      ]);
      assert.match(messages().at(-1), /same change in infix\.config\.js/);
    });

    it("no function form, whose import TypeScript does not see", async () => {
      await draft('import { compare, Str } from "fp-equal.macro";\ncompare(1, 2), Str;');
      await assert.rejects(renamed("draft.ts", "|compare(", "order"), /Rename it by hand/);
      assert.equal(await editor.at("rename", "draft.ts", "|compare,", { newName: "x" }), null);
    });

    it("neither an operator, nor where a faulty line may hide a use", async () => {
      await assert.rejects(
        editor.at("prepareRename", "flows.ts", "1 <|=> 2"),
        /An operator cannot/,
      );
      await draft(`${USER}  const = ∈ ? ) n 'oops${REST}`);
      await assert.rejects(renamed("draft.ts", ", |n:", "m"), /draft\.ts has a syntax error/);
    });
  });

  for (const [name, head] of [
    ["draft.ts", ""],
    ["draft.ts", "#!/usr/bin/env node\n"],
    ["script.js", ""],
  ]) {
    it(`adds the import for a completion to ${name} ${head.trim()}`, async () => {
      await editor.edit(name, `${head}export const a = 1 <=> 2, b = 1 equ pip;`);
      const { items } = await editor.at("completion", name, "pip|;");
      const offered = items.find(({ label }) => label === "pipe");
      const { additionalTextEdits } = await editor.request("completionItem/resolve", offered);
      const texts = editor.applied({ changes: { [editor.uriOf(name)]: additionalTextEdits } });
      assert.equal(
        texts[name].replace(/\n+/g, "\n"),
        `${head}import { pipe } from "./ops.js";\nexport const a = 1 <=> 2, b = 1 equ pip;`,
      );
    });
  }

  it("offers a quick fix in an operand", async () => {
    const code = "export const a = 1 equ 2 && 3 elem [scale(1, 2)];";
    await draft(code);
    assert.deepEqual(await actions("draft.ts", ["quickfix"]), [
      `import { scale } from "./ops.js";\n\n${code}`,
    ]);
  });

  it("organises imports, but never so that an operator's is lost", async () => {
    const organised = async (code) => {
      await draft(code);
      return actions("draft.ts", ["source.organizeImports"]);
    };
    const rest = ' from "fp-equal.macro";\nexport const a = 1 isA Num;\n';
    assert.deepEqual(await organised(`import { Str, is as isA, Num }${rest}`), [
      `import { is as isA, Num }${rest}`,
    ]);
    assert.deepEqual(await organised(`import { Str, compare, is as isA, Num }${rest}compare;`), []);
    assert.deepEqual(await organised(`import { Str, is as isA, Num }${rest}const = ∈ ? ) Str`), []);
  });

  it("formats a plain file, and no file with operators", async () => {
    const options = { tabSize: 2, insertSpaces: true };
    assert.equal((await editor.about("formatting", "plain.ts", { options })).length, 1);
    assert.equal(await editor.about("formatting", "flows.ts", { options }), null);
  });

  for (const line of [
    "user.na| elem user.tags;",
    "n elem user.|",
    "if (n elem user.|) {}",
    "if (n ∈ [1] && user.|",
    "console.log(user.|",
    "const x = user.| ∈ [1];",
    "const x = match (n : is) { case (1) => user.|, default => 0 };",
    "const x = match (n : is) { case (1) if (user.|) => 1, default => 0 };",
  ]) {
    it(`completes in the half-typed ${line}`, async () => {
      await draft(`${USER}  ${line.replace("|", "")}${REST}`);
      assert.deepEqual(await completions(line), ["name", "tags"]);
    });
  }

  it("says only that an operand is missing, and nothing of its stand-in", async () => {
    await draft("export function f(s: string) {\n  const z = s elem \n  return z;\n}");
    assert.deepEqual(await editor.errors("draft.ts"), ["2,15 990001"]);
  });

  it("adds an import above an operator's use that starts the file", async () => {
    await draft('"a" equ LIMIT;\nexport {};');
    const [fixed] = await actions("draft.ts", ["quickfix"]);
    assert.match(fixed, /^import \{ LIMIT \} from "[^"]+";\n+"a" equ LIMIT;/);
  });

  it("completes an operand that is not begun", async () => {
    await draft(`${USER}  if (user.name elem ) {}${REST}`);
    assert.ok((await completions("elem |)")).includes("user"));
  });

  for (const line of ["n elem", "if (n is", "match (n : equ) { case (", "const = ∈ ? ) 'oops"]) {
    it(`keeps the rest of the file working below ${line}`, async () => {
      await draft(`${USER}  ${line}${REST}`);
      const errors = (await editor.errors("draft.ts")).filter((error) => !error.endsWith("6133"));
      assert.match(`${errors}`, /^2,\d+ 990001|^3,\d+ 990001/);
      assert.ok(errors.includes("3,9 2322"), `${errors}`);
      assert.equal(await hover("return w|rong"), "const wrong: string");
    });
  }

  it("shows no false error in a file that it cannot mend", async () => {
    await draft(`export const a = 1 equ 2;\n${"f(((\n[[[ ?\n) ) ] }\n".repeat(8)}`);
    assert.deepEqual(await editor.errors("draft.ts"), ["3,5 990001"]);
  });

  it("follows a file that is not open, through the disk and the editor", async () => {
    const becomes = (type) =>
      until(async () => (await hover("|found", "plain.ts")) === `const found: ${type}`);
    assert.equal(await hover("|found", "plain.ts"), 'const found: "large" | "small"');
    writeFiles(project, { "size.ts": sizeOf('"tiny" as const') });
    await becomes('"large" | "tiny"');
    assert.ok(editor.heard.some(({ method }) => method === "workspace/diagnostic/refresh"));
    await editor.edit("size.ts", sizeOf('"unsaved" as const'));
    await becomes('"large" | "unsaved"');
    await editor.close("size.ts");
    await becomes('"large" | "tiny"');
    rmSync(join(project, "size.ts"));
    await until(async () => `${await editor.errors("plain.ts")}` === "1,22 2307");
    writeFiles(project, {
      "size.ts": 'export * from "./new/size.js";',
      "new/size.ts": sizeOf('"new" as const'),
    });
    await becomes('"large" | "new"');
  });

  it('follows the option "strict" in the tsconfig', async () => {
    await draft('export const f = (s: "a") => [s equ "b", !s is String];');
    assert.deepEqual(await editor.errors("draft.ts"), []);
    const plugins = [{ name: "fp-equal.macro/typescript", strict: true }];
    writeFiles(project, {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { compilerOptions: { ...COMPILER_OPTIONS, plugins } },
    });
    await until(
      async () => `${(await editor.errors("draft.ts")).sort()}` === "1,37 2367,1,42 990002",
    );
  });

  it("follows a config that is created, broken and mended, and one that prints", async () => {
    await editor.edit("near/a.ts", "export const a: number = 6 op 3;");
    const becomes = (errors) =>
      until(
        async () => errors.test(await editor.errors("near/a.ts")),
        () => `not ${errors}: ${messages()}`,
      );
    await becomes(/1005/);
    writeFiles(project, { "near/infix.config.js": `console.log("Hello");${configOf('"<"')}` });
    await becomes(/^1,14 2322$/);
    writeFiles(project, { "near/infix.config.js": "export default 1 +" });
    await becomes(/990001/);
    writeFiles(project, { "near/infix.config.js": configOf('"*"') });
    await becomes(/^$/);
  });

  it("publishes diagnostics to an editor that does not ask, and tells it when TypeScript dies", async () => {
    const small = makeTypedProject({ "a.ts": "export const a: string = 1 equ 2;" }, "7.1");
    const client = new LspClient(small, commandIn(small));
    await client.start({ rootUri: null, capabilities: {} });
    const codes = () => publishedTo(client, "a.ts")?.map((each) => each.code);
    await client.edit("a.ts");
    await until(() => `${codes()}` === "2322");
    await client.edit("a.ts", "export const a = 1 equ 2;");
    await until(() => codes().length === 0);

    process.kill(Number(execFileSync("pgrep", ["-P", `${client.child.pid}`])), "SIGKILL");
    assert.equal((await client.exited)[0], 1);
    assert.match(`${messages(client)}`, /TypeScript's server has stopped \(SIGKILL\)/);
  });

  describe("in an editor that is not VS Code", () => {
    let client;
    const start = async (capabilities) => {
      const small = makeTypedProject(
        {
          "a.ts": 'import { b } from "./b.js";\nexport const a: string = b, c = 1 equ 2;',
          "b.ts": "export const b = 1;",
        },
        "7.1",
      );
      client = new LspClient(small, commandIn(small));
      const result = await client.start({ capabilities });
      await client.edit("a.ts");
      return result.capabilities;
    };
    const shows = (codes) =>
      until(() => `${publishedTo(client, "a.ts")?.map(({ code }) => code)}` === codes);
    afterEach(() => client.stop());

    it("follows the disk, though the editor offered to and does not, as Helix", async () => {
      await start({ workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
      await shows("2322");
      writeFiles(client.project, { "b.ts": 'export const b = "b";' });
      await shows("");
      rmSync(join(client.project, "b.ts"));
      await shows("2307");
    });

    it("publishes, if the editor asks but cannot be told to ask again, as Neovim 0.11", async () => {
      const offered = await start({ textDocument: { diagnostic: {} } });
      assert.equal(offered.diagnosticProvider, undefined);
      await shows("2322");
      await client.edit("b.ts", 'export const b = "b";');
      await shows("");
    });

    it("publishes the tags and related places that the editor can show", async () => {
      const publishDiagnostics = { relatedInformation: true, tagSupport: { valueSet: [1, 2] } };
      await start({ textDocument: { publishDiagnostics } });
      await client.edit("a.ts", "const unused = 1 equ 2;\nexport const o: { key: 1 } = {};");
      const withCode = (code) => publishedTo(client, "a.ts")?.find((each) => each.code === code);
      await until(() => withCode(6133));
      assert.deepEqual(withCode(6133).tags, [1]);
      assert.equal(client.describe(withCode(2741).relatedInformation[0].location), "a.ts:2:19 key");
    });

    it("has the editor ask again when another file is edited or closed, for Neovim 0.12", async () => {
      await start({
        textDocument: { diagnostic: {} },
        workspace: { diagnostics: { refreshSupport: true } },
      });
      await client.edit("b.ts");
      const refreshedBy = async (action) => {
        // This leaves no file waiting, whose turn would bring a refresh too.
        await client.request("workspace/symbol", { query: "none" });
        client.heard.length = 0;
        await action();
        await until(() => client.heard.some(({ method }) => method.endsWith("diagnostic/refresh")));
        return client.errors("a.ts");
      };
      assert.deepEqual(await refreshedBy(() => client.edit("b.ts", 'export const b = "b";')), []);
      assert.deepEqual(await refreshedBy(() => client.close("b.ts")), ["2,14 2322"]);
    });
  });

  it("is right at once in a larger project, by whatever way a file is reached", async () => {
    const sized = (name) => sizeOf(`"${name}" as const`);
    const others = Array.from({ length: 60 }, (_, index) => [
      `other${index}.ts`,
      'import { LIMIT } from "./limit.js";\nexport const f = (s: string) => s equ LIMIT;',
    ]);
    const large = makeTypedProject(
      {
        ...Object.fromEntries(others),
        "package.json": { type: "module", imports: { "#own": "./own.ts" } },
        "limit.ts": 'export const LIMIT = "a";',
        "barrel.ts": 'export * from "./relative.js";',
        "relative.ts": sized("relative"),
        "lib/aliased.ts": sized("aliased"),
        "own.ts": sized("own"),
        "global.ts": `${sized("global")}declare global { var measure: typeof size; }`,
        "a.ts": `import { size } from "./barrel.js";\nimport { size as other } from "@/aliased.js";
          export const found = [size(1), other(1), measure(1)];`,
        "b.ts": 'import { size } from "#own";\nexport const found = [size(1)];',
      },
      "7.1",
      { paths: { "@/*": ["./lib/*"] } },
    );
    const firstAnswer = async (method, name, snippet, params) => {
      const client = new LspClient(large, commandIn(large));
      await client.start();
      await client.edit(name);
      return client.at(method, name, snippet, params).finally(() => client.stop());
    };
    const typeIn = async (name) => (await firstAnswer("hover", name, "|found")).contents.value;
    assert.match(await typeIn("a.ts"), /\("aliased" \| "global" \| "large" \| "relative"\)\[\]/);
    assert.match(await typeIn("b.ts"), /\("large" \| "own"\)\[\]/);
    const { changes } = await firstAnswer("rename", "limit.ts", "|LIMIT", { newName: "MOST" });
    assert.equal(Object.values(changes).flat().length, 1 + 2 * others.length);
  });

  it("reads a linked package and a linked folder outside the editor's folder", async () => {
    const monorepo = makeTypedProject(
      {
        "sizes/package.json": { type: "module", exports: "./index.ts" },
        "sizes/index.ts": sizeOf('"linked" as const'),
        "shared/size.ts": sizeOf('"shared" as const'),
        "app/package.json": { type: "module", dependencies: { sizes: "*" } },
        "app/tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
        "app/a.ts":
          'import { size } from "sizes";\nimport { size as other } from "./shared/size.js";\nexport const found = [size(1), other(1)];',
      },
      "7.1",
    );
    symlinkSync(join(monorepo, "sizes"), join(monorepo, "node_modules/sizes"), "junction");
    symlinkSync(join(monorepo, "shared"), join(monorepo, "app/shared"), "junction");
    symlinkSync(join(monorepo, "app"), join(monorepo, "app/circle"), "junction");
    const client = new LspClient(join(monorepo, "app"), commandIn(monorepo));
    await client.start();
    await client.edit("a.ts");
    const { contents } = await client.at("hover", "a.ts", "|found").finally(() => client.stop());
    assert.match(contents.value, /found: \("large" \| "linked" \| "shared"\)/);
  });

  it("says what to use in its place on TypeScript 6.0", async () => {
    const older = makeTypedProject({}, "6.0");
    const client = new LspClient(older, commandIn(older));
    await assert.rejects(client.start(), /needs TypeScript 7, and this project has 6\.0.*plugins/);
    client.child.stdin.end();
    await client.exited;
  });
});
