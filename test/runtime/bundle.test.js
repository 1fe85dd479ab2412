import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Rolldown } from "tsdown";

const runtime = fileURLToPath(import.meta.resolve("fp-equal.macro/runtime"));

async function bundle(exported) {
  const entry = {
    name: "entry",
    // Overrides the package's own "sideEffects", so that the bundler has to look.
    resolveId: (id) => ({ id, moduleSideEffects: true }),
    load: (id) => (id === "entry" ? `export ${exported} from ${JSON.stringify(runtime)};` : null),
  };
  const options = { input: "entry", plugins: [entry], write: false, logLevel: "silent" };
  const { output } = await Rolldown.build({ ...options, output: { minify: true } });
  return output[0].code;
}

describe("the bundled runtime", () => {
  it("leaves nothing behind when nothing is used", async () => {
    assert.equal((await bundle("{}")).trim(), "");
  });

  it("fits equ in 600 bytes, minified and gzipped", async () => {
    const { length } = gzipSync(await bundle("{ equ }"));
    assert.ok(length < 600, `${length} bytes`);
  });

  it("keeps equality and constraints apart", async () => {
    const [equality, constraints] = [await bundle("{ equal }"), await bundle("{ is }")];
    const hasConstraints = (code) => code.includes("~standard");
    const hasEquality = (code) => code.includes("relaxedEqual");
    assert.deepEqual([hasEquality(equality), hasConstraints(equality)], [true, false]);
    assert.deepEqual([hasEquality(constraints), hasConstraints(constraints)], [false, true]);
  });
});
