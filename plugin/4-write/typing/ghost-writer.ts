import type { types } from "@babel/core";
import { constantOf, isGlobal } from "../../2-analyze/constants.ts";
import { isReference, mayDiscriminate, subjectOfTypeof } from "../../2-analyze/references.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import type { WarningOptions } from "../../2-analyze/warnings/warnings.ts";
import type { Loc } from "../../3-lower/core/editor.ts";
import type { Request } from "../../3-lower/core/lowering.ts";
import { unwrapped } from "../../operators/directives.ts";
import { UNARY_RANK } from "../../operators/precedence.ts";
import type { Ghost } from "../text/edits.ts";
import { spanOfLoc } from "../text/layout.ts";
import type { Ghosts } from "../text/printer.ts";
import { nativeTestOf } from "./native-tests.ts";
import { spelled, withOptionalLink } from "./spelling.ts";

/** The one variable through which ghosts reach the runtime's `CheckerHelpers`. */
export const HELPERS = "__infix";

export function helperNamed(t: typeof types, name: string): types.Expression {
  return t.memberExpression(t.identifier(HELPERS), t.identifier(name));
}

export interface CheckOptions extends WarningOptions {
  /** `false` leaves out all that operators tell the type checker, but what `is` tells as a type guard. */
  narrow: boolean;
  /** Set where no editor will ask about an operator. The types are the same, and found sooner. */
  isUnseen?: boolean;
  /** Adds the echoes and the questions, by which an editor helps to write our syntax. The types are the same. */
  isInEditor?: boolean;
  /** Also marks each operator that JavaScript's own could replace. */
  isSurvey?: boolean;
}

/** Past this many, a list is left to `among`: a chain of comparisons is slow to check. */
const MOST_COMPARISONS = 32;

/** The condition `(call, instead) after`, where `instead` takes the place of the call's result. */
interface Narrowing {
  instead?: string;
  after?: string;
}

/** TypeScript's own complaint about this comparison is shown at the literal. */
export function probeOf(subject: string, node: types.Node, literal: string): Ghost[] {
  return reportedAt(node, `${HELPERS}.asText(${subject}) === ${literal}`);
}

export function reportedAt({ loc }: { loc?: Loc | null }, text: string): Ghost[] {
  return [", void (", { text, role: "probe", at: spanOfLoc(loc as Loc) }, ")"];
}

/** Writes the ghosts of one operator. */
export class GhostWriter {
  private readonly t: typeof types;
  private readonly scope: Scope;
  private readonly options: CheckOptions;
  private readonly operands: Request["operands"];

  constructor({ lowering, site, operands }: Request, options: CheckOptions) {
    this.t = lowering.t;
    this.scope = site.scope;
    this.options = options;
    this.operands = operands;
  }

  write(
    name: string,
    call: types.CallExpression,
    asked: Ghost[],
  ): Omit<Ghosts, "operands"> | undefined {
    const [left, right] = this.operands;
    const isSwapped =
      name === "equ" && !this.isSubject(left) && (this.isSubject(right) || this.isText(left));
    const [subject, other] = isSwapped ? [right, left] : [left, right];
    const candidates = name === "elem" ? this.elementsOf(other) : [other];
    const narrowing =
      this.options.narrow && this.isSubject(subject)
        ? this.narrowing(name, subject, candidates, call)
        : undefined;
    const probes = this.options.strict
      ? candidates.flatMap((candidate) => this.probe(subject, candidate))
      : [];
    probes.push(...asked);
    if (!narrowing && probes.length === 0) return undefined;
    const unnarrowed = name === "is" ? this.again(call) : probes.length > 0 && `${HELPERS}.maybe`;
    const instead = narrowing?.instead ?? unnarrowed;
    return { beside: [...probes, ...(instead ? [`, ${instead}`] : [])], after: narrowing?.after };
  }

  private narrowing(
    name: string,
    subject: types.Expression,
    candidates: types.Expression[],
    call: types.CallExpression,
  ): Narrowing | undefined {
    if (name === "is") return this.is(subject, call);
    if (candidates.length > 0 && candidates.length <= MOST_COMPARISONS)
      return this.equalsOneOf(subject, candidates);
    const operands = `${this.text(withOptionalLink(subject))}, ${this.text(this.operands[1])}`;
    return {
      instead: `${HELPERS}.within(${operands})`,
      after: ` && ${HELPERS}.among(${operands})`,
    };
  }

  private is(subject: types.Expression, call: types.CallExpression): Narrowing | undefined {
    const { t, scope } = this;
    const constraint = this.operands[1];
    const native = nativeTestOf(t, subject, constraint, scope);
    if (native) return { instead: spelled(t, native, 0) };
    if (isGlobal(constraint, "Array", scope))
      return { instead: `(${HELPERS}.isArray(${this.text(withOptionalLink(subject))}, 0))` };
    return withOptionalLink(subject) === subject ? undefined : { instead: this.again(call) };
  }

  private again({ callee }: types.CallExpression): string {
    const [value, constraint] = this.operands;
    const subject = this.options.narrow ? withOptionalLink(value) : value;
    return `(${this.text(callee)}(${this.text(subject)}, ${this.text(constraint)}))`;
  }

  private equalsOneOf(subject: types.Expression, candidates: types.Expression[]): Narrowing {
    const a = this.text(subject);
    const others = candidates
      .filter((node) => !this.isNullish(node))
      .map((node) => this.text(node));
    const tests = [
      ...(others.length < candidates.length ? [`${a} == null`] : []),
      ...others.map((b) => `${a} === ${b}`),
    ].map((test) => ` || ${test}`);
    const areLiterals = candidates.every((node) => this.isText(node) || this.isNullish(node));
    if (others.length === 0 || (areLiterals && subjectOfTypeof(subject)))
      return { instead: tests.shift()?.slice(" || ".length), after: tests.join("") };

    const b = others.length > 1 ? `${HELPERS}.oneOf(${others.join(", ")})` : others[0];
    // No type guard reaches what was destructured beside its argument.
    const isDestructured = subject.type === "Identifier" && mayDiscriminate(subject, this.scope);
    if (!isDestructured) {
      const none = `(${HELPERS}.noneIfText(${this.text(withOptionalLink(subject))}, ${b}))`;
      return { instead: none, after: tests.join("") };
    }
    const unlessString = areLiterals ? "" : ` || (${HELPERS}.stopIfString(${b}), ${HELPERS}.maybe)`;
    return {
      after: ` && (typeof ${a} !== "string" && ${a} != null${unlessString})${tests.join("")}`,
    };
  }

  private probe(subject: types.Expression, literal: types.Expression): Ghost[] {
    if (!literal.loc || !this.isText(literal)) return [];
    return probeOf(this.text(subject), literal, this.text(literal));
  }

  /** The elements of a list, or none unless all are written out. */
  private elementsOf(list: types.Node): types.Expression[] {
    const { t } = this;
    const array = unwrapped(list);
    const elements = t.isArrayExpression(array) ? array.elements : [];
    return elements.every((element) => t.isExpression(element)) ? elements : [];
  }

  private isSubject(node: types.Node): boolean {
    return isReference(subjectOfTypeof(node) ?? node);
  }

  private isText(node: types.Node): boolean {
    return unwrapped(node) === node && typeof constantOf(node, this.scope)?.value === "string";
  }

  private isNullish(node: types.Node): boolean {
    return node.type === "NullLiteral" || isGlobal(node, "undefined", this.scope);
  }

  private text(node: types.Node): string {
    return spelled(this.t, node, UNARY_RANK);
  }
}
