// A package of operators: a function for the config file to call.

// A published package would give its own name here: "toolkit/functions".
const from = new URL("./functions.js", import.meta.url);

/** @type {import("fp-equal.macro/plugin").InfixConfig} */
export default function toolkit({ registerInfix }) {
  registerInfix("<=>", {
    cls: "ordering",
    call: { from, name: "compare" },
    wrapperFuncName: "compare",
  });
  registerInfix("to", {
    cls: "add",
    assoc: "none",
    looserThan: "+",
    call: { from, name: "range" },
  });
  registerInfix("|>", { cls: "logicalOr", looserThan: "||", call: { from, name: "pipe" } });
}
