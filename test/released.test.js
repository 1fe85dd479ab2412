import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support/babel.js";
import { exportsOf } from "./support/exports.js";
import { needBuild } from "./support/package.js";
import { makeProject, node, outputOf } from "./support/project.js";
import { filesIn } from "./support/typescript.js";

// Each folder holds what a release exported, and programs as its compiler wrote them. Never edit one.
for (const release of readdirSync(join(ROOT, "fixtures/released"))) {
  const folder = `fixtures/released/${release}`;

  describe(`what was written against release ${release}`, () => {
    it("finds every name that an entry exported", async () => {
      needBuild();
      const current = await exportsOf(ROOT);
      const released = JSON.parse(readFileSync(join(ROOT, folder, "exports.json")));
      const lost = Object.entries(released).flatMap(([entry, kinds]) => {
        if (!current[entry]) return entry;
        return Object.entries(kinds).flatMap(([kind, names]) =>
          names
            .filter((name) => !current[entry][kind].includes(name))
            .map((name) => `${entry} ${name}`),
        );
      });
      assert.deepEqual(lost, []);
    });

    const compiled = filesIn(`${folder}/compiled`);
    for (const name of Object.keys(compiled).filter((file) => file.includes(".main."))) {
      it(`runs ${name}, as it was compiled then, on today's runtime`, () => {
        assert.match(outputOf(node(makeProject(compiled), name)), /^ok\b/m);
      });
    }
  });
}
