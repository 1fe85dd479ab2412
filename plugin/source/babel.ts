import { createRequire } from "node:module";
import type { template, types } from "@babel/core";
import { ignoringEnvironment } from "../cache/environment.ts";

// Loading these takes longer than building a small project, and most files need none of them.

const load = createRequire(import.meta.url);

function onDemand<Module>(name: string): () => Module {
  let module: Module | undefined;
  return () => (module ??= ignoringEnvironment(() => load(name) as Module));
}

export const babelParser = onDemand<typeof import("@babel/parser")>("@babel/parser");
export const babelTypes = onDemand<typeof types>("@babel/types");
export const babelGenerator = onDemand<typeof import("@babel/generator")>("@babel/generator");
export const babelCodeFrame = onDemand<typeof import("@babel/code-frame")>("@babel/code-frame");
export const ownRuntime = onDemand<object>("fp-equal.macro/runtime");
const babelTemplate = onDemand<{ default: typeof template }>("@babel/template");

/** The Babel that makes new nodes. Under a Babel host it is that one, to match its version of the tree. */
export interface Host {
  types: typeof types;
  template: typeof template;
}

export const OWN_BABEL: Host = {
  get types() {
    return babelTypes();
  },
  get template() {
    return babelTemplate().default;
  },
};
