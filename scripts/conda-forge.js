import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * The folder in which a package from conda-forge is installed. The package must bring a Node with it.
 * @param spec Such as `nodejs=24`.
 * @param remedy What the error says where it cannot be installed.
 */
export function installed(spec, remedy) {
  const prefix = join(tmpdir(), `fp-equal-${spec.replace("=", "-")}`);
  const node = join(prefix, "bin/node");
  // A run that was interrupted may have left a Node without its libraries.
  if (existsSync(node) && spawnSync(node, ["--version"]).status === 0) return prefix;
  const { error, status, stderr } = spawnSync(
    "micromamba",
    ["create", "-qy", "-p", prefix, "--override-channels", "-c", "conda-forge", spec],
    { encoding: "utf8" },
  );
  if (status === 0) return prefix;
  throw new Error(`${remedy}\n${error ?? stderr}`);
}
