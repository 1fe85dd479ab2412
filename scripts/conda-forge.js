import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inTurn } from "./in-turn.js";

/**
 * The folder in which a package from conda-forge is installed. It must be Node, or bring one with it.
 * @param spec Such as `nodejs=24`.
 * @param remedy What the error says if it cannot be installed.
 */
export function fromCondaForge(spec, remedy) {
  const prefix = join(tmpdir(), `fp-equal-${spec.replace("=", "-")}`);
  const node = join(prefix, "bin/node");
  return inTurn(prefix, () => {
    // A run that was interrupted may have left a Node without its libraries.
    if (existsSync(node) && spawnSync(node, ["--version"]).status === 0) return prefix;
    const { error, status, stderr } = spawnSync(
      "micromamba",
      ["create", "-qy", "-p", prefix, "--override-channels", "-c", "conda-forge", spec],
      { encoding: "utf8" },
    );
    if (status === 0) return prefix;
    throw new Error(`${remedy}\n${error ?? stderr}`);
  });
}
