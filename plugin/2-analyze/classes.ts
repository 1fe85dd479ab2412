import type { types } from "@babel/core";
import { staticName } from "../operators/directives.ts";
import type { Scope } from "./scope.ts";

const BUILT_IN_CLASS = new RegExp(
  `^(?:${[
    "Date|RegExp|Promise|(?:Weak)?(?:Map|Set)|WeakRef|(?:Shared)?ArrayBuffer|DataView",
    "(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|DOMException",
    "(?:Big)?(?:Int|Uint|Float)(?:8|16|32|64)(?:Clamped)?Array",
    "URL|URLSearchParams|Headers|Request|Response|FormData|Blob|File|(?:Readable|Writable)Stream",
    "AbortSignal|EventTarget|(?:Custom|Focus|Input|Keyboard|Message|Mouse|Pointer|Touch)?Event",
    String.raw`(?:HTML|SVG)\w*Element|Element|Node|Text|Document`,
  ].join("|")})$`,
);

/** A class of the platform that `is` tests by `instanceof`. Any other global could be any kind of constraint. */
export function isBuiltInClass(name: string): boolean {
  return BUILT_IN_CLASS.test(name);
}

/**
 * A class of this file, or a global that `isGlobalClass` vouches for. One with a static `check`, or that
 * is a schema, tests in its own way, and so does its heir.
 */
export function isPlainClass(
  node: types.Node,
  scope: Scope,
  isGlobalClass: (name: string) => boolean,
  heirs: types.Node[] = [],
): boolean {
  if (node.type !== "Identifier") return false;
  const binding = scope.getBinding(node.name);
  if (!binding) return isGlobalClass(node.name);
  const declaration = binding.declaration.node;
  if (declaration.type !== "ClassDeclaration" || heirs.includes(declaration)) return false;
  const { superClass } = declaration;
  return (
    !hasOwnTest(declaration) &&
    (!superClass || isPlainClass(superClass, binding.scope, isGlobalClass, [...heirs, declaration]))
  );
}

export function hasOwnTest({ body }: types.Class): boolean {
  return body.body.some(
    (member) =>
      "static" in member &&
      member.static &&
      "key" in member &&
      /^(?:check|~standard)$/.test(staticName(member.key)),
  );
}
