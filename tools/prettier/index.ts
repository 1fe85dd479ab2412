import type { Plugin } from "prettier";
import { parsers } from "./parsers.ts";
import { printer } from "./printer.ts";

const plugin: Plugin = { parsers, printers: { estree: printer } };

export default plugin;
