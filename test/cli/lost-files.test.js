import assert from "node:assert/strict";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { cli, makeProject, node, outputOf, writeFiles } from "../support/project.js";

const SOURCE = "console.log(1 equ 1);";
const BY_HAND = "export const one = 1;";
const configWith = (options) =>
  `export default ({ registerInfix }) => registerInfix("by", { cls: "mul", ${options} });`;

/** `links` gives what each symbolic link holds, and `hardLinks` the file that each name shares. */
function projectWith({ files, links = {}, hardLinks = {} }) {
  const project = makeProject(files);
  const place = (name) => {
    fs.mkdirSync(dirname(join(project, name)), { recursive: true });
    return join(project, name);
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, place(name));
  for (const [name, file] of Object.entries(hardLinks)) fs.linkSync(place(file), place(name));
  return project;
}

function contentsOf(folder) {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  // The cache in node_modules is filled before the outputs are checked.
  return entries
    .filter(({ name }) => name !== ".cache")
    .map((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return [entry.name, fs.readlinkSync(path)];
      return [entry.name, entry.isDirectory() ? contentsOf(path) : fs.readFileSync(path, "utf8")];
    });
}

const read = (project, name) => fs.readFileSync(join(project, name), "utf8");
const compile = (project, out = "out") => cli(project, "compile", "src", "--out-dir", out);

describe("fp-equal compile, beside the sources", () => {
  const files = { "src/a.js": SOURCE, "src/z.js": SOURCE };
  const OVERWRITES = /would overwrite the source src.z\.js/;
  const REFUSED = {
    "an out-dir that links to the sources": { links: { out: "src" }, fault: OVERWRITES },
    "a link to a source": { links: { "out/a.js": "../src/z.js" }, fault: OVERWRITES },
    "a hard link to a source": { hardLinks: { "out/z.js": "src/z.js" }, fault: OVERWRITES },
    "a source that links into the out-dir": {
      files: { "src/a.js": SOURCE, "out/z.js": BY_HAND },
      links: { "src/z.js": "../out/z.js" },
      fault: OVERWRITES,
    },
    "a file with operators": {
      files: { ...files, "out/z.js": SOURCE },
      fault: /would overwrite the source out.z\.js/,
    },
    "an imported file in an out-dir among the sources": {
      files: { "src/index.js": 'import "./lib/index.js";', "src/lib/index.js": BY_HAND },
      out: "src/lib",
      fault: /would overwrite src.lib.index\.js, which src.index\.js depends on/,
    },
    "the config": {
      files: {
        ...files,
        "src/infix.config.js": "export default () => {};",
        "infix.config.js": "export default function () {}",
        "b/c.js": SOURCE,
      },
      args: ["src", "b", "--out-dir", "."],
      fault: /would overwrite infix\.config\.js, which b.c\.js depends on/,
    },
    "two outputs that meet through a link": {
      files: { "src/a.js": SOURCE, "src/deep/a.js": SOURCE },
      links: { "out/deep": "." },
      fault: /would both become out.a\.js/,
    },
    "an output where another needs a folder": {
      files: { "src/a.ts": SOURCE, "src/a.js/b.js": SOURCE },
      fault: /would both need out.a\.js/,
    },
    "a broken link as the out-dir": { links: { out: "gone" }, fault: /out is a link that leads/ },
    "a file as the out-dir": { files: { ...files, out: "" }, fault: /out is not a folder/ },
    "a folder in an output's place": {
      files: { ...files, "out/z.js/kept": "" },
      fault: /out.z\.js is in the way/,
    },
  };
  for (const [title, { fault, out = "out", args, ...layout }] of Object.entries(REFUSED)) {
    it(`refuses ${title}, and writes nothing`, () => {
      const project = projectWith({ files, ...layout });
      const before = contentsOf(project);
      const { stderr, status } = cli(project, "compile", ...(args ?? ["src", "--out-dir", out]));
      assert.match(stderr, fault);
      assert.equal(status, 1);
      assert.deepEqual(contentsOf(project), before);
    });
  }

  it("finds an imported file however it is reached", () => {
    const names = "required typed lazy worker aliased far broken helper called".split(" ");
    const project = makeProject({
      ...Object.fromEntries(names.map((name) => [`src/${name}.js`, SOURCE])),
      ...Object.fromEntries(names.map((name) => [`out/${name}.js`, BY_HAND])),
      "src/a.cts": 'import a = require("../out/required"); type T = import("../out/typed.js").T;',
      "src/b.js": `import(\`../out/lazy.js\`); new URL("../out/worker.js", import.meta.url);
        import "@/aliased"; import "../between"; import "../unfinished.js";`,
      "between.ts": 'export * from "./out/far.js"; import "./src/b.js";',
      "unfinished.js": 'import "./out/broken.js"; if (',
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./out/*"] } } },
      "infix.config.js": `import "./out/helper.js"; ${configWith('call: { from: "./out/called.js", name: "one" }')}`,
    });
    const lost = compile(project).stderr.match(/(?<=would overwrite out.)\w+/g);
    assert.deepEqual(lost?.sort(), names.sort());
  });

  for (const out of ["out", "src/out", "linked"]) {
    it(`compiles again into ${out}`, () => {
      const project = projectWith({
        files: { "src/a.js": SOURCE, "one.js": BY_HAND, "src/deep/real/.keep": "" },
        links: { linked: "src/deep/real" },
      });
      outputOf(compile(project, out));
      writeFiles(project, {
        "src/a.js": 'import { one } from "../one.js"; console.log(one equ 2);',
      });
      outputOf(compile(project, out));
      assert.equal(outputOf(node(project, `${out}/a.js`)), "false\n");
      assert.deepEqual(
        fs.readdirSync(join(project, out)).filter((name) => name !== ".keep"),
        ["a.js"],
      );
    });
  }

  it("compiles again a package whose own `imports` and `exports` name the output", () => {
    const project = makeProject({
      "package.json": {
        name: "own",
        type: "module",
        exports: "./out/b.js",
        imports: { "#b": "./out/b.js" },
      },
      "src/a.js": 'import "#b"; import "own";',
      "src/b.js": SOURCE,
    });
    outputOf(compile(project));
    writeFiles(project, { "src/b.js": "console.log(1 equ 2);" });
    outputOf(compile(project));
    assert.equal(outputOf(node(project, "out/a.js")), "false\n");
  });

  it("writes through no link, and says what it skips", () => {
    const project = projectWith({
      files: { ...files, "src/b.js": SOURCE, "other/a.js": BY_HAND, "other/z.js": BY_HAND },
      links: {
        "out/a.js": "../other/a.js",
        "out/b.js": "../other/new.js",
        "src/folder": "../other",
        "src/gone.js": "nowhere.js",
        "src/loop.js": "loop.js",
      },
      hardLinks: { "out/z.js": "other/z.js" },
    });
    const before = contentsOf(join(project, "other"));
    const { stderr, status } = compile(project);
    assert.equal(status, 0, stderr);
    assert.match(stderr, /Skipped src.folder, which is a link to a folder/);
    assert.match(stderr, /Skipped src.gone\.js, which is a link that leads nowhere/);
    assert.match(stderr, /Replaced the link out.a\.js/);
    assert.deepEqual(contentsOf(join(project, "other")), before);
    for (const name of ["a", "b", "z"]) assert.match(read(project, `out/${name}.js`), /console/);
  });

  it("keeps modes", () => {
    const project = makeProject({ ...files, "src/b.js": SOURCE });
    const modes = { "a.js": 0o755, "b.js": 0o400, "z.js": 0o644 };
    for (const [name, mode] of Object.entries(modes))
      fs.chmodSync(join(project, "src", name), mode);
    outputOf(compile(project));
    fs.chmodSync(join(project, "out/z.js"), 0o755);
    outputOf(compile(project));
    const modeOf = (name) => fs.statSync(join(project, "out", name)).mode & 0o777;
    assert.deepEqual(Object.keys(modes).map(modeOf), [0o755, 0o400, 0o755]);
  });
});

describe("fp-equal eject --write, among links", () => {
  it("stays in the folder, and says what it skips", () => {
    const project = projectWith({
      files: { "src/a.js": SOURCE, "other/b.js": SOURCE, "other/hard.js": SOURCE },
      links: { "src/b.js": "../other/b.js", "src/folder": "../other", "src/same.js": "a.js" },
      hardLinks: { "src/hard.js": "other/hard.js" },
    });
    const before = contentsOf(join(project, "other"));
    const result = cli(project, "eject", "src", "--write");
    assert.match(outputOf(result), /^Rewrote src.a\.js\nRewrote src.hard\.js, apart from .*\n$/);
    assert.match(result.stderr, /^Skipped src.folder, .*\nSkipped src.b\.js, .* other.b\.js.*\n$/);
    assert.deepEqual(contentsOf(join(project, "other")), before);
    assert.equal(fs.readlinkSync(join(project, "src/same.js")), "a.js");
  });

  it("follows a link that is named, and imports from where the file really is", () => {
    const project = projectWith({
      files: {
        "infix.config.js": configWith('call: { from: "./times.js", name: "times" }'),
        "times.js": "export const times = (a, b) => a * b;",
        "far/away/a.js": "console.log(2 by 3);",
      },
      links: { "a.js": "far/away/a.js" },
    });
    outputOf(cli(project, "eject", "a.js", "--write"));
    assert.equal(outputOf(node(project, "a.js")), "6\n");
  });
});

describe("fp-equal eject --write, where a file cannot be replaced", () => {
  it("says which files it wrote and which it did not", () => {
    // This config loads once b.js has been read, and puts a folder in its place.
    const config = `import { mkdirSync, rmSync } from "node:fs";
      export default () => { rmSync("src/b.js", { recursive: true }); mkdirSync("src/b.js"); };`;
    const project = makeProject({
      "src/a.js": SOURCE,
      "src/b.js": SOURCE,
      "src/z/c.js": SOURCE,
      "src/z/infix.config.js": config,
    });
    const { status, stdout, stderr } = cli(project, "eject", "src", "--write");
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(
      stderr,
      /^Could not write src.b\.js \(E\w+: .*\)\.\n.* no others:\n {2}src.a\.js\n {2}src.z.c\.js\nCheck .*\n$/,
    );
    for (const name of ["src/a.js", "src/z/c.js"]) assert.match(read(project, name), /equ\(1, 1\)/);
    assert.deepEqual(fs.readdirSync(join(project, "src")), ["a.js", "b.js", "z"]);
  });
});

describe("wildcards that no shell has expanded", () => {
  it("stand for the paths that match, outside node_modules and links", () => {
    const names = ["(a)/[id]/b.ts", "(a)/[id]/c.js", "(a)/i/d.ts", "node_modules/e.ts", "f.ts"];
    const project = projectWith({
      files: Object.fromEntries(
        [...names.map((name) => `src/${name}`), "g/h.ts"].map((name) => [name, SOURCE]),
      ),
      links: { "src/linked": "../g" },
    });
    const eject = (pattern) => cli(project, "eject", pattern, "--write");
    assert.equal(outputOf(eject("src/*/[id]/?.ts")), "Rewrote src/(a)/[id]/b.ts\n");
    assert.equal(outputOf(eject("src/**/*.ts")), "Rewrote src/(a)/i/d.ts\nRewrote src/f.ts\n");
    assert.equal(outputOf(eject("src/(*")), "Rewrote src/(a)/[id]/c.js\n");
    assert.equal(eject("src/*.tsx").stderr, "Nothing matches src/*.tsx. Check the pattern.\n");
  });
});
