import type { types as t } from "@babel/core";
import type { Place } from "./place.ts";
import { UnreadCode } from "./unread-code.ts";

export interface Binding {
  /** Parameters, functions and classes count as `let`, and what unseen code may change as `var`. */
  kind: "const" | "let" | "var" | "import";
  /** The declarator, the import specifier, or the function or class. */
  declaration: Place;
  scope: Scope;
  /** Assignments, and further declarations. */
  changes: Place[];
}

/** The variables of a block, of a function's parameters, or of the file. */
export class Scope {
  readonly parent: Scope | undefined;
  /** The nearest scope that takes `var`s. */
  readonly varScope: Scope;
  /** That of the nearest function's parameters, or else the file's. */
  readonly functionScope: Scope;
  /** Inside `with`, any name may be a field of its object. */
  readonly isDynamic: boolean;
  /** That of the whole file. */
  readonly unread: UnreadCode;
  private bindings: Map<string, Binding> | undefined;

  constructor(parent?: Scope, kind?: "function" | "body" | "with") {
    this.parent = parent;
    this.varScope = !parent || kind === "body" ? this : parent.varScope;
    this.functionScope = !parent || kind === "function" ? this : parent.functionScope;
    this.isDynamic = kind === "with" || parent?.isDynamic === true;
    this.unread = parent?.unread ?? new UnreadCode();
  }

  declare(name: string, kind: Binding["kind"], declaration: Place): void {
    const earlier = (this.bindings ??= new Map()).get(name);
    if (earlier) earlier.changes.push(declaration);
    else this.bindings.set(name, { kind, declaration, scope: this, changes: [] });
  }

  noteChange(name: string, place: Place): void {
    this.find(name)?.changes.push(place);
  }

  getBinding(name: string): Binding | undefined {
    this.unread.ruleOutBinding(name);
    return this.find(name);
  }

  isGlobal(name: string): boolean {
    return !this.isDynamic && !this.getBinding(name);
  }

  private find(name: string): Binding | undefined {
    return this.bindings?.get(name) ?? this.parent?.find(name);
  }
}

/** Whether evaluating the node again, later, gives the same value and has no effect. */
export function isStable(node: t.Node, scope: Scope): boolean {
  if (node.type !== "Identifier")
    return /^(?:String|Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
  const binding = scope.isDynamic ? undefined : scope.getBinding(node.name);
  // An import follows its module's variable, and a `var` is undefined until its initialiser runs.
  return (binding?.kind === "const" || binding?.kind === "let") && binding.changes.length === 0;
}
