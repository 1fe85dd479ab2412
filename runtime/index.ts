export { All, Any, Maybe, Message, Not, Where } from "./constraints/combinators.ts";
export { ArrayOf, HashOf, Shape, Tuple } from "./constraints/containers.ts";
export { Enum } from "./constraints/enum.ts";
export { Exact } from "./constraints/exact.ts";
export { hasField, otherFields, readField } from "./constraints/fields.ts";
export { importedConstraint } from "./constraints/imported-constraint.ts";
export { Length } from "./constraints/length.ts";
export type { Checked } from "./constraints/narrowing.ts";
export { Int, Num, NumEq, NumGE, NumGT, NumLE, NumLT, NumRange } from "./constraints/numbers.ts";
export { openLiteral } from "./constraints/open-literal.ts";
export { tupleWithRest, wildcard } from "./constraints/patterns.ts";
export { ArrayRef, Callable, Can, Defined, HashRef, Isa } from "./constraints/references.ts";
export { MapOf, SetOf } from "./constraints/sets-and-maps.ts";
export { Str, StrEq, StrMatch } from "./constraints/strings.ts";
export type { Constraint, ConstraintLike, Infer } from "./constraints/types.ts";
export { equalBy, type EqualBy } from "./equal-by/index.ts";
export * from "./equality/index.ts";
export { add, div, expt, mod, mult, subt } from "./functions/arithmetic.ts";
export { applying, applyingTo, cutMethod, theMethod } from "./functions/calls.ts";
export * from "./functions/number-order.ts";
export { binaryOperator, unaryOperator } from "./functions/operators.ts";
export type { BinaryOperators, UnaryOperators } from "./functions/operator-types.ts";
export * from "./functions/string-order.ts";
export {
  regexMatch,
  regexSubstitute,
  stringLc,
  stringLcfirst,
  stringUc,
  stringUcfirst,
  stringify,
} from "./functions/strings.ts";
export { Equal, defineInterface, interfacesOf } from "./interfaces/define-interface.ts";
export { implement } from "./interfaces/implement.ts";
export type { Interface, InterfaceOptions } from "./interfaces/types.ts";
export { type JSONSchemaOptions, toJSONSchema, withJSONSchema } from "./json-schema/index.ts";
export { type Forced, type Lazy, force, lazy } from "./values/lazy.ts";
export { cons, cons as pair, list, nil, zipWith } from "./lists/list.ts";
export { first, rest } from "./lists/parts.ts";
export { stringToStream } from "./lists/string-to-stream.ts";
export type { List, MaybeLazy } from "./lists/types.ts";
export type { CheckerHelpers } from "./operators/checker-helpers.ts";
export type { Collection } from "./operators/collections.ts";
export { elem, elem as elemStr, elemNum } from "./operators/elem.ts";
export { equ, equ as isStrEqu } from "./operators/equ.ts";
export { isForeignInstance, ownTestOf } from "./constraints/instances.ts";
export { assertIs, failuresOf, is, testsByInstance } from "./operators/is.ts";
export { isNumEqu } from "./operators/is-num-equ.ts";
export { linkOperator } from "./operators/link.ts";
export { unmatched } from "./operators/unmatched.ts";
export { show } from "./show/show.ts";
export { type WarningHandler, onWarning } from "./show/warnings.ts";
