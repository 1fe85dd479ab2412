import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ROOT } from "./support/babel.js";

const SOURCES = ["macro", "plugin", "runtime", "std", "tools"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name)),
);

/** The files that one imports. An import of types alone loads nothing, and counts only if asked for. */
function importsOf(file, { withTypes = false } = {}) {
  const text = readFileSync(join(ROOT, file), "utf8");
  const found = text.matchAll(
    /(?:^(?:import|export) (type )?[^;]*?from |import\()"(\.[^"]*\.ts)"/gm,
  );
  return [...found].flatMap(([, isType, path]) =>
    isType && !withTypes ? [] : join(dirname(file), path),
  );
}

function assertNoCycle(starts, nextOf) {
  const done = new Set();
  const visit = (item, path) => {
    assert.ok(!path.includes(item), [...path, item].join(" → "));
    if (done.has(item)) return;
    for (const next of nextOf(item)) visit(next, [...path, item]);
    done.add(item);
  };
  for (const start of starts) visit(start, []);
}

describe("the source", () => {
  it("has no import cycle", () => assertNoCycle(SOURCES, importsOf));

  it("has no two folders that import each other, even for types or by way of others", () =>
    assertNoCycle(SOURCES.map(dirname), (folder) =>
      SOURCES.filter((file) => dirname(file) === folder)
        .flatMap((file) => importsOf(file, { withTypes: true }).map(dirname))
        .filter((other) => other !== folder),
    ));

  it("has one style of file name", () => {
    assert.deepEqual(
      SOURCES.filter((file) => !/^[a-z\d]+(?:-[a-z\d]+)*(?:\.d)?\.ts$/.test(basename(file))),
      [],
    );
  });
});
