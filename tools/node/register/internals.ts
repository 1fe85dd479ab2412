// `require` has no public hook on Node 20, and none on any version for the steps that we need.

import Module from "node:module";
import type { ModuleFormat } from "../../../plugin/compiler.ts";

export interface LoadingModule extends Module {
  _compile(code: string, filename: string, format?: ModuleFormat): unknown;
  load?(filename: string): void;
}

export type Loader = (module: LoadingModule, filename: string) => void;

export const internals = Module as unknown as {
  new (id: string): LoadingModule;
  _extensions: Record<string, Loader> & { ".js": Loader };
  _load(specifier: string, parent: Module | undefined, isMain: boolean): unknown;
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
};
