// Stands in for node:module. The compiler loads these packages on demand, which a bundler cannot follow.
import * as codeFrame from "@babel/code-frame";
import * as generator from "@babel/generator";
import * as parser from "@babel/parser";
import * as template from "@babel/template";
import * as types from "@babel/types";
import * as runtime from "fp-equal.macro/runtime";
import { unavailable } from "./system.ts";

const PACKAGES: Record<string, object> = {
  "@babel/code-frame": codeFrame,
  "@babel/generator": generator,
  "@babel/parser": parser,
  "@babel/template": template,
  "@babel/types": types,
  "fp-equal.macro/runtime": runtime,
};

export function createRequire(): (name: string) => object {
  return (name) => PACKAGES[name] ?? unavailable();
}

export { unavailable as isBuiltin };
