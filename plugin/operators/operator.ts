import type { types } from "@babel/core";
import type { InfixContext, SubOpContext } from "./config-types.ts";
import { ofType, oneOf, Refusal, type FieldRule } from "./fields.ts";
import { faultOfName } from "./names.ts";
import type { Associativity, InfixOptions, OperatorClass } from "./options.ts";
import { RUNTIME } from "./package-names.ts";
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
  | { kind: "declared"; at: number };

export interface Grammar {
  cls: OperatorClass;
  level: Level;
  assoc: Associativity;
  lazy: boolean;
  /** Whether its author gave it a class of tests. The default class says nothing about its result. */
  isTest: boolean;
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

type FindOperator = (name: string) => Operator | undefined;

/** Works out how an operator parses, from options whose fields have been checked. */
export function grammarOf(name: string, options: InfixOptions, find: FindOperator): Grammar {
  const fault = faultOfName(name);
  if (fault) throw new Refusal(`${fault}; choose another name`);
  const { cls = "match", lazy = false } = options;
  const defaults = classDefaults(cls);
  const assoc = options.assoc ?? defaults.assoc;
  if (lazy && assoc === "chain") {
    throw new Refusal(
      "a chain evaluates each operand once, so it cannot be lazy; drop one of them",
    );
  }
  const isTest = options.cls !== undefined && NEGATABLE_CLASSES.includes(cls);
  return { cls, assoc, lazy, isTest, level: relativeLevel(options, find) ?? defaults.level };
}

function relativeLevel(options: InfixOptions, find: FindOperator): Level | undefined {
  const [below, above] = (["tighterThan", "looserThan"] as const).map((field) => {
    const name = options[field];
    if (name === undefined) return undefined;
    const level = javascriptLevel(name) ?? find(name)?.level;
    if (level) return level;
    throw new Refusal(
      `${field} names "${name}", which is neither a JavaScript binary operator nor one registered earlier`,
    );
  });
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
