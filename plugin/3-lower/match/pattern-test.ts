import type { types } from "@babel/core";
import type { Leaf, Pattern } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import type { Operator } from "../../operators/operator.ts";
import { joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import { isArray, literalOf } from "../core/nodes.ts";
import type { Site } from "../core/temporaries.ts";
import { applyOperator } from "../expressions/apply.ts";
import { typeofIs } from "../specialize/common-type.ts";
import { commonTest, completeTest } from "../specialize/leaves.ts";
import { FieldReads } from "./field-reads.ts";
import { demandsOf, fieldAt, heldField, type Test } from "./field-tests.ts";

/** Writes tests of fields as expressions. They read the fields in place, with no `try`. */
export class PatternTest {
  readonly reads: FieldReads;
  private readonly lowering: Lowering;
  private readonly site: Site;

  constructor(lowering: Lowering, site: Site) {
    this.lowering = lowering;
    this.site = site;
    this.reads = new FieldReads(lowering, site);
  }

  /** @param facts The tests that have passed before these. */
  write(tests: Test[], facts: Test[]): types.Expression[] {
    return tests.map((test, index) => this.writeOne(test, [...facts, ...tests.slice(0, index)]));
  }

  private writeAll(tests: Test[], facts: Test[]): types.Expression {
    const { t } = this.lowering;
    return tests.length > 0
      ? joinLogical(t, "&&", this.write(tests, facts))
      : t.booleanLiteral(true);
  }

  private writeOne(test: Test, facts: Test[]): types.Expression {
    const { t } = this.lowering;
    const read = (): types.Expression => this.reads.read(test.field, facts);
    const either = (...parts: types.Expression[]): types.Expression => joinLogical(t, "||", parts);
    switch (test.kind) {
      case "values":
        return either(
          ...test.values.map((value) => t.binaryExpression("===", read(), literalOf(t, value))),
        );
      case "atLeast":
        return t.binaryExpression(">=", read(), t.numericLiteral(test.count));
      case "array":
        return isArray(t, read(), this.site.scope);
      case "object":
        return either(
          t.logicalExpression(
            "&&",
            typeofIs(t, read(), "object"),
            t.binaryExpression("!==", read(), t.nullLiteral()),
          ),
          typeofIs(t, read(), "function"),
        );
      case "type":
        return completeTest(t, test.pattern, read) as types.Expression;
      case "present": {
        const { field, isRead } = test;
        const hasValue = isRead ? [t.binaryExpression("!==", read(), literalOf(t, undefined))] : [];
        const [object, key] = [
          this.reads.read(field.parent, facts),
          this.reads.keyOf(field.key, facts),
        ];
        return field.kind === "own"
          ? this.reads.callRuntime("hasField", object, key)
          : either(...hasValue, t.binaryExpression("in", key, object));
      }
      case "any":
      case "not": {
        // That the earlier alternatives have failed is a fact too, which nothing else implies.
        const failures = test.alternatives.map((): Test => ({ ...test }));
        const any = either(
          ...test.alternatives.map((tests, index) =>
            this.writeAll(tests, [...facts, ...failures.slice(0, index)]),
          ),
        );
        return test.kind === "any" ? any : t.unaryExpression("!", any);
      }
      case "each":
        return this.writeEach(test, facts);
      case "constraint":
        return this.writeConstraint(test.pattern, read);
      case "evaluate":
        return t.sequenceExpression([read(), t.booleanLiteral(true)]);
    }
  }

  /** `findIndex`, unlike `every`, visits the holes. */
  private writeEach(test: Extract<Test, { kind: "each" }>, facts: Test[]): types.Expression {
    const { t, names, temporaries } = this.lowering;
    const { field, pattern, start, after } = test;
    const [item, index] = [names.next("item"), names.next("index")];
    const compare = (operator: "<" | ">=", bound: types.Expression): types.Expression =>
      t.binaryExpression(operator, t.identifier(index), bound);
    const search = t.memberExpression(this.reads.read(field, facts), t.identifier("findIndex"));
    const conditions = start > 0 ? [compare(">=", t.numericLiteral(start))] : [];
    if (after > 0) {
      const length = this.reads.read(fieldAt(field, "length"), facts);
      conditions.push(compare("<", t.binaryExpression("-", length, t.numericLiteral(after))));
    }
    const parameters = conditions.length > 0 ? [item, index] : [item];
    const body = temporaries.body(pattern.place, (site) => {
      const element = heldField(() => t.identifier(item));
      const inner = new PatternTest(this.lowering, site);
      const fits = inner.writeAll(demandsOf(pattern, element, "constraints").tests, []);
      return joinLogical(t, "&&", [...conditions, t.unaryExpression("!", fits)]);
    });
    const isMisfit = t.arrowFunctionExpression(parameters.map(t.identifier), body);
    return t.binaryExpression("<", t.callExpression(search, [isMisfit]), t.numericLiteral(0));
  }

  private writeConstraint(pattern: Pattern, read: () => types.Expression): types.Expression {
    const { lowering, site } = this;
    const { t, file, names, target } = lowering;
    const { place } = pattern;
    const ask = (): types.Expression => {
      const value = read();
      const stable = t.isIdentifier(value) && names.given.has(value.name) ? value.name : undefined;
      const operator = file.registry.entries.get("is") as Operator;
      const use = { operator, pattern, loc: place.node.loc };
      const operands = [value, nodeAt(place)];
      return applyOperator(lowering, { ...site, scope: place.scope, stable }, use, operands);
    };
    const isBound = pattern.kind === "leaf" && pattern.values.length > 0;
    if (!isBound || !target.specializes) return ask();
    const type = t.unaryExpression("typeof", read());
    const common = commonTest(t, pattern as Leaf, read) as NonNullable<
      ReturnType<typeof commonTest>
    >;
    const isCommon = t.binaryExpression("===", type, t.stringLiteral(common.type));
    return t.conditionalExpression(isCommon, common.test, ask());
  }
}
