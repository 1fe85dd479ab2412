import type { types } from "@babel/core";
import type { InfixContext, SubOpContext } from "./config-types.ts";
import { ofType, oneOf, Refusal, type FieldRule } from "./fields.ts";
import type { Terms } from "./links.ts";
import { faultOfName } from "./names.ts";
import type { Associativity, InfixOptions, OperatorClass } from "./options.ts";
import { RUNTIME, STD } from "./package-names.ts";
import {
  ASSOCIATIVITIES,
  CLASS_NAMES,
  classDefaults,
  javascriptLevel,
  levelBeside,
  NEGATABLE_CLASSES,
  type Level,
} from "./precedence.ts";

// Operators travel inside the tree, which Babel may clone field by field. So they hold only plain
// data and functions, and a user's `hookdata` stays inside those functions.

/** What operators and sub-ops share. */
export interface Switchable {
  name: string;
  /** Where it was registered, for messages. */
  origin: string;
  hintKey?: string | undefined;
  permits?: ((filename: string | undefined) => boolean) | undefined;
}

export type Expand<Context> = (context: Omit<Context, "hookdata">) => types.Expression;

export type Implementation =
  /** `from` is a package specifier or an absolute path. */
  | { kind: "call"; from: string; name: string }
  | { kind: "newOp"; expand: Expand<InfixContext> }
  /** `at` is the index of the `infix(...)` call in the source. */
  | { kind: "declared"; at: number }
  /** `name` and `link` are those under which the module exports it, and `at` is the index of the import. */
  | { kind: "imported"; from: string; name: string; link: string; at: number }
  /** The `or` of patterns, which has no function. */
  | { kind: "alternatives" };

export interface Grammar {
  cls: OperatorClass;
  level: Level;
  assoc: Associativity;
  lazy: boolean;
  /** Whether its author gave it a class of tests. The default class says nothing about its result. */
  isTest: boolean;
  terms: Terms;
}

export interface Operator extends Switchable, Grammar {
  kind: "operator";
  implementation: Implementation;
  negated?: boolean;
  /** The name of the operator whose negation this is. */
  negates?: string;
  trailingNot?: boolean | undefined;
}

export interface SubOp extends Switchable {
  kind: "subOp";
  arity: number | undefined;
  expand: Expand<SubOpContext>;
  check(node: types.Expression): types.Expression;
}

export const GRAMMAR_FIELDS: Record<keyof InfixOptions, FieldRule> = {
  cls: oneOf(CLASS_NAMES),
  assoc: oneOf(ASSOCIATIVITIES),
  tighterThan: ofType("string"),
  looserThan: ofType("string"),
  lazy: ofType("boolean"),
};

/** What makes an operator the negation of `base`. */
export function negationOf(
  base: Operator,
): Pick<Operator, "implementation" | "lazy" | "negated" | "negates"> {
  const { implementation, lazy, negated, name } = base;
  return { implementation, lazy, negated: !negated, negates: name };
}

export type FindOperator = (
  name: string,
) => (Pick<Operator, "level"> & Partial<Operator>) | undefined;

export function checkName(name: string): void {
  const fault = faultOfName(name);
  if (fault) throw new Refusal(`${fault}; choose another name`);
}

/** Works out how an operator parses, from options whose fields have been checked. */
export function grammarOf(name: string, options: InfixOptions, find: FindOperator): Grammar {
  checkName(name);
  const { cls = "match", lazy = false } = options;
  const defaults = classDefaults(cls);
  const assoc = options.assoc ?? defaults.assoc;
  if (lazy && assoc === "chain") {
    throw new Refusal(
      "a chain evaluates each operand once, so it cannot be lazy; drop one of them",
    );
  }
  const isTest = options.cls !== undefined && NEGATABLE_CLASSES.includes(cls);
  const anchors = anchorsOf(options, find);
  const terms = {
    cls,
    assoc: assoc === defaults.assoc ? undefined : assoc,
    lazy,
    anchors: anchors.map(({ side, name, level }) => ({ side, name, path: level.path })),
  };
  return {
    cls,
    assoc,
    lazy,
    isTest,
    terms,
    level: relativeLevel(options, anchors) ?? defaults.level,
  };
}

interface Anchor {
  side: "tighterThan" | "looserThan";
  /** For an imported operator, the name that its module gave it. */
  name: string;
  level: Level;
}

function anchorsOf(options: InfixOptions, find: FindOperator): Anchor[] {
  return (["tighterThan", "looserThan"] as const).flatMap((side) => {
    const written = options[side];
    if (written === undefined) return [];
    const { level = javascriptLevel(written), implementation } = find(written) ?? {};
    const name = implementation?.kind === "imported" ? implementation.name : written;
    if (level) return { side, name, level };
    throw new Refusal(
      `${side} names "${written}", which is neither a JavaScript binary operator nor one registered earlier`,
    );
  });
}

function relativeLevel(options: InfixOptions, anchors: Anchor[]): Level | undefined {
  const [below, above] = ["tighterThan", "looserThan"].map(
    (wanted) => anchors.find(({ side }) => side === wanted)?.level,
  );
  if (below && above && below.rank >= above.rank) {
    throw new Refusal(
      `no level is both tighter than "${options.tighterThan}" and looser than "${options.looserThan}"`,
    );
  }
  // With two anchors, start from the finer one: a step from the coarser could pass it.
  const anchor = below && above ? (above.gap < below.gap ? above : below) : (below ?? above);
  if (!anchor) return undefined;
  const level = levelBeside(anchor, anchor === below ? "tighter" : "looser");
  if (level) return level;
  throw new Refusal("too many levels are placed one beside the other; start from another operator");
}

/** The name of the runtime's function that the operator calls, or else an empty string. */
export function runtimeFunctionOf({ implementation, lazy }: Operator): string {
  return implementation.kind === "call" && implementation.from === RUNTIME && !lazy
    ? implementation.name
    : "";
}

/** The name of a standard operator that is imported from its own module, or else an empty string. */
export function standardNameOf({ implementation }: Operator): string {
  return implementation.kind === "imported" && implementation.from === STD
    ? implementation.name
    : "";
}

/** `a or b` in a pattern, where no operator has that name. It is tighter than `is`, and looser than a range. */
export const OR: Operator = {
  kind: "operator",
  name: "or",
  origin: "patterns",
  cls: "logicalOr",
  level: { rank: 7.6875, gap: 0, path: "or" },
  assoc: "left",
  lazy: false,
  isTest: true,
  terms: { cls: "logicalOr", anchors: [] },
  implementation: { kind: "alternatives" },
};
