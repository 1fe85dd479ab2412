import type { types } from "@babel/core";
import type { Arm, Label } from "../../2-analyze/match.ts";
import { unknownPartsOf } from "../../2-analyze/pattern.ts";
import { isInside, nodeAt, type Place } from "../../2-analyze/place.ts";
import type { Binding } from "../../2-analyze/scope.ts";
import { inSequence, joinLogical } from "../core/logic.ts";
import type { Lowering } from "../core/lowering.ts";
import type { Site } from "../core/temporaries.ts";
import { isTotal, type Branch, type Outcome } from "./branches.ts";
import {
  demandsOf,
  excludes,
  isSameTest,
  type Demands,
  type Depth,
  type Field,
  type Test,
} from "./field-tests.ts";
import { PatternTest } from "./pattern-test.ts";

// Neighbouring arms that begin with the same tests share them, and form a branch of their own:
//
//     if (_status === "idle") { if (_type === "load") … else if (_type === "quit") … }
//
// No arm is moved or copied. So the output is linear in the source, guards run in the order written, and
// lines keep their numbers. Arms that are apart share only their reads, and compare the value again.

/** An arm, with what each of its labels has yet to test. */
interface Row {
  arm: Arm;
  labels: (Demands & { label: Label })[];
}

export class Tree {
  private readonly lowering: Lowering;
  private readonly site: Site;
  private readonly topic: Field;
  private readonly depth: Depth;
  private readonly test: PatternTest;

  constructor(lowering: Lowering, site: Site, topic: Field, depth: Depth) {
    this.lowering = lowering;
    this.site = site;
    this.topic = topic;
    this.depth = depth;
    this.test = new PatternTest(lowering, site);
  }

  ofArms(arms: Arm[]): Outcome {
    const rows = arms.map((arm) => ({ arm, labels: arm.labels.map((each) => this.rowOf(each)) }));
    const { steps, next } = this.choiceOf(rows, []);
    return { steps: [...this.test.reads.resets, ...steps], next };
  }

  /** One label's whole test, which also assigns its names. */
  ofLabel(label: Label): types.Expression {
    const { t } = this.lowering;
    const { tests, steps } = this.labelTests(this.rowOf(label), [], true);
    const test = this.join(tests, steps);
    return inSequence(t, [...this.test.reads.resets, test]);
  }

  private rowOf(label: Label): Row["labels"][number] {
    const { topic, depth } = this;
    const { pattern, guard } = label;
    // With `is`, a field is read again after a predicate or a guard.
    const forget = (): void => {
      if (depth === "constants" && topic.kind === "elements")
        for (const { children } of topic.elements) children.clear();
    };
    const mayCall = pattern !== undefined && unknownPartsOf(pattern).length > 0;
    if (mayCall) forget();
    const demands = pattern && demandsOf(pattern, topic, depth);
    if (mayCall || guard) forget();
    return { label, tests: [], bindings: [], ...demands };
  }

  private choiceOf(rows: Row[], facts: Test[]): Outcome {
    const steps = fieldsAlwaysRead(rows).flatMap((field) =>
      this.test.reads.readAhead(field, facts),
    );
    const groups: Row[][] = [];
    for (const row of rows) {
      const group = groups.at(-1);
      if (group && testSharedBy([group[0] as Row, row], 0)) group.push(row);
      else groups.push([row]);
    }
    const next = groups.map((group, index): Branch => {
      const [first, second] = group as [Row, Row?];
      if (!second) return this.leafOf(first, facts);
      const shared: Test[] = [];
      for (let test; (test = testSharedBy(group, shared.length));) shared.push(test);
      const test = this.join(this.test.write(shared, facts), [], first.labels[0]?.label);
      const inner = group.map(({ arm, labels }) => ({
        arm,
        labels: labels.map((each) => ({ ...each, tests: each.tests.slice(shared.length) })),
      }));
      const outcome = this.choiceOf(inner, [...facts, ...shared]);
      const mayHit = ({ tests: [own] }: Demands): boolean =>
        !own || !shared.some((fact) => excludes(fact, own));
      const fallsThrough =
        !isTotal(outcome) && groups.slice(index + 1).some(([row]) => row?.labels.some(mayHit));
      return { tests: [test], ...outcome, fallsThrough };
    });
    return { steps, next };
  }

  private leafOf({ arm, labels }: Row, facts: Test[]): Branch {
    const written = labels.map((each) => ({
      label: each.label,
      ...this.labelTests(each, facts, labels.length === 1),
    }));
    const [{ tests, steps, label }, other] = written as [(typeof written)[number], unknown?];
    if (!other)
      return { tests: tests.length > 0 ? [this.join(tests, [], label)] : [], steps, next: arm };
    const each = written.map(({ tests, steps, label }) => this.join(tests, steps, label));
    return { tests: each, steps: [], next: arm };
  }

  /**
   * What must pass for a label to hit, and the assignments that can wait until it has.
   *
   * @param ownsNames Whether no other label assigns them, so that they can hold fields while these are tested.
   */
  private labelTests(
    { label: { guard }, tests, bindings }: Row["labels"][number],
    facts: Test[],
    ownsNames: boolean,
  ): { tests: types.Expression[]; steps: types.Expression[] } {
    const { t, file, variables } = this.lowering;
    const { reads } = this.test;
    const names = bindings.map(([{ node, scope }, field]) => {
      const binding = scope.getBinding(node.name) as Binding;
      const isInGuard = (use: Place): boolean => guard !== undefined && isInside(use, guard.node);
      const isCopy = field.kind === "slice" || field.kind === "others";
      const mayWait =
        !guard || (isCopy && !file.mentionsOfVariable(node.name, binding).some(isInGuard));
      return { field, variable: this.site.temporary(variables.get(binding)).name, mayWait };
    });
    reads.names = new Map(ownsNames ? names.map(({ field, variable }) => [field, variable]) : []);
    const written = this.test.write(tests, facts);
    const assign = (isLast: boolean): types.Expression[] =>
      names.flatMap(({ field, variable, mayWait }) => {
        if (mayWait !== isLast) return [];
        const value = reads.read(field, [...facts, ...tests], isLast);
        const isAssigned = t.isIdentifier(value, { name: variable });
        return isAssigned ? [] : t.assignmentExpression("=", t.identifier(variable), value);
      });
    if (guard) written.push(inSequence(t, [...assign(false), nodeAt(guard)]));
    const steps = assign(true);
    reads.names = new Map();
    return { tests: written, steps };
  }

  /** @param label Its first test gets the label's position, and so stands on the label's line. */
  private join(
    tests: types.Expression[],
    steps: types.Expression[],
    label?: Label,
  ): types.Expression {
    const { t } = this.lowering;
    const last = steps.length > 0 || tests.length === 0 ? [[...steps, t.booleanLiteral(true)]] : [];
    const test = joinLogical(t, "&&", [...tests, ...last.map((each) => inSequence(t, each))]);
    let first: types.Node = test;
    while (t.isLogicalExpression(first) && !first.loc) first = first.left;
    const start = label?.value?.node.loc?.start;
    // Coverage tools count a `?:` that has a position as the user's.
    if (start && !t.isConditionalExpression(first))
      first.loc ??= { start, end: start } as types.SourceLocation;
    return test;
  }
}

function testSharedBy(rows: Row[], index: number): Test | undefined {
  const [first, ...others] = rows.flatMap(({ labels }) => labels.map(({ tests }) => tests[index]));
  return first && others.every((test) => test && isSameTest(first, test)) ? first : undefined;
}

/**
 * The fields that several arms test and that are read whichever arm hits. One is, if an arm begins with it,
 * and each arm before that one reads it on the way to its hit, before any code of the user's.
 */
function fieldsAlwaysRead(rows: Row[]): Field[] {
  const reading = rows.flatMap(({ labels }) =>
    labels.map(({ tests }) => {
      const end = tests.findIndex(({ kind }) => /^(?:any|not|constraint|evaluate)$/.test(kind));
      const plain = end < 0 ? tests : tests.slice(0, end);
      return plain.map((test) =>
        test.kind === "present" && !test.isRead ? undefined : test.field,
      );
    }),
  );
  const found = new Set<Field>();
  let common = reading[0] ?? [];
  for (const fields of reading) {
    if (fields[0] && common.includes(fields[0])) found.add(fields[0]);
    common = common.filter((field) => fields.includes(field));
  }
  return [...found].filter((field) => reading.filter((each) => each.includes(field)).length > 1);
}
