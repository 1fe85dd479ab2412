import type { NodePath, types } from "@babel/core";
import { boundaryOf, isInMockFactory, type Boundary } from "./boundary.ts";
import type { FreshNames } from "./fresh-names.ts";

type Owner = Extract<Boundary, { kind: "body" }>["owner"];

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
  private readonly byOwner = new Map<Owner, string[]>();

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

  /** Declares the temporaries of functions and blocks, and returns the declaration for the file's own. */
  declare(): types.Statement[] {
    const { t } = this;
    const topLevel: types.Statement[] = [];
    for (const [owner, names] of this.byOwner) {
      if (t.isArrowFunctionExpression(owner) && !t.isBlockStatement(owner.body)) {
        owner.body = t.blockStatement([t.returnStatement(owner.body)]);
        owner.expression = false;
      }
      const block = t.isFunction(owner) ? (owner.body as types.BlockStatement) : owner;
      (t.isProgram(block) ? topLevel : block.body).unshift(this.declaration(names));
    }
    return topLevel;
  }

  private collect(
    place: Omit<Site, "temporary">,
    build: (site: Site) => types.Expression,
  ): { expression: types.Expression; names: string[] } {
    const names: string[] = [];
    const temporary = (): types.Identifier => {
      const name = this.names.next("value");
      names.push(name);
      return this.t.identifier(name);
    };
    return { expression: build({ ...place, temporary }), names };
  }

  private own(owner: Owner, names: string[]): void {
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
