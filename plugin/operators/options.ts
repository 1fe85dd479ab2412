/** A precedence class, as in Perl's XS::Parse::Infix. Listed loosest first. */
export type OperatorClass =
  | "low"
  | "logicalOrLow"
  | "logicalAndLow"
  | "assign"
  | "pipe"
  | "logicalOr"
  | "logicalAnd"
  | "equality"
  | "relation"
  | "match"
  | "ordering"
  | "range"
  | "add"
  | "mul"
  | "pow"
  | "high";

/**
 * How `a OP b OP c` groups. `chain` reads as `a OP b && b OP c`, with `b` evaluated once.
 * `list` makes one call with all the operands. `none` asks for parentheses.
 */
export type Associativity = "left" | "right" | "none" | "chain" | "list";

/** The options of `infix(name, fn, options)`, which a config file takes too. */
export interface InfixOptions {
  /** The precedence class. In a source file it defaults to `match`. */
  cls?: OperatorClass;
  /** Overrides the associativity of the class. */
  assoc?: Associativity;
  /** Puts the operator on a level just above this JavaScript or registered operator. */
  tighterThan?: string;
  /** Puts the operator on a level just below this JavaScript or registered operator. */
  looserThan?: string;
  /** Passes the right operand as a function, to be evaluated on demand. */
  lazy?: boolean;
}
