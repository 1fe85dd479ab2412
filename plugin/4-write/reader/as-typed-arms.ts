import type { types } from "@babel/core";
import { partsOfLabel } from "../../1-parse/match-tree.ts";
import type { Arm, Label, Match } from "../../2-analyze/match.ts";
import { hasStructure } from "../../2-analyze/pattern.ts";
import { nodeAt } from "../../2-analyze/place.ts";
import { isReference, subjectOfTypeof } from "../../2-analyze/references.ts";
import type { Loc } from "../../3-lower/core/editor.ts";
import { literalOf } from "../../3-lower/core/nodes.ts";
import { calleeOf } from "../../3-lower/expressions/apply.ts";
import { ASSIGNMENT_RANK, UNARY_RANK } from "../../operators/precedence.ts";
import { CompileError } from "../../source/compile-error.ts";
import { copy, ghost, type Piece } from "../text/edits.ts";
import { asArgument } from "../text/fragments.ts";
import { commentsIn, outerSpan, spanOf } from "../text/layout.ts";
import { asExpression } from "../text/printer.ts";
import { bindingsOf, declarationOf } from "../typing/bound-names.ts";
import { askForCases } from "../typing/cases-left.ts";
import { askIfLeft, asStatement, Coverage, MOST_PLAIN_LABELS } from "../typing/coverage.ts";
import { helperCall } from "../typing/descriptions.ts";
import { Echoes } from "../typing/echoes.ts";
import { HELPERS } from "../typing/ghost-writer.ts";
import { isRepeatable, spelled } from "../typing/spelling.ts";
import { frameOf } from "./arms.ts";
import { inFunction } from "./in-function.ts";
import type { Rendering } from "./rendering.ts";
import { mayDependOnNames, narrowingsOf, typedTopic } from "./typed-topic.ts";

// A `match` on patterns, for a type checker or a linter. It is never run. Each arm is a block that
// declares its names with the types that `Coverage` finds, and narrows the topic's variables to them:
//
//     const pattern = …, kept = H.keep(topic, pattern);
//     if (H.maybe) { const url = kept["url"]; if (H.like(action, kept) && GUARD) return RESULT; throw 0; }
//
// No flow of control leaves such a block for the next, so no arm waits on the narrowing of another.

/**
 * With `is`, a chain of JavaScript's own tests is exact for labels without parts, `Number` aside, and for
 * constants in one field. It is kept there, since its result is typed as that of `?:` is.
 */
export function hasTypedArms({ lowering, options }: Rendering, match: Match): boolean {
  const { operator, test, labels, discriminant } = match;
  if (!lowering.target.isInspected) return false;
  if (!operator) return true;
  if (test !== "is" || !options?.narrow || options.isSurvey) return false;
  const isFlat = (label: Label): boolean =>
    labels.length <= MOST_PLAIN_LABELS &&
    discriminant?.parts.get(label)?.kind === "value" &&
    discriminant.isSole;
  return labels.some((label) => {
    const { pattern } = label;
    if (pattern?.kind === "leaf") return pattern.name === "Number";
    return pattern && hasStructure(pattern) && !isFlat(label);
  });
}

const MOST_ARMS_TO_CHECK = 1000;

export function renderTypedArms(rendering: Rendering, match: Match): void {
  const { operator, arms, topic } = match;
  if (rendering.options && !operator && arms.length > MOST_ARMS_TO_CHECK) {
    throw new CompileError(
      `A \`match\` of ${arms.length} arms is too long for TypeScript to follow. Split it into ones of at most ${MOST_ARMS_TO_CHECK}.`,
      topic.node.loc?.start,
    );
  }
  new TypedArms(rendering, match).render();
}

class TypedArms {
  private readonly rendering: Rendering;
  private readonly match: Match;
  private readonly t: typeof types;
  /** The constant that holds the topic, and the label of the block around the arms. */
  private readonly subject: string;
  private readonly exit: string;
  /** A constant that holds the topic with its type parameter, which `subject` may have lost. */
  private readonly original: string;
  private readonly coverage: Coverage;
  /** The topic as the arms name it. */
  private readonly narrowed: types.Expression;

  constructor(rendering: Rendering, match: Match) {
    const { lowering, warnings, options, isTypeScript } = rendering;
    const { t, names } = lowering;
    this.rendering = rendering;
    this.match = match;
    this.t = t;
    this.subject = names.next("topic");
    this.exit = names.next("arms");
    this.original = names.next("original");
    this.narrowed = match.name ? t.identifier(match.name.text) : nodeAt(match.topic);
    const refusesStrings = Boolean(match.operator && options?.strict);
    const copyOf = (node: types.Node): Piece[] => this.copyOf(node);
    this.coverage = new Coverage(
      { t, names, isTypeScript, copyOf, warnings, refusesStrings },
      this.subject,
      match.labels,
    );
  }

  render(): void {
    const { rendering, match, t, subject, exit, coverage, narrowed } = this;
    const { code, lowering, text, warnings, options } = rendering;
    const { place, isValue, name, arms, labels, hasDefault, marks } = match;
    const isCircular = !name && mayDependOnNames(lowering, match);
    const value = typedTopic(rendering, narrowed, (node) =>
      name ? [name.text] : this.copyOf(node),
    );
    const mayRepeat = options && !isCircular && isReference(narrowed);
    const { comments, trailing, whole } = frameOf(code, match);
    const pieces = [
      comments,
      ...(name ? [copy(spanOf(name.declaration.node)), "; "] : []),
      `const ${subject} = `,
      ...(isCircular ? helperCall("declared", ["() => (", ...value, ")"]) : value),
      "; ",
      ...(labels.some(({ pattern }) => pattern?.variable ?? pattern?.literal?.rest)
        ? [
            ghost(
              `const ${this.original} = ${mayRepeat ? spelled(t, narrowed, ASSIGNMENT_RANK) : subject}; `,
            ),
          ]
        : []),
      ...(options?.isInEditor ? this.echoes() : []),
      ghost(coverage.opening() + (isValue ? "" : `${exit}: { `)),
      ...arms.flatMap((arm, index) => this.arm(arm, arms[index - 1])),
      commentsIn(code, { start: whole.end - 1 - trailing.length, end: whole.end }),
    ];
    const mayBeNarrower = isCircular || labels.some((label) => !label.value);
    const current =
      mayBeNarrower && isRepeatable(t, narrowed)
        ? typedTopic(rendering, narrowed, (node) => [spelled(t, node, ASSIGNMENT_RANK)]).join("")
        : subject;
    // With NaN, a statement would go on and not throw, so there `Number` does not cover `number`.
    const missed = coverage.missed(isValue ? "miss" : "leave", current);
    if (options?.isInEditor)
      pieces.push(...asStatement(askForCases(match, coverage.missed("miss", current))));

    const blame = { start: marks.keyword, end: marks.keyword + "match".length };
    if (!isValue) {
      const rest = this.narrowTo(coverage.left()).map((test) => `if (!${test}) throw 0; `);
      const ending = hasDefault
        ? "throw 0;"
        : `${rest.join("")}switch (${HELPERS}.isLeft(${missed})) { case false: throw 0; }`;
      return text.edits.replace(whole, ["{ ", ...pieces, ghost(`${ending} }`), " }"], blame);
    }
    const isAsked = !hasDefault && warnings && options?.narrow;
    const ending = [...(isAsked ? asStatement(askIfLeft(match, missed)) : []), ghost("throw 0;")];
    const loc = { start: { index: blame.start }, end: { index: blame.end } } as Loc;
    const call = inFunction(rendering, match, [...pieces, ...ending]);
    lowering.editor.replace(place, asExpression(call), loc);
  }

  private echoes(): Piece[] {
    const { code, lowering, text } = this.rendering;
    const { place, operator, labels } = this.match;
    const echoes = new Echoes(this.t, code, this.subject);
    // No arm calls `is`, and an editor needs something to show for it.
    const callee =
      typeof operator === "object" &&
      lowering.temporaries.at(place, (site) => calleeOf(lowering, site, operator));
    return [
      ...(callee
        ? ["void ", ...text.fragmentOf(callee).pieces, ghost(`(${HELPERS}.anything, null); `)]
        : []),
      ...labels.flatMap(({ pattern }) => asStatement(pattern ? echoes.ofPattern(pattern) : [])),
    ];
  }

  private arm(arm: Arm, before: Arm | undefined): Piece[] {
    const { rendering, match, t, coverage } = this;
    const { code, lowering } = rendering;
    const { labels, body } = arm;
    const start = before ? outerSpan(code, before.body.node).end : match.marks.brace;
    const comments = commentsIn(code, { start, end: arm.start });
    const action = this.actionOf(arm);
    if (labels.length === 0) {
      const left = lowering.names.next("left");
      const condition = [`${HELPERS}.maybe`, ...this.narrowTo(left)].join(" && ");
      const opening = `const ${left} = ${coverage.left()}; if (${condition}) { `;
      return [comments, ghost(opening), ...action, ghost(" } ")];
    }
    const added = labels.map((label) => ({ label, ...coverage.add(label) }));
    const bindings = added.map(({ label: { pattern }, kept }) =>
      pattern ? bindingsOf(t, pattern, kept, this.original) : [],
    );
    const conditions = added.flatMap(({ label, kept }, index): Piece[] => {
      const own = labels.length > 1 && label.guard && rendering.options ? bindings[index] : [];
      const tests = [
        `${HELPERS}.maybe`,
        ...this.nativeTestsOf(label),
        ...this.narrowTo(kept),
        ...(own ?? []).map(({ id, value }) => `${HELPERS}.like(${id.name}, ${value})`),
      ];
      return [
        ghost(`${index > 0 ? " || " : ""}${tests.join(" && ")}`),
        ...this.guardOf(label, " && "),
      ];
    });
    // What a lone condition rules out is known to the later arms.
    const [only] = labels;
    if (labels.length === 1 && only && !only.value) {
      const narrowing = this.narrowTo(added[0]?.kept as string).map(
        (test) => `if (!${test}) throw 0; `,
      );
      return [
        comments,
        ghost(narrowing.join("")),
        "if (",
        ...this.guardOf(only, ""),
        ") { ",
        ...action,
        ghost(" } "),
      ];
    }
    const last = partsOfLabel((labels.at(-1) as Label).syntax).at(-1)?.node as types.Node;
    return [
      comments,
      ...added.flatMap(({ outside }) => outside),
      ghost(`if (${HELPERS}.maybe) { `),
      ...added.flatMap(({ inside }) => inside),
      ...arm.names.flatMap(({ text }) =>
        declarationOf(bindings.flat().filter(({ id }) => id.name === text)),
      ),
      "if (",
      ...conditions,
      ") { ",
      commentsIn(code, { start: spanOf(last).end, end: spanOf(body.node).start }),
      ...action,
      ghost(" } throw 0; } "),
      ...labels
        .flatMap((label) => (label.guard ? [] : this.nativeTestsOf(label)))
        .map((test) => ghost(`if ${test} throw 0; `)),
    ];
  }

  /** Only `===` narrows the `x` of `typeof x`, and what was destructured beside the topic. */
  private nativeTestsOf({ pattern }: Label): string[] {
    const { t, narrowed, match } = this;
    const isNarrowed = this.rendering.options && isReference(subjectOfTypeof(narrowed) ?? narrowed);
    if (!pattern || !isNarrowed || match.labels.length > MOST_PLAIN_LABELS) return [];
    const topic = spelled(t, narrowed, UNARY_RANK);
    const tests = (pattern.kind === "Any" ? pattern.parts : [pattern]).map(
      (part) =>
        part.kind === "value" && `${topic} === ${spelled(t, literalOf(t, part.value), UNARY_RANK)}`,
    );
    return tests.every(Boolean) ? [`(${tests.join(" || ")})`] : [];
  }

  private guardOf({ guard }: Label, joint: string): Piece[] {
    return guard ? [`${joint}(`, ...this.rendering.text.fragmentOf(nodeAt(guard)).pieces, ")"] : [];
  }

  private actionOf({ body: { node } }: Arm): Piece[] {
    const body = copy(spanOf(node));
    if (!this.match.isValue) return [body, ghost(` break ${this.exit};`)];
    return this.t.isThrowStatement(node) ? [body, ";"] : ["return (", body, ");"];
  }

  private narrowTo(model: string): string[] {
    return this.rendering.options ? narrowingsOf(this.t, this.narrowed, model) : [];
  }

  private copyOf(node: types.Node): Piece[] {
    return asArgument(this.rendering.text.fragmentOf(node));
  }
}
