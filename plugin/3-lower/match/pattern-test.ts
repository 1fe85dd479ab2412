import type { types } from "@babel/core";
import { isWildcard, partsWrittenIn, type Literal, type Pattern } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import type { Binding } from "../../2-analyze/scope.ts";
import type { Operator } from "../../operators/operator.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import { inSequence, joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import { isArray, literalOf } from "../core/nodes.ts";
import type { Site } from "../core/temporaries.ts";
import { applyOperator } from "../expressions/apply.ts";
import { typeofIs } from "../specialize/common-type.ts";
import { completeTest } from "../specialize/leaves.ts";

/** Gives a value each time that it is called. The first expression that it gives must be evaluated first. */
type Read = () => types.Expression;

/**
 * Writes the test for a label of a `match` that has no operator. It reads the value's fields in place,
 * with no `try`, and assigns the names once the whole pattern has fitted.
 */
export class PatternTest {
  private readonly lowering: Lowering;
  private readonly site: Site;
  private readonly assignments: types.Expression[] = [];

  constructor(lowering: Lowering, site: Site) {
    this.lowering = lowering;
    this.site = site;
  }

  write(pattern: Pattern, topic: Read, guard: types.Expression | undefined): types.Expression {
    const { t } = this.lowering;
    const tests = this.testsOf(pattern, topic);
    if (guard || this.assignments.length > 0 || tests.length === 0)
      tests.push(inSequence(t, [...this.assignments, guard ?? t.booleanLiteral(true)]));
    return joinLogical(t, "&&", tests);
  }

  private testsOf(pattern: Pattern, read: Read): types.Expression[] {
    const { t, variables } = this.lowering;
    const tests = this.ownTestsOf(pattern, read);
    if (pattern.variable) {
      const { node, scope } = pattern.variable;
      const variable = this.site.temporary(variables.get(scope.getBinding(node.name) as Binding));
      this.assignments.push(t.assignmentExpression("=", variable, read()));
    }
    return tests;
  }

  private ownTestsOf(pattern: Pattern, read: Read): types.Expression[] {
    const { lowering, site } = this;
    const { t, file } = lowering;
    const { literal, place } = pattern;
    if (isWildcard(pattern)) return [];
    if (pattern.isOr) {
      const alternatives = partsWrittenIn(pattern).map((part) => this.testsOf(part, read));
      const each = alternatives.map((tests) =>
        tests.length > 0 ? joinLogical(t, "&&", tests) : t.booleanLiteral(true),
      );
      return [joinLogical(t, "||", each)];
    }
    if (literal && !literal.isOpaque)
      return literal.node.type === "ArrayExpression"
        ? this.listTests(literal, read)
        : this.objectTests(literal, read);
    const complete = completeTest(t, pattern, read);
    if (complete) return [complete];
    const operator = file.registry.entries.get("is") as Operator;
    const value = read();
    const stable =
      t.isIdentifier(value) && lowering.names.given.has(value.name) ? value.name : undefined;
    const use = { operator, pattern, loc: place.node.loc };
    return [
      applyOperator(lowering, { ...site, scope: place.scope, stable }, use, [value, nodeAt(place)]),
    ];
  }

  private listTests({ fields, rest }: Literal, read: Read): types.Expression[] {
    const { t } = this.lowering;
    const length = (): types.Expression => t.memberExpression(read(), t.identifier("length"));
    const tests = [isArray(t, read(), this.site.scope)];
    if (!rest || fields.length > 0)
      tests.push(
        t.binaryExpression(rest ? ">=" : "===", length(), t.numericLiteral(fields.length)),
      );
    for (const { key, pattern } of fields) {
      const index = key as number;
      const position =
        index < 0
          ? t.binaryExpression("-", length(), t.numericLiteral(-index))
          : t.numericLiteral(index);
      tests.push(...this.partTests(pattern, t.memberExpression(read(), position, true)));
    }
    if (!rest) return tests;
    const after = fields.length - rest.index;
    const bounds = [rest.index, ...(after > 0 ? [-after] : [])].map((bound) => literalOf(t, bound));
    const others = t.callExpression(t.memberExpression(read(), t.identifier("slice")), bounds);
    return [...tests, ...this.partTests(rest.pattern, others)];
  }

  private objectTests({ fields, rest }: Literal, read: Read): types.Expression[] {
    const { t } = this.lowering;
    const isObject = t.logicalExpression(
      "&&",
      typeofIs(t, read(), "object"),
      t.binaryExpression("!==", read(), t.nullLiteral()),
    );
    const tests: types.Expression[] = [
      t.logicalExpression("||", isObject, typeofIs(t, read(), "function")),
    ];
    const keys = fields.map(({ key, computedKey, pattern }): Read => {
      const readKey = computedKey
        ? this.held(nodeAt(computedKey))
        : () => t.stringLiteral(String(key));
      // The names that every object inherits count only as own fields.
      const isOrdinary = !computedKey && !(String(key) in Object.prototype);
      if (isWildcard(pattern))
        tests.push(
          isOrdinary
            ? t.binaryExpression("in", readKey(), read())
            : this.call("hasField", read(), readKey()),
        );
      const isName = t.isValidIdentifier(String(key), false);
      const field = isOrdinary
        ? t.memberExpression(read(), isName ? t.identifier(String(key)) : readKey(), !isName)
        : this.call("readField", read(), readKey());
      tests.push(...this.partTests(pattern, field));
      return readKey;
    });
    const others =
      rest && this.call("otherFields", read(), t.arrayExpression(keys.map((readKey) => readKey())));
    return others ? [...tests, ...this.partTests(rest.pattern, others)] : tests;
  }

  /** A part that is read just once needs no temporary. */
  private partTests(pattern: Pattern, value: types.Expression): types.Expression[] {
    const isReadOnce = isWildcard(pattern) || (pattern.kind === "value" && !pattern.variable);
    const read = isReadOnce ? () => value : this.held(value);
    if (pattern.literal || !("parts" in pattern)) return this.testsOf(pattern, read);
    // A combination may be settled without a look at the value, as `_ or 1` is.
    const { t } = this.lowering;
    return [inSequence(t, [read(), joinLogical(t, "&&", this.testsOf(pattern, read))])];
  }

  private held(value: types.Expression): Read {
    const { t } = this.lowering;
    let name: string | undefined;
    return () =>
      name
        ? t.identifier(name)
        : t.assignmentExpression("=", t.identifier((name = this.site.temporary().name)), value);
  }

  private call(name: string, ...operands: types.Expression[]): types.Expression {
    const { t, imports } = this.lowering;
    return t.callExpression(imports.reference(RUNTIME, name, this.site), operands);
  }
}
