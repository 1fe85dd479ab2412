import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { lower } from "fp-equal.macro/compile";
import { Rolldown } from "tsdown";
import { needBuild } from "../support/package.js";

const runtime = fileURLToPath(new URL("../../dist/runtime.mjs", import.meta.url));

function bundle(exported) {
  return bundleModules({ entry: `export ${exported} from "fp-equal.macro/runtime";` });
}

async function bundleModules(modules) {
  const entry = {
    name: "entry",
    // Overrides the package's own "sideEffects", so that the bundler has to look.
    resolveId: (id) => ({ id: id in modules ? id : runtime, moduleSideEffects: true }),
    load: (id) =>
      modules[id] &&
      (lower(modules[id], { filename: `${id}.mjs`, config: false })?.code ?? modules[id]),
  };
  const options = { input: "entry", plugins: [entry], write: false, logLevel: "silent" };
  const { output } = await Rolldown.build({ ...options, output: { minify: true } });
  return output[0].code;
}

describe("the bundled runtime", () => {
  before(needBuild);

  it("leaves nothing behind when nothing is used", async () => {
    assert.equal((await bundle("{}")).trim(), "");
  });

  it("fits equ in 600 bytes, minified and gzipped", async () => {
    const { length } = gzipSync(await bundle("{ equ }"));
    assert.ok(length < 600, `${length} bytes`);
  });

  it("fits a test for a class or an array in 400 bytes", async () => {
    for (const name of ["Own", "Array"]) {
      const entry = `export class Own {} export const test = (x) => x is ${name};`;
      const { length } = gzipSync(await bundleModules({ entry }));
      assert.ok(length < 400, `${name}: ${length} bytes`);
    }
  });

  it("fits a match that may find no case in 400 bytes", async () => {
    const entry =
      'export default (x) => match (x) { case ({ kind: "a" }) => 1, case ({ kind: "b" }) => 2 };';
    const { length } = gzipSync(await bundleModules({ entry }));
    assert.ok(length < 400, `${length} bytes`);
  });

  it("holds only the constraints that are used", async () => {
    const models = `import { ArrayOf, Int, lazy, NumGT, Shape, StrEq } from "fp-equal.macro";
      export const Used = Shape({ first: NumGT(0) });
      export const Unused = Shape({ second: ArrayOf(StrEq("a")), more: lazy(() => Unused), n: Int });`;
    const entry = 'import { Used } from "models"; export const test = (x) => x is Used;';
    const code = await bundleModules({ entry, models });
    assert.match(code, /first[^]*NumGT|NumGT[^]*first/);
    assert.doesNotMatch(
      code,
      /second|[`"](?:ArrayOf|StrEq|Int|NumLT|Tuple|HashRef)[`"]|relaxedEqual/,
    );

    const alone = await bundleModules({
      entry:
        'import { Int } from "fp-equal.macro"; export const test = (x) => x is Int || x is Date;',
    });
    assert.doesNotMatch(alone, /Expected a constraint/);
  });

  it("holds JSON Schema only for those who ask for it", async () => {
    const names = "All, Any, Exact, failuresOf, is, Length, MapOf, Message, NumGT, Shape";
    assert.doesNotMatch(await bundle(`{ ${names} }`), /json.?schema|minLength|anyOf|exclusiveM/i);
    assert.match(await bundle("{ withJSONSchema }"), /anyOf/);
  });

  it("keeps equality and constraints apart", async () => {
    const [equality, constraints] = [await bundle("{ equal }"), await bundle("{ is }")];
    const hasConstraints = (code) => code.includes("~standard");
    const hasEquality = (code) => code.includes("relaxedEqual");
    assert.deepEqual([hasEquality(equality), hasConstraints(equality)], [true, false]);
    assert.deepEqual([hasEquality(constraints), hasConstraints(constraints)], [false, true]);
  });
});
