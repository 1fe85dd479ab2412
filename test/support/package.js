import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { declarationsIn, ROOT, STRIPPED } from "../../scripts/sources.js";

export const IS_ON_SOURCE = process.env.FP_EQUAL_TESTED === STRIPPED;

/** The folder of the package under test. */
export const PACKAGE = IS_ON_SOURCE ? STRIPPED : ROOT;

let isBuilt = !IS_ON_SOURCE;

/** For a test of what only the build makes. On the source, it also gives the package its declarations. */
export function needBuild() {
  if (isBuilt) return;
  console.error("This test needs dist/, which is built first if it is stale.");
  execFileSync(process.execPath, ["scripts/get-ready.js"], { cwd: ROOT, stdio: ["ignore", 2, 2] });
  for (const name of declarationsIn(ROOT)) {
    try {
      symlinkSync(join(ROOT, "dist", name), join(STRIPPED, "dist", name));
    } catch (error) {
      // An earlier test has linked it.
      if (error.code !== "EEXIST") throw error;
    }
  }
  isBuilt = true;
}
