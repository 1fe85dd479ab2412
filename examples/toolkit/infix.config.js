// An installed package would be imported by its name.
import toolkit from "./operators/index.js";

/** @type {import("fp-equal.macro/plugin").InfixConfig} */
export default function (registrar) {
  toolkit(registrar);
}
