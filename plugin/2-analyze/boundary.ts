import type { types as t } from "@babel/core";
import { propertyName, staticName } from "../operators/directives.ts";
import type { Operator, SubOp } from "../operators/operator.ts";
import { findAbove, hasType, type Place } from "./place.ts";
import type { Scope } from "./scope.ts";
import { JEST, type SourceFile } from "./source-file.ts";

/** The nearest enclosing thing that is evaluated in an activation of its own. */
export type Boundary =
  | { kind: "body" }
  /** A parameter's default or a field's initialiser: there is no body to declare a variable in. */
  | { kind: "initialiser" }
  /** An operand that the lowering will wrap in a function. */
  | { kind: "lazy"; operator: string };

/** The operands that a lazy operator or a `newOp` is given, with the name of a lazy one. */
const handedOver = new WeakMap<t.Node, string | undefined>();

/** Notes the operands that may be put into a function. `first` is evaluated in place even by a lazy operator. */
export function handOver(
  entry: Operator | SubOp,
  first: t.Node | undefined,
  others: t.Node[],
): void {
  const isLazy = entry.kind === "operator" && entry.lazy;
  const isExpanded = entry.kind === "subOp" || entry.implementation.kind === "newOp";
  if (isExpanded && first && !handedOver.has(first)) handedOver.set(first, undefined);
  if (isExpanded || isLazy)
    for (const node of others) handedOver.set(node, isLazy ? entry.name : undefined);
}

export function isHandedOver(node: t.Node): boolean {
  return handedOver.has(node);
}

export function boundaryOf(start: Place): Boundary {
  for (let place = start; place.parent; place = place.parent) {
    const operator = handedOver.get(place.node);
    if (operator !== undefined) return { kind: "lazy", operator };
    const { key, parent } = place;
    // A computed key or a decorator belongs to the code around its method or field.
    if (key === "body" && ("params" in parent.node || hasType(parent, "StaticBlock"))) break;
    const isField = key === "value" && hasType(parent.parent, "ClassBody");
    if (isField || key === "params") return { kind: "initialiser" };
  }
  return { kind: "body" };
}

/** React Compiler gives up on a component that has `&&`, `||`, `?:` or a comma in a `try` block. */
export function mustNotBranch(file: SourceFile, start: Place): boolean {
  const isTried = ({ key, parent }: Place): boolean =>
    key === "block" && hasType(parent, "TryStatement");
  const tried = file.hasTry && findAbove(start, isTried);
  if (!tried) return false;
  const owner = findAbove(start, ({ node }) => file.t.isFunction(node));
  return tried.depth > (owner?.depth ?? 0) && file.mayUseReact;
}

/**
 * Test runners move some calls above the imports: Jest its `jest.mock`, and Vitest its `vi.hoisted`.
 * Code inside one cannot use what the file declares at its top.
 */
export type Hoister = "jest" | "vi" | "vitest";

export function hoisterOf(file: SourceFile, start: Place): Hoister | undefined {
  if (!file.mayUseTestRunner()) return undefined;
  let hoister: Hoister | undefined;
  findAbove(start, ({ key, index, parent, scope }) => {
    if (key !== "arguments" || !hasType(parent, "CallExpression")) return false;
    const { callee } = parent.node;
    if (callee.type !== "MemberExpression") return false;
    const [method, owner] = [propertyName(callee), callee.object];
    // Vitest calls the factory of a mock only once the imports have begun.
    const isEarlyInVitest = method === "hoisted" || (method === "mock" && index === 0);
    if (isEarlyInVitest && owner.type === "Identifier" && /^vi(?:test)?$/.test(owner.name))
      hoister = owner.name as Hoister;
    else if (method === "mock" && isJest(owner, scope)) hoister = "jest";
    return hoister !== undefined;
  });
  return hoister;
}

/** `jest` under any name that its import gives it, or a call on it, which gives it back. */
function isJest(node: t.Node, scope: Scope): boolean {
  if (node.type === "CallExpression")
    return node.callee.type === "MemberExpression" && isJest(node.callee.object, scope);
  const isMember = node.type === "MemberExpression" && propertyName(node) === "jest";
  const root = isMember ? node.object : node;
  if (root.type !== "Identifier") return false;
  if (root.name === "jest") return true;
  const declaration = scope.getBinding(root.name)?.declaration;
  const statement = declaration?.parent;
  if (!hasType(statement, "ImportDeclaration") || statement.node.source.value !== JEST)
    return false;
  return (
    isMember ||
    (hasType(declaration, "ImportSpecifier") && staticName(declaration.node.imported) === "jest")
  );
}
