import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inTurn } from "./in-turn.js";

/** The path of a Node of that major version: the one that `NODE_24` or its like names, or conda-forge's. */
export function nodeOf(major) {
  const variable = `NODE_${major}`;
  if (process.env[variable]) return process.env[variable];
  const prefix = join(tmpdir(), `fp-equal-nodejs-${major}`);
  return inTurn(prefix, () => installNode(prefix, major, variable));
}

function installNode(prefix, major, variable) {
  const node = join(prefix, "bin/node");
  // A run that was interrupted may have left a Node without its libraries.
  if (existsSync(node) && spawnSync(node, ["--version"]).status === 0) return node;
  const { error, status, stderr } = spawnSync(
    "micromamba",
    ["create", "-qy", "-p", prefix, "--override-channels", "-c", "conda-forge", `nodejs=${major}`],
    { encoding: "utf8" },
  );
  if (status === 0) return node;
  throw new Error(
    `Node ${major} is needed. Install micromamba, or set ${variable} to the path of that Node.\n${error ?? stderr}`,
  );
}
