import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ROOT } from "./support/babel.js";

const SOURCES = ["macro", "plugin", "runtime", "tools"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name)),
);

/** The files that one loads. An import of types alone loads nothing. */
function importsOf(file) {
  const text = readFileSync(join(ROOT, file), "utf8");
  const found = text.matchAll(/^(?:import|export) (?!type )[^;]*?from "(\.[^"]*\.ts)";/gm);
  return Array.from(found, ([, path]) => join(dirname(file), path));
}

describe("the source", () => {
  it("has no import cycle", () => {
    const done = new Set();
    const visit = (file, importers) => {
      assert.ok(!importers.includes(file), [...importers, file].join(" → "));
      if (done.has(file)) return;
      for (const imported of importsOf(file)) visit(imported, [...importers, file]);
      done.add(file);
    };
    for (const file of SOURCES) visit(file, []);
  });

  it("has one style of file name", () => {
    assert.deepEqual(
      SOURCES.filter((file) => !/^[a-z\d]+(?:-[a-z\d]+)*(?:\.d)?\.ts$/.test(basename(file))),
      [],
    );
  });
});
