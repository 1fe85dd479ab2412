import type { Registrar } from "./config-types.ts";
import { RUNTIME } from "./package-names.ts";

/** Where the built-in operators were registered, for messages. */
export const BUILT_INS = "the built-in operators";

const runtime = (name: string): { from: string; name: string } => ({ from: RUNTIME, name });

export function registerBuiltIns({ registerInfix }: Registrar): void {
  registerInfix("equ", {
    cls: "equality",
    call: runtime("equ"),
    wrapperFuncName: ["equ", "isStrEqu"],
  });
  registerInfix("===u", {
    cls: "equality",
    call: runtime("isNumEqu"),
    wrapperFuncName: "isNumEqu",
  });
  registerInfix("!==u", { cls: "equality", negates: "===u" });
  registerInfix("elem", {
    cls: "match",
    call: runtime("elem"),
    wrapperFuncName: ["elem", "elemStr"],
  });
  registerInfix("∈", { cls: "match", call: runtime("elemNum"), wrapperFuncName: "elemNum" });
  registerInfix("∉", { cls: "match", negates: "∈" });
  registerInfix("eqv", { cls: "equality", call: runtime("eqv"), wrapperFuncName: "eqv" });
  registerInfix("≡", { cls: "equality", call: runtime("eqv") });
  registerInfix("is", {
    cls: "match",
    call: runtime("is"),
    wrapperFuncName: "is",
    trailingNot: true,
  });
}
