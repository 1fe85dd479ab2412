import type { types } from "@babel/core";
import { joinLogical } from "../core/logic.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import type { FunctionParts } from "../core/lowering.ts";
import { hasType } from "./common-type.ts";
import { isArray } from "./constants.ts";
import { commonTest, completeTest } from "./leaves.ts";
import { turnsPrimitivesAway, unknownPlansIn, type Plan } from "../../2-analyze/pattern.ts";

// A check is a run of `if (!…) return false` inside one `try`, since a getter or a proxy that throws
// makes the answer false. An error from an unknown part, such as a predicate, must get through, so a
// flag is up while one is being called. Containers under Any or Not get a function of their own.

const OBJECT: Plan = { kind: "leaf", name: "Object", values: [] };
const DEFINED: Plan = { kind: "leaf", name: "Defined", values: [] };

/** How a check reaches what it does not test in place. */
export interface Helpers {
  /** The runtime's answer for a part, which is at `path` in the constraint. */
  askRuntime(part: Plan, path: number[], value: types.Expression): types.Expression;
  /** A call of the check that has been written for a part. */
  callCheck(
    check: types.ArrowFunctionExpression,
    part: Plan,
    value: types.Expression,
  ): types.Expression;
}

/** Writes the function from `checkAt` to a check that is the argument of a constraint's `~compile` method. */
export function writeCompiler(t: typeof types, scope: Scope, plan: Plan): FunctionParts {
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
  const check = writer.checkFunction(plan, []);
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

  checkFunction(plan: Plan, path: number[]): types.ArrowFunctionExpression {
    const { t } = this;
    const value = this.fresh();
    if (!looksInside(plan))
      return t.arrowFunctionExpression([t.identifier(value)], this.test(plan, path, value));

    const hasUnknowns = unknownPlansIn(plan).length > 0;
    const attempt = t.blockStatement([
      ...this.demand(plan, path, value),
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
  private demand(plan: Plan, path: number[], value: string): types.Statement[] {
    const { t } = this;
    const read = (): types.Expression => t.identifier(value);
    const length = (): types.Expression => t.memberExpression(read(), t.identifier("length"));
    const demandArray = (): types.Statement => this.unless(isArray(t, read(), this.scope));
    const field = (part: Plan, index: number, key: types.Expression): types.Statement[] => {
      const name = this.fresh();
      const isName = t.isStringLiteral(key) && t.isValidIdentifier(key.value, false);
      const member = t.memberExpression(read(), isName ? t.identifier(key.value) : key, !isName);
      return [this.constant(name, member), ...this.demand(part, [...path, index], name)];
    };

    switch (plan.kind) {
      case "Shape": {
        const fields = plan.parts.flatMap((part, index) =>
          field(part, index, t.stringLiteral(plan.keys[index] as string)),
        );
        if (plan.isObject) return fields;
        return [
          this.unless(this.test(turnsPrimitivesAway(plan) ? DEFINED : OBJECT, path, value)),
          ...fields,
        ];
      }
      case "Tuple": {
        const hasLength = this.unless(
          t.binaryExpression("===", length(), t.numericLiteral(plan.parts.length)),
        );
        return [
          demandArray(),
          hasLength,
          ...plan.parts.flatMap((part, index) => field(part, index, t.numericLiteral(index))),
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
          t.blockStatement(field(plan.parts[0] as Plan, 0, t.identifier(index))),
        );
        return [demandArray(), loop];
      }
      case "All":
        return plan.parts.flatMap((part, index) => this.demand(part, [...path, index], value));
      case "Maybe":
        return [
          t.ifStatement(
            this.test(DEFINED, path, value),
            t.blockStatement(this.demand(plan.parts[0] as Plan, [...path, -1], value)),
          ),
        ];
    }
    if (looksInside(plan)) return [demandArray()];
    const test = this.unless(this.test(plan, path, value));
    const flag = (isUp: boolean): types.Statement =>
      t.expressionStatement(
        t.assignmentExpression("=", t.identifier("isCalling"), t.booleanLiteral(isUp)),
      );
    return unknownPlansIn(plan).length > 0 ? [flag(true), test, flag(false)] : [test];
  }

  /** An expression that is true if the variable passes. Only an unknown part can make it throw. */
  private test(plan: Plan, path: number[], value: string): types.Expression {
    const { t } = this;
    const read = (): types.Expression => t.identifier(value);
    const runtimeCheck = (): types.Expression => this.helpers.askRuntime(plan, path, read());

    if (looksInside(plan))
      return this.helpers.callCheck(this.checkFunction(plan, path), plan, read());
    if ("parts" in plan) {
      const tests = plan.parts.map((part, index) =>
        this.test(part, [...path, plan.kind === "Maybe" ? -1 : index], value),
      );
      if (plan.kind === "Not") return t.unaryExpression("!", tests[0] as types.Expression);
      if (plan.kind === "Maybe")
        tests.unshift(t.unaryExpression("!", this.test(DEFINED, path, value)));
      return joinLogical(t, plan.kind === "All" ? "&&" : "||", tests);
    }
    const common = plan.kind === "leaf" && commonTest(t, plan, read);
    if (common)
      return t.conditionalExpression(hasType(t, read(), common.type), common.test, runtimeCheck());
    return completeTest(t, plan, read) ?? runtimeCheck();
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
function looksInside(plan: Plan): boolean {
  if (plan.kind === "leaf") return plan.name === "Array" || plan.name === "ArrayRef";
  return plan.kind === "Shape" || plan.kind === "Tuple" || plan.kind === "ArrayOf";
}
