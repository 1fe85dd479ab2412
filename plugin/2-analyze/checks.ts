import type { types as t } from "@babel/core";
import { readNaming } from "../1-parse/pattern-tree.ts";
import { usesOf, type OperatorUse } from "../1-parse/tree.ts";
import { unwrapped } from "../operators/directives.ts";
import { runtimeFunctionOf, standardNameOf, type SubOp } from "../operators/operator.ts";
import { CompileError } from "../source/compile-error.ts";
import { boundaryOf } from "./boundary.ts";
import { hasType, type Place } from "./place.ts";

// Faults that only a file's bindings, or a construct's place, can show.

export function checkUnambiguous(
  { scope }: Place,
  { ambiguous, spelling, loc }: OperatorUse,
): void {
  if (!ambiguous || !scope.getBinding("u")) return;
  const [plain, call] = [
    spelling.slice(0, -1),
    spelling.startsWith("!") ? "!isNumEqu" : "isNumEqu",
  ];
  throw new CompileError(
    `\`${spelling}\` is ambiguous here, because a variable \`u\` is in scope. To compare with the variable, write \`a ${plain} u …\`. ` +
      `For the operator, write \`${call}(a, …)\`, imported from "fp-equal.macro", or name the operand first: \`a ${spelling} b\`.`,
    loc.start,
  );
}

export function checkNotInLazyOperand(place: Place): void {
  const boundary = boundaryOf(place);
  if (boundary.kind !== "lazy") return;
  const keyword = place.node.type === "AwaitExpression" ? "await" : "yield";
  throw new CompileError(
    `\`${keyword}\` cannot stand in the right operand of \`${boundary.operator}\`, which is lazy and becomes a function. Put its result in a variable first.`,
    place.node.loc?.start,
  );
}

export function checkSubOpCall(call: t.CallExpression, { name, arity }: SubOp): void {
  const remedy = `To call the ordinary function, write \`(0, ${name})(…)\`.`;
  const spread = call.arguments.find((argument) => /^(?:Spread|ArgumentP)/.test(argument.type));
  if (spread) {
    throw new CompileError(
      `The sub-op \`${name}\` is expanded while compiling, so it cannot take a spread. List the arguments. ${remedy}`,
      spread.loc?.start,
    );
  }
  if (arity !== undefined && arity !== call.arguments.length) {
    throw new CompileError(
      `The sub-op \`${name}\` takes ${arity} argument${arity === 1 ? "" : "s"}, not ${call.arguments.length}. ${remedy}`,
      call.loc?.start,
    );
  }
}

export function checkNotOverRange({ right }: t.ForInStatement): void {
  const [use] = usesOf(right) ?? [];
  if (!use || !standardNameOf(use.operator).startsWith("..")) return;
  const reason =
    "`for…in` would give the names of this range's fields. To count, write `of` for `in`.";
  throw new CompileError(reason, right.loc?.start);
}

export function checkAtTop({ node, parent }: Place): void {
  if (hasType(parent, "Program")) return;
  const reason =
    "Operators are imported and exported only at a module's top level. Move this statement there.";
  throw new CompileError(reason, node.loc?.start);
}

/** What the older forms of a pattern accept with a warning, a `match` with no operator refuses. */
export function checkNoTrap({ node, parent }: Place): void {
  const refuse = (reason: string): never => {
    throw new CompileError(reason, node.loc?.start);
  };
  if (
    (node.type === "BinaryExpression" || node.type === "LogicalExpression") &&
    /^\|\|?$/.test(node.operator)
  )
    refuse(
      `In a pattern, write \`a or b\` for alternatives. To test for the value of \`a ${node.operator} b\`, put that in a constant first.`,
    );
  if (node.type === "Identifier" && hasType(parent, "ObjectProperty") && parent.node.shorthand)
    refuse(
      `Write \`{ const ${node.name} }\` to bind the field, or \`{ ${node.name}: ${node.name} }\` to test it against the variable.`,
    );
  if (node.type === "ArrayExpression" && node.elements.includes(null))
    refuse("A pattern has no holes. Write `_` for any element.");
  if (node.type === "SequenceExpression")
    refuse("A label has one pattern. For alternatives write `a or b`, and for a list `[a, b]`.");
}

const CONDITION = /^(?:[<>]=?|[=!]==?|&&|!|in|instanceof)$/;

/** A condition as a whole label is compared with the topic, and so never hits unless that is a boolean. */
export function checkNotCondition(label: Place, topic: Place): void {
  const node = unwrapped(label.node);
  const [use] = usesOf(node) ?? [];
  const isCondition = use
    ? runtimeFunctionOf(use.operator) !== ""
    : "operator" in node && CONDITION.test(node.operator);
  if (!isCondition || unwrapped(topic.node).type === "BooleanLiteral") return;
  throw new CompileError(
    "A label is a pattern, and this is a condition. Write `case if (condition)`, or `case (const n) if (n > 1)`. To compare with its value, put that in a constant first.",
    node.loc?.start,
  );
}

/** For an `or`, a name or a rest that no pattern has taken. */
export function misplaced({ node }: Place): CompileError {
  const naming = readNaming(node);
  const reason = !naming
    ? '`or` joins the alternatives of a pattern, as in `x is "a" or "b"`, and this is no pattern. Write `||`, or declare an operator `or`.'
    : naming.id
      ? "`const` binds a name only in the patterns of a `match` that has no operator, outside `or`, spreads and calls: `match (value) { case ({ const id }) => id }`."
      : "`...` alone stands only in the pattern of an array, as in `x is [1, ...]`. Here, give it something to spread.";
  return new CompileError(reason, usesOf(node)?.[0].loc.start ?? node.loc?.start);
}
