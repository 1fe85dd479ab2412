import { join } from "node:path";
import { fromCondaForge } from "./conda-forge.js";

/** The path of a Node of that major version: the one that `NODE_24` or its like names, or conda-forge's. */
export function nodeOf(major) {
  const variable = `NODE_${major}`;
  const remedy = `Node ${major} is needed. Install micromamba, or set ${variable} to the path of that Node.`;
  return process.env[variable] || join(fromCondaForge(`nodejs=${major}`, remedy), "bin/node");
}
