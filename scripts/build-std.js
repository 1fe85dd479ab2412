// The standard operators are written in our own syntax, so they are built last, by the package itself.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { build } from "tsdown";

const ejected = "std/ejected.ts";
writeFileSync(ejected, execFileSync(process.execPath, ["dist/cli.mjs", "eject", "std/index.ts"]));
try {
  await build({
    config: false,
    entry: { std: ejected },
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2020",
    dts: true,
    fixedExtension: true,
    clean: false,
    logLevel: "error",
  });
} finally {
  rmSync(ejected);
}
