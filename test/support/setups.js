import { macros, plugin } from "./babel.js";

/** Each list of Babel plugins under which the macro must work. */
export const SETUPS = {
  "babel-plugin-macros alone": [macros],
  "the plugin alone": [plugin],
  "the plugin, then babel-plugin-macros": [plugin, macros],
  "babel-plugin-macros, then the plugin": [macros, plugin],
};
