import type { types as t } from "@babel/core";
import { CompileError } from "../source/compile-error.ts";
import { checkFields, refusingAt } from "./fields.ts";
import { GRAMMAR_FIELDS, grammarOf, type Operator } from "./operator.ts";
import type { OperatorScope } from "./scope.ts";

/** A call of the macro's `infix`, `infix.enable` or `infix.disable`. */
export interface Directive {
  kind: "declare" | "enable" | "disable";
  call: t.CallExpression;
  /** For `export infix(…)`, which needs no import. */
  isExported?: boolean;
}

const DECLARATION_FORM = 'infix("⋅", dot, { cls: "mul" })';

/** The scope that holds after a directive. The parser and the lowering both follow it. */
export function applyDirective(scope: OperatorScope, directive: Directive): OperatorScope {
  const { kind, call } = directive;
  if (kind === "declare") {
    const operator = declaredOperator(scope, directive);
    return scope.withOperator(operator.name, operator);
  }
  const key = literalValue(call.arguments[0]);
  if (typeof key !== "string" || call.arguments.length !== 1) {
    throw new CompileError(`infix.${kind} takes one string literal.`, call.loc?.start);
  }
  return refusingAt(call.loc?.start, `Cannot ${kind}: `, () =>
    scope.switched(key, kind === "enable" ? "on" : "off"),
  );
}

export function declaredOperator(scope: OperatorScope, { call, isExported }: Directive): Operator {
  const [nameNode, implementation, optionsNode, ...extra] = call.arguments;
  const name = literalValue(nameNode);
  const hasFunction = implementation && implementation.type !== "SpreadElement";
  if (typeof name !== "string" || !hasFunction || extra.length > 0) {
    throw new CompileError(
      `infix takes a string literal, a function and optional options: ${DECLARATION_FORM}.`,
      call.loc?.start,
    );
  }
  const options = optionsNode ? literalOptions(optionsNode) : {};
  return refusingAt(call.loc?.start, `Cannot declare "${name}": `, () => {
    checkFields(options, GRAMMAR_FIELDS, isExported ? ["cls"] : []);
    return {
      kind: "operator",
      name,
      origin: `line ${call.loc?.start.line}`,
      ...grammarOf(name, options, (other) => scope.operator(other)?.entry),
      implementation: { kind: "declared", at: call.start as number },
    };
  });
}

function literalOptions(node: t.Node): Record<string, unknown> {
  const refuse = (at: t.Node): never => {
    throw new CompileError(
      `The options of infix are read while compiling, so write them as literals: ${DECLARATION_FORM}.`,
      at.loc?.start,
    );
  };
  const object = unwrapped(node);
  if (object.type !== "ObjectExpression") return refuse(object);
  return Object.fromEntries(
    object.properties.map((property) => {
      if (!("value" in property) || property.computed) return refuse(property);
      return [staticName(property.key), literalValue(property.value) ?? refuse(property.value)];
    }),
  );
}

/** The name in a property key or an import specifier. */
export function staticName(node: t.Node): string {
  if (node.type === "Identifier") return node.name;
  // Babel 7 keeps a bigint as it is written, which may be in another base.
  return String(node.type === "BigIntLiteral" ? BigInt(node.value) : literalValue(node));
}

/** Reads Babel's literals and ESTree's alike: ESLint's Babel parser asks for the second kind. */
export function literalValue(given: t.Node | null | undefined): unknown {
  const node = given && unwrapped(given);
  if (node?.type === "TemplateLiteral") {
    return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
  }
  return node?.type.endsWith("Literal") && "value" in node ? node.value : undefined;
}

/** The `name` of `object.name` or `object["name"]`. */
export function propertyName({
  computed,
  property,
}: t.MemberExpression | t.OptionalMemberExpression): string | undefined {
  const name = computed ? literalValue(property) : property.type === "Identifier" && property.name;
  return typeof name === "string" ? name : undefined;
}

/** The expression inside `as const`, `satisfies` and parentheses. */
export function unwrapped(node: t.Node): t.Node {
  const isWrapper = /^(?:TSAs|TSSatisfies|Parenthesized|TypeCast)Expression$/.test(node.type);
  return isWrapper ? unwrapped((node as t.TSAsExpression).expression) : node;
}
