import type { NodePath, types as t } from "@babel/core";

export type VariableOwner = t.Function | t.Program | t.StaticBlock | t.TSModuleBlock;

/** The nearest enclosing thing that is evaluated in an activation of its own. */
export type Boundary =
  | { kind: "body"; owner: VariableOwner }
  /** A parameter's default or a field's initialiser: there is no body to declare a variable in. */
  | { kind: "initialiser" }
  /** An operand that the lowering will wrap in a function. */
  | { kind: "lazy"; operator: string };

const lazyOperands = new WeakMap<t.Node, string>();

export function markLazyOperand(operand: t.Node, operator: string): void {
  lazyOperands.set(operand, operator);
}

export function boundaryOf(start: NodePath): Boundary {
  for (let path = start; ; path = path.parentPath as NodePath) {
    const operator = lazyOperands.get(path.node);
    if (operator !== undefined) return { kind: "lazy", operator };
    const parent = path.parentPath as NodePath;
    if (parent.isProgram() || parent.isStaticBlock() || parent.isTSModuleBlock()) {
      return { kind: "body", owner: parent.node };
    }
    // A computed key or a decorator belongs to the code around its method or field.
    if (parent.isFunction() && path.key === "body") return { kind: "body", owner: parent.node };
    const isField = path.key === "value" && parent.parent.type === "ClassBody";
    if (isField || (parent.isFunction() && path.listKey === "params"))
      return { kind: "initialiser" };
  }
}

/** Jest moves `jest.mock(name, factory)` above the imports, and refuses a factory that uses them. */
export function isInMockFactory(path: NodePath): boolean {
  const program = path.scope.getProgramParent();
  if (!program.hasGlobal("jest") && !program.hasOwnBinding("jest")) return false;
  const isFactory = ({ key, parentPath }: NodePath): boolean =>
    key === 1 &&
    parentPath?.isCallExpression() === true &&
    parentPath.get("callee").matchesPattern("jest.mock");
  return path.find(isFactory) !== null;
}
