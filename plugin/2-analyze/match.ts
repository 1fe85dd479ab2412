import type { types as t } from "@babel/core";
import { MOST_LEVELS } from "../1-parse/depth.ts";
import {
  partsOfLabel,
  readMatch,
  type ArmSyntax,
  type LabelSyntax,
  type MatchHead,
  type MatchSyntax,
} from "../1-parse/match-tree.ts";
import { isNegated } from "../1-parse/tree.ts";
import { runtimeFunctionOf } from "../operators/operator.ts";
import { CompileError } from "../source/compile-error.ts";
import { checkNotCondition } from "./checks.ts";
import { constantOf, type Primitive } from "./constants.ts";
import { mayRunCode } from "./effects.ts";
import { analyzeArmNames, analyzeTopicName, type Name, type TopicName } from "./names.ts";
import { unknownPartsOf, type Pattern } from "./pattern.ts";
import { childOf, hasType, insideCasts, type Place } from "./place.ts";
import type { Patterns } from "./read-pattern.ts";
import { isReference } from "./references.ts";
import type { Scope } from "./scope.ts";
import type { SourceFile } from "./source-file.ts";

/** A `match`, with all that its writers need to know of it. `nodeAt` gives a part as it is lowered. */
export interface Match extends MatchHead {
  /** The statement or the expression. */
  place: Place;
  /** The scope of its labels. */
  scope: Scope;
  topic: Place<t.Expression>;
  name: TopicName | undefined;
  arms: Arm[];
  /** The labels of all its arms. */
  labels: Label[];
  hasDefault: boolean;
  /** JavaScript's operator or the runtime's function by which a label hits. Empty for any other, and for a negation. */
  test: string;
  /** Whether an arm has a `break` that belongs to a loop or a `switch` around the `match`. */
  hasFreeBreak: boolean;
  /** Whether a label or a guard may change what the topic's expression gives. */
  labelsMayRunCode: boolean;
  /** Set if its operator compares values, as `switch` does. */
  asSwitch: AsSwitch | undefined;
  /** The field by which most of its patterns differ. */
  discriminant: Discriminant | undefined;
}

export interface Arm extends Pick<ArmSyntax, "heads"> {
  start: number;
  labels: Label[];
  /** What its labels bind. */
  names: Name[];
  body: Place<t.Statement>;
  result: Place<t.Expression> | undefined;
}

export interface Label {
  syntax: LabelSyntax;
  value: Place<t.Expression> | undefined;
  guard: Place<t.Expression> | undefined;
  /** The value, if the operator is `is` or there is none. */
  pattern: Pattern | undefined;
  /** For a label with no guard: its value, or the elements of the list that it writes out. */
  candidates: Place<t.Expression>[];
  /** The values that it hits, if they are all constant and it has no guard. */
  constants: Primitive[] | undefined;
}

/** How `switch` could stand for the operator. */
interface Comparison {
  /** For any but `identity`, it is `===` only between two strings or two numbers. */
  compares: "identity" | "text" | "numbers";
  takesLists?: boolean;
}

export interface AsSwitch extends Comparison {
  /** The leading arms whose labels are all constant. */
  constantArms: Arm[];
  /** Whether each label can be a `case` as it stands, and each arm can end in a `break`. */
  isWhole: boolean;
}

export interface Discriminant {
  key: string;
  /** What it must be, for each label that can test it before its other fields. */
  parts: Map<Label, Pattern>;
  /** Whether each pattern without a guard tests this field alone. */
  isSole: boolean;
}

const COMPARISONS: Record<string, Comparison> = {
  "===": { compares: "identity" },
  is: { compares: "identity" },
  equ: { compares: "text" },
  isNumEqu: { compares: "numbers" },
  elem: { compares: "text", takesLists: true },
  elemNum: { compares: "numbers", takesLists: true },
};

export function analyzeMatch(file: SourceFile, patterns: Patterns, place: Place): Match {
  const syntax = readMatch(place.node) as MatchSyntax;
  const { operator, isValue, marks, declaration } = syntax;
  if (isValue && syntax.arms.length > MOST_LEVELS) {
    throw new CompileError(
      `A \`match\` that gives a value can have ${MOST_LEVELS} arms, and this one has ${syntax.arms.length}. Split it, or write it as a statement.`,
      place.node.loc?.start,
    );
  }
  const name = declaration && analyzeTopicName(file, place, file.placeOf(declaration));
  const topic = name?.value ?? file.placeOf(syntax.topic);
  const called =
    typeof operator === "object" ? runtimeFunctionOf(operator.operator) : (operator ?? "is");
  const test = typeof operator === "object" && isNegated(operator) ? "" : called;
  const comparison = COMPARISONS[test];

  const labelOf = (label: LabelSyntax): Label => {
    const [value, guard] = [label.value, label.guard].map(
      (part) => part && file.placeOf(part.node),
    );
    if (value && !operator) checkNotCondition(value, topic);
    const pattern = value && called === "is" ? patterns.at(value) : undefined;
    const given = !value || guard ? [] : comparison?.takesLists ? elementsOf(value) : [value];
    const constants = given.map((each) => each && constantOf(each.node, each.scope));
    const isConstant = constants.length > 0 && constants.every(Boolean);
    return {
      syntax: label,
      value,
      guard,
      pattern,
      candidates: given.filter((each) => each !== null),
      constants: isConstant ? constants.map((constant) => constant?.value) : undefined,
    };
  };
  const arms = syntax.arms.map(({ heads, body, result, ...arm }) => {
    const labels = arm.labels.map(labelOf);
    return {
      start: heads[0].start as number,
      heads,
      labels,
      names: operator ? [] : analyzeArmNames(file, place, labels),
      body: file.placeOf(body),
      result: result && file.placeOf(result),
    };
  });
  const labels = arms.flatMap((arm) => arm.labels);
  const hasFreeBreak = !isValue && file.isLeftByBreak(place);
  return {
    place,
    scope: topic.scope,
    operator,
    isValue,
    marks,
    topic,
    name,
    arms,
    labels,
    hasDefault: arms.at(-1)?.labels.length === 0,
    test,
    hasFreeBreak,
    labelsMayRunCode: labels.some((label) =>
      partsOfLabel(label.syntax).some(({ node }) => mayRunCode(file.t, node)),
    ),
    asSwitch: comparison && asSwitch(comparison, arms, hasFreeBreak),
    discriminant: operator && test === "is" ? discriminantOf(labels) : undefined,
  };
}

/** The elements of a list that is written out. A hole is null. */
function elementsOf(value: Place): (Place<t.Expression> | null)[] {
  const list = insideCasts(value);
  if (!hasType(list, "ArrayExpression")) return [];
  return list.node.elements.map((element, index) => element && childOf(list, "elements", index));
}

function asSwitch(comparison: Comparison, arms: Arm[], hasFreeBreak: boolean): AsSwitch {
  const end = arms.findIndex(
    ({ labels }) => labels.length === 0 || !labels.every(({ constants }) => constants),
  );
  const labels = arms.flatMap((arm) => arm.labels);
  const areCases =
    !comparison.takesLists && labels.length > 0 && !labels.some(({ guard }) => guard);
  const constantArms = arms.slice(0, end < 0 ? arms.length : end);
  return { ...comparison, constantArms, isWhole: areCases && !hasFreeBreak };
}

function discriminantOf(labels: Label[]): Discriminant | undefined {
  const byKey = new Map<string, Map<Label, Pattern>>();
  for (const label of labels) {
    for (const [key, part] of earlyFieldsOf(label.pattern))
      byKey.set(key, (byKey.get(key) ?? new Map()).set(label, part));
  }
  const unguarded = labels.filter(({ pattern, guard }) => pattern?.literal && !guard);
  const candidates = [...byKey].map(([key, parts]) => {
    const testsItAlone = (label: Label): boolean =>
      parts.has(label) && label.pattern?.literal?.fields.length === 1;
    return { key, parts, isSole: unguarded.length > 0 && unguarded.every(testsItAlone) };
  });
  return (
    candidates.find(({ isSole }) => isSole) ??
    candidates.sort((a, b) => b.parts.size - a.parts.size)[0]
  );
}

/**
 * The fields that hold a constant, up to the first that may call the user's code. A reference such as
 * `Kind.Click` counts only in the first field: it may be a predicate, which relies on the fields before it.
 */
function earlyFieldsOf(pattern: Pattern | undefined): [key: string, part: Pattern][] {
  if (pattern?.kind !== "Shape" || !pattern.literal) return [];
  const { keys, parts } = pattern;
  const firstUnknown = parts.findIndex((part) => unknownPartsOf(part).length > 0);
  return parts.flatMap((part, index) => {
    const isEarly =
      part.kind === "value"
        ? firstUnknown < 0 || index < firstUnknown
        : index === 0 &&
          (part.kind === "unknown" || keys.length === 1) &&
          isReference(part.place.node);
    return isEarly ? [[keys[index] as string, part]] : [];
  });
}
