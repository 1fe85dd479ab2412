import type { NodePath, types } from "@babel/core";
import { boundaryOf, isInMockFactory, type VariableOwner } from "./boundary.ts";
import type { FreshNames } from "./fresh-names.ts";

/** A place where generated code will stand. */
export interface Site {
  scope: NodePath["scope"];
  /** Whether the code may not use what the file declares at its top. */
  isSealed?: boolean;
  /** A generated constant, which has no binding yet. */
  stable?: string;
  /** A variable that belongs to this evaluation of the code alone. */
  temporary(): types.Identifier;
}

export class Temporaries {
  private readonly t: typeof types;
  private readonly names: FreshNames;
  private readonly byOwner = new Map<VariableOwner, string[]>();
  private readonly given = new Set<string>();

  constructor(t: typeof types, names: FreshNames) {
    this.t = t;
    this.names = names;
  }

  /** Builds the expression that will replace `path`, and finds its temporaries a home. */
  at(path: NodePath, build: (site: Site) => types.Expression): types.Expression {
    const { t } = this;
    const { expression, names } = this.collect(
      { scope: path.scope, isSealed: isInMockFactory(path) },
      build,
    );
    if (names.length === 0) return expression;
    const boundary = boundaryOf(path);
    if (boundary.kind === "body") {
      this.own(boundary.owner, names);
      return expression;
    }
    // A variable further out would be shared by recursive calls. These places allow neither `await`
    // nor `yield`, and an arrow keeps `this` and `arguments`, so the wrapper changes nothing.
    const parameters = names.map((name) => t.identifier(name));
    return t.callExpression(t.arrowFunctionExpression(parameters, expression), []);
  }

  /** A variable of the whole file. A `var` can be read even before an import cycle lets the file run. */
  ofFile(program: types.Program, hint: string): string {
    const name = this.names.next(hint);
    this.own(program, [name]);
    return name;
  }

  /** Builds the body of a generated function. */
  body(scope: Site["scope"], build: (site: Site) => types.Expression): types.BlockStatement {
    const { expression, names } = this.collect({ scope }, build);
    const declarations = names.length > 0 ? [this.declaration(names)] : [];
    return this.t.blockStatement([...declarations, this.t.returnStatement(expression)]);
  }

  /**
   * Declares the temporaries of a function or block. It cannot wait for the end of the file, because a
   * `newOp` further out may copy the function.
   */
  declareIn(owner: Exclude<VariableOwner, types.Program>): void {
    const { t } = this;
    const declarations = this.take(owner);
    if (declarations.length === 0) return;
    if (t.isArrowFunctionExpression(owner) && !t.isBlockStatement(owner.body)) {
      owner.body = t.blockStatement([t.returnStatement(owner.body)]);
      owner.expression = false;
    }
    const block = t.isFunction(owner) ? (owner.body as types.BlockStatement) : owner;
    block.body.unshift(...declarations);
  }

  /** Declares again, in a function that their code has been moved into, the temporaries among these. */
  adopt(owner: types.Function, variables: string[]): void {
    const names = [...new Set(variables)].filter((name) => this.given.has(name));
    if (names.length > 0) this.own(owner, names);
    this.declareIn(owner);
  }

  /** The declaration that the owner still needs, if any. */
  take(owner: VariableOwner): types.Statement[] {
    const names = this.byOwner.get(owner);
    this.byOwner.delete(owner);
    return names ? [this.declaration(names)] : [];
  }

  private collect(
    place: Omit<Site, "temporary">,
    build: (site: Site) => types.Expression,
  ): { expression: types.Expression; names: string[] } {
    const names: string[] = [];
    const temporary = (): types.Identifier => {
      const name = this.names.next("value");
      names.push(name);
      this.given.add(name);
      return this.t.identifier(name);
    };
    return { expression: build({ ...place, temporary }), names };
  }

  private own(owner: VariableOwner, names: string[]): void {
    const owned = this.byOwner.get(owner) ?? [];
    for (const name of names) owned.push(name);
    this.byOwner.set(owner, owned);
  }

  private declaration(names: string[]): types.VariableDeclaration {
    const { t } = this;
    const declarators = names.map((name) => t.variableDeclarator(t.identifier(name)));
    return t.variableDeclaration("var", declarators);
  }
}
