import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/babel.js";
import { hostProject, tool } from "../support/environments.js";
import { packedPackage } from "../support/packed.js";
import { node, outputOf } from "../support/project.js";

describe("the packed package", () => {
  it("satisfies publint", () => {
    assert.match(
      outputOf(tool(hostProject({}), "publint", "run", packedPackage(), "--strict")),
      /All good/,
    );
  });

  it("satisfies @arethetypeswrong/cli", () => {
    assert.match(
      outputOf(tool(hostProject({}), "attw", packedPackage(), "--no-definitely-typed")),
      /No problems found/,
    );
  });

  it("gives the same from import and from require, at every entry point", () => {
    const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json")));
    const names = Object.keys(exports)
      .filter((name) => !/json|register/.test(name))
      .map((name) => `fp-equal.macro${name.slice(1)}`);
    const project = hostProject({
      "load.js": `import assert from "node:assert/strict";
        import { createRequire } from "node:module";
        const shape = (value) => [typeof value, Object.keys(value).sort()];
        for (const name of ${JSON.stringify(names)}) {
          const imported = await import(name);
          const expected = Object.keys(imported).join() === "default" ? imported.default : imported;
          assert.deepEqual(shape(createRequire(import.meta.url)(name)), shape(expected), name);
        }`,
    });
    outputOf(node(project, "load.js"));
  });
});
