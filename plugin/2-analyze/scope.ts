import type { types as t } from "@babel/core";
import type { Place } from "./place.ts";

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
  /** The scope of the nearest function's parameters, or else the file's. */
  readonly functionScope: Scope;
  /** Whether it may have names that the text does not show: by `with`, or by a sloppy `eval`. */
  hasUnseenNames: boolean;
  private bindings: Map<string, Binding> | undefined;
  /** The members of each namespace and enum that is declared here. */
  private merged: Map<string, Scope> | undefined;

  constructor(parent?: Scope, kind?: "function" | "body" | "with") {
    this.parent = parent;
    this.varScope = !parent || kind === "body" ? this : parent.varScope;
    this.functionScope = !parent || kind === "function" ? this : parent.functionScope;
    this.hasUnseenNames = kind === "with";
  }

  /** Whether any name may mean something other than its binding. */
  get isDynamic(): boolean {
    return this.hasUnseenNames || this.parent?.isDynamic === true;
  }

  /** A scope inside `outer` for the members that all declarations of one namespace or enum share. */
  membersOf(key: string, outer: Scope): Scope {
    const members = new Scope(outer);
    const earlier = (this.merged ??= new Map()).get(key);
    members.bindings = earlier?.bindings ?? new Map();
    members.merged = earlier?.merged ?? new Map();
    this.merged.set(key, members);
    return members;
  }

  /** Notes that code which the compiler cannot see may assign to any variable of this scope. */
  exposeVariables(): void {
    for (const binding of this.bindings?.values() ?? [])
      if (binding.kind === "let") binding.kind = "var";
  }

  declare(name: string, kind: Binding["kind"], declaration: Place): void {
    const earlier = (this.bindings ??= new Map()).get(name);
    if (earlier) earlier.changes.push(declaration);
    else this.bindings.set(name, { kind, declaration, scope: this, changes: [] });
  }

  noteChange(name: string, place: Place): void {
    this.getBinding(name)?.changes.push(place);
  }

  getBinding(name: string): Binding | undefined {
    return this.bindings?.get(name) ?? this.parent?.getBinding(name);
  }

  isGlobal(name: string): boolean {
    return !this.isDynamic && !this.getBinding(name);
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
