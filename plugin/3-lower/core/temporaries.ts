import type { types } from "@babel/core";
import { boundaryOf, hoisterOf, mustNotBranch, type Hoister } from "../../2-analyze/boundary.ts";
import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import { findAbove, hasType, nodeAt, siblingsOf, type Place } from "../../2-analyze/place.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import type { Editor } from "./editor.ts";

/** A place where generated code will stand. */
export interface Site {
  scope: Scope;
  /** Who will move the code above the file's imports and declarations. */
  hoister?: Hoister | undefined;
  /** Whether the code may be longer and faster than a call. */
  maySpecialize: boolean;
  /** A generated constant, which has no binding. */
  stable?: string | undefined;
  /** A variable that belongs to this evaluation of the code alone. */
  temporary(name?: string): types.Identifier;
}

type Build = (site: Site) => types.Expression;

/**
 * A temporary is declared with `let`, right before the statement that uses it. React Compiler gives up on a
 * function with a `var`, and TypeScript gives a bare `let` the type of what is assigned to it.
 */
export class Temporaries {
  private readonly file: SourceFile;
  private readonly names: FreshNames;
  private readonly editor: Editor;
  /** The names yet to be declared: by the node that must be closed, and then by the statement or the arrow function's body. */
  private readonly waiting = new Map<types.Node, Map<Place, string[]>>();
  private readonly given = new Set<string>();

  constructor(file: SourceFile, names: FreshNames, editor: Editor) {
    this.file = file;
    this.names = names;
    this.editor = editor;
  }

  /**
   * Builds an expression that will stand at `place`, and finds its temporaries a home.
   *
   * @param isKept Whether a function may keep one of them, so that each round of a loop needs its own.
   */
  at(place: Place, build: Build, isKept = false): types.Expression {
    const { t } = this.file;
    const hoister = hoisterOf(this.file, place);
    const site = {
      scope: place.scope,
      hoister,
      maySpecialize: !hoister && !mustNotBranch(this.file, place),
    };
    const { expression, names } = this.collect(site, build);
    if (names.length === 0) return expression;
    // A variable further out would be shared by recursive calls. These places allow neither `await`
    // nor `yield`, and an arrow keeps `this` and `arguments`, so the wrapper changes nothing.
    if (boundaryOf(place).kind !== "body")
      return t.callExpression(t.arrowFunctionExpression([], this.block(names, expression)), []);

    const home = findAbove(
      place,
      (each) => isHome(each) || (isKept && isLoopBody(t, each)),
    ) as Place;
    const owner = home.parent?.node as types.Node;
    const homes = this.waiting.get(owner) ?? new Map<Place, string[]>();
    const declared = homes.get(home) ?? [];
    for (const name of names) declared.push(name);
    this.waiting.set(owner, homes.set(home, declared));
    return expression;
  }

  /** Builds the body of a generated function that will stand at `place`. */
  body(place: Place, build: Build): types.BlockStatement {
    const hoister = hoisterOf(this.file, place);
    const { expression, names } = this.collect(
      { scope: place.scope, hoister, maySpecialize: !hoister },
      build,
    );
    return this.block(names, expression);
  }

  /** Declaring cannot wait for the end of the file, because a `newOp` further out may copy the function. */
  declareIn(owner: types.Node): void {
    for (const [home, names] of this.waiting.get(owner) ?? []) {
      const declaration = this.declaration(names);
      // Classic scripts share one scope, where a second `let` of the same name is an error.
      if (owner.type === "Program" && owner.sourceType === "script") declaration.kind = "var";
      if (owner.type === "ArrowFunctionExpression") this.editor.openBody(owner, declaration);
      else if (isHome(home)) this.editor.insertBefore(home, declaration);
      else
        this.editor.replace(
          home,
          this.file.t.blockStatement([declaration, nodeAt(home) as types.Statement]),
        );
    }
  }

  /** Declares again, in a generated function that their code has moved into, the temporaries among these. */
  adopt(owner: types.Function, variables: string[]): void {
    const names = [...new Set(variables)].filter((name) => this.given.has(name));
    if (names.length === 0) return;
    if (owner.body.type === "BlockStatement") owner.body.body.unshift(this.declaration(names));
    else Object.assign(owner, { body: this.block(names, owner.body), expression: false });
  }

  private collect(
    { scope, hoister, maySpecialize }: Omit<Site, "temporary" | "stable">,
    build: Build,
  ): { expression: types.Expression; names: string[] } {
    const names: string[] = [];
    const temporary = (name = this.names.next("value")): types.Identifier => {
      names.push(name);
      this.given.add(name);
      return this.file.t.identifier(name);
    };
    return { expression: build({ scope, hoister, maySpecialize, temporary }), names };
  }

  private block(names: string[], result: types.Expression): types.BlockStatement {
    const { t } = this.file;
    const declarations = names.length > 0 ? [this.declaration(names)] : [];
    return t.blockStatement([...declarations, t.returnStatement(result)]);
  }

  private declaration(names: string[]): types.VariableDeclaration {
    const { t } = this.file;
    const declarators = [...new Set(names)].map((name) => t.variableDeclarator(t.identifier(name)));
    return t.variableDeclaration("let", declarators);
  }
}

/** Whether temporaries can be declared right before this place. */
function isHome(place: Place): boolean {
  const isArrowBody = place.key === "body" && hasType(place.parent, "ArrowFunctionExpression");
  return isArrowBody || siblingsOf(place) !== undefined;
}

function isLoopBody(t: typeof types, { key, parent }: Place): boolean {
  return key === "body" && t.isLoop(parent?.node);
}

/** Whether a place is evaluated for each round of a loop, outside the loop's body. The rounds share its temporaries. */
export function isInLoopHead(t: typeof types, place: Place): boolean {
  const isRepeated = ({ key, parent }: Place): boolean =>
    t.isLoop(parent?.node) && key !== "init" && key !== "right";
  const outer = findAbove(place, (each) => isHome(each) || isRepeated(each));
  return outer !== undefined && isRepeated(outer) && outer.key !== "body";
}
