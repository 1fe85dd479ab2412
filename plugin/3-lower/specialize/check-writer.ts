import type { types } from "@babel/core";
import {
  unknownPartsOf,
  type Leaf,
  type Pattern,
  type PatternOf,
} from "../../2-analyze/pattern.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import { joinLogical } from "../core/logic.ts";
import type { FunctionParts } from "../core/lowering.ts";
import { isArray } from "../core/nodes.ts";
import { typeofIs } from "./common-type.ts";
import { commonTest, completeTest } from "./leaves.ts";
import { hasNoOtherKey, isWithin, lengthOf } from "./size-tests.ts";

// A check is a run of `if (!…) return false` inside one `try`, since a getter or a proxy that throws
// makes the answer false. An error from an unknown part, such as a predicate, must get through, so a
// flag is up while one is being called. Containers under Any or Not get a function of their own.

/** A pattern, with `isObject` set where the value is known to be one. */
export type Demand = Pattern & { isObject?: boolean };

const OBJECT: Leaf = { kind: "leaf", name: "Object", values: [] };
const DEFINED: Leaf = { kind: "leaf", name: "Defined", values: [] };

/** How a check reaches what it does not test in place. */
export interface Helpers {
  /** The runtime's answer for a part, which is at `path` in the constraint. */
  askRuntime(part: Pattern, path: number[], value: types.Expression): types.Expression;
  /** A call of the check that has been written for a part. */
  callCheck(
    check: types.ArrowFunctionExpression,
    part: Pattern,
    value: types.Expression,
  ): types.Expression;
}

/** Writes the function from `checkAt` to a check that is the argument of a constraint's `~compile` method. */
export function writeCompiler(t: typeof types, scope: Scope, pattern: Pattern): FunctionParts {
  const prelude: types.Statement[] = [];
  const call = (check: types.Expression, value: types.Expression): types.Expression => {
    const name = `check${prelude.length}`;
    prelude.push(t.variableDeclaration("const", [t.variableDeclarator(t.identifier(name), check)]));
    return t.callExpression(t.identifier(name), [value]);
  };
  const writer = new CheckWriter(t, scope, {
    askRuntime: (_, path, value) =>
      call(
        t.callExpression(
          t.identifier("checkAt"),
          path.map((index) => t.valueToNode(index)),
        ),
        value,
      ),
    callCheck: (check, _, value) => call(check, value),
  });
  const check = writer.checkFunction(pattern, []);
  return [[t.identifier("checkAt")], [...prelude, t.returnStatement(check)]];
}

export class CheckWriter {
  private readonly t: typeof types;
  private readonly scope: Scope;
  private readonly helpers: Helpers;
  private count = 0;

  constructor(t: typeof types, scope: Scope, helpers: Helpers) {
    this.t = t;
    this.scope = scope;
    this.helpers = helpers;
  }

  checkFunction(pattern: Demand, path: number[]): types.ArrowFunctionExpression {
    const { t } = this;
    const value = this.fresh();
    if (!looksInside(pattern))
      return t.arrowFunctionExpression([t.identifier(value)], this.test(pattern, path, value));

    const hasUnknowns = unknownPartsOf(pattern).length > 0;
    const attempt = t.blockStatement([
      ...this.demand(pattern, path, value),
      t.returnStatement(t.booleanLiteral(true)),
    ]);
    const rethrow = t.ifStatement(
      t.identifier("isCalling"),
      t.throwStatement(t.identifier("error")),
    );
    const handler = t.blockStatement([
      ...(hasUnknowns ? [rethrow] : []),
      t.returnStatement(t.booleanLiteral(false)),
    ]);
    const flag = t.variableDeclaration("let", [
      t.variableDeclarator(t.identifier("isCalling"), t.booleanLiteral(false)),
    ]);
    const guarded = t.tryStatement(attempt, t.catchClause(t.identifier("error"), handler));
    return t.arrowFunctionExpression(
      [t.identifier(value)],
      t.blockStatement([...(hasUnknowns ? [flag] : []), guarded]),
    );
  }

  /** Statements that return false unless the variable passes. */
  private demand(pattern: Demand, path: number[], value: string): types.Statement[] {
    const { t } = this;
    const read = (): types.Expression => t.identifier(value);
    const length = (): types.Expression => t.memberExpression(read(), t.identifier("length"));
    const demandArray = (): types.Statement => this.unless(isArray(t, read(), this.scope));
    const field = (part: Pattern, index: number, key: types.Expression): types.Statement[] => {
      const name = this.fresh();
      const isName = t.isStringLiteral(key) && t.isValidIdentifier(key.value, false);
      const member = t.memberExpression(read(), isName ? t.identifier(key.value) : key, !isName);
      return [this.constant(name, member), ...this.demand(part, [...path, index], name)];
    };

    switch (pattern.kind) {
      case "Shape": {
        const fields = pattern.parts.flatMap((part, index) =>
          field(part, index, t.stringLiteral(pattern.keys[index] as string)),
        );
        if (pattern.isObject) return fields;
        return [
          this.unless(this.passes(turnsPrimitivesAway(pattern) ? DEFINED : OBJECT, value)),
          ...fields,
        ];
      }
      case "Tuple": {
        const hasLength = this.unless(
          t.binaryExpression("===", length(), t.numericLiteral(pattern.parts.length)),
        );
        return [
          demandArray(),
          hasLength,
          ...pattern.parts.flatMap((part, index) => field(part, index, t.numericLiteral(index))),
        ];
      }
      case "ArrayOf": {
        const [index, end] = [this.fresh(), this.fresh()];
        const start = [
          t.variableDeclarator(t.identifier(index), t.numericLiteral(0)),
          t.variableDeclarator(t.identifier(end), length()),
        ];
        const loop = t.forStatement(
          t.variableDeclaration("let", start),
          t.binaryExpression("<", t.identifier(index), t.identifier(end)),
          t.updateExpression("++", t.identifier(index)),
          t.blockStatement(field(pattern.parts[0] as Pattern, 0, t.identifier(index))),
        );
        return [demandArray(), loop];
      }
      case "Exact": {
        // At run time it has the Shape's parts as its own.
        const shape = pattern.parts[0] as PatternOf<"Shape">;
        const isClosed = hasNoOtherKey(t, this.scope, value, shape.keys);
        return [...this.demand(shape, path, value), this.unless(isClosed)];
      }
      case "Length": {
        const [name, bounds] = [this.fresh(), pattern.bounds];
        return [
          this.constant(name, lengthOf(t, this.scope, value, bounds)),
          this.unless(isWithin(t, () => t.identifier(name), bounds)),
        ];
      }
      case "All":
      case "Message":
        return pattern.parts.flatMap((part, index) => this.demand(part, [...path, index], value));
      case "Maybe":
        return [
          t.ifStatement(
            this.passes(DEFINED, value),
            t.blockStatement(this.demand(pattern.parts[0] as Pattern, [...path, -1], value)),
          ),
        ];
    }
    if (looksInside(pattern)) return [demandArray()];
    const test = this.unless(this.test(pattern, path, value));
    const flag = (isUp: boolean): types.Statement =>
      t.expressionStatement(
        t.assignmentExpression("=", t.identifier("isCalling"), t.booleanLiteral(isUp)),
      );
    return unknownPartsOf(pattern).length > 0 ? [flag(true), test, flag(false)] : [test];
  }

  /** An expression that is true if the variable passes. Only an unknown part can make it throw. */
  private test(pattern: Pattern, path: number[], value: string): types.Expression {
    const { t } = this;
    const read = (): types.Expression => t.identifier(value);
    const runtimeCheck = (): types.Expression => this.helpers.askRuntime(pattern, path, read());

    if (looksInside(pattern))
      return this.helpers.callCheck(this.checkFunction(pattern, path), pattern, read());
    if ("parts" in pattern) {
      const tests = pattern.parts.map((part, index) =>
        this.test(part, [...path, pattern.kind === "Maybe" ? -1 : index], value),
      );
      if (pattern.kind === "Not") return t.unaryExpression("!", tests[0] as types.Expression);
      if (pattern.kind === "Maybe")
        tests.unshift(t.unaryExpression("!", this.passes(DEFINED, value)));
      return joinLogical(t, pattern.kind === "All" ? "&&" : "||", tests);
    }
    const common = pattern.kind === "leaf" && commonTest(t, pattern, read);
    if (common)
      return t.conditionalExpression(typeofIs(t, read(), common.type), common.test, runtimeCheck());
    return completeTest(t, pattern, read) ?? runtimeCheck();
  }

  private passes(leaf: Leaf, value: string): types.Expression {
    return completeTest(this.t, leaf, () => this.t.identifier(value)) as types.Expression;
  }

  private unless(test: types.Expression): types.Statement {
    const { t } = this;
    return t.ifStatement(t.unaryExpression("!", test), t.returnStatement(t.booleanLiteral(false)));
  }

  private constant(name: string, value: types.Expression): types.Statement {
    const { t } = this;
    return t.variableDeclaration("const", [t.variableDeclarator(t.identifier(name), value)]);
  }

  /** The check refers to no variable of the user's, so its names can hide no other. */
  private fresh(): string {
    return `v${this.count++}`;
  }
}

/** Whether testing for it looks into the value, which can throw. Even `Array.isArray` can. */
function looksInside(pattern: Pattern): boolean {
  if (pattern.kind === "leaf") return pattern.name === "Array" || pattern.name === "ArrayRef";
  return /^(?:Shape|Exact|Length|Tuple|ArrayOf)$/.test(pattern.kind);
}

const PRIMITIVES = [Object(""), Object(0), Object(0n), Object(true), Object(Symbol())];

/** Whether a Shape's first field must hold data that no primitive has, so that reading it is test enough. */
function turnsPrimitivesAway({ keys: [key = "0"], parts: [part] }: PatternOf<"Shape">): boolean {
  const needsData =
    part?.kind === "leaf" &&
    /^(?:String|Number|Boolean|Str|StrEq|Int|Num\w*|Array\w*)$/.test(part.name);
  return needsData && isOnNoPrimitive(key);
}

export function isOnNoPrimitive(key: string): boolean {
  return !/^\d+$/.test(key) && PRIMITIVES.every((primitive) => !(key in primitive));
}

/** What is left to test of an object whose field has passed, if anything. */
export function withoutField(shape: PatternOf<"Shape">, key: string): Demand | undefined {
  const index = shape.keys.indexOf(key);
  const [keys, parts] = [shape.keys.toSpliced(index, 1), shape.parts.toSpliced(index, 1)];
  return keys.length > 0 ? { ...shape, keys, parts, isObject: true } : undefined;
}
