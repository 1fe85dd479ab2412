import type { types } from "@babel/core";
import { partsOf, type MatchHead } from "../../1-parse/tree.ts";
import { isStable } from "../../2-analyze/scope.ts";
import type { Match, MatchPlace } from "../../3-lower/match/statement.ts";
import { isLoweredPattern } from "../../3-lower/patterns.ts";
import { copy, type Piece, type Span } from "../text/edits.ts";
import { asArgument, fit } from "../text/fragments.ts";
import { outerSpan, spanOf } from "../text/layout.ts";
import { isReference, subjectOfTypeof } from "../typing/references.ts";
import type { Rendering } from "./rendering.ts";

export interface Topic extends Pick<Match, "topic" | "constant"> {
  /** A statement that evaluates it before the tests. */
  declaration?: Piece[];
  source: Span;
}

/** Tested by its own name, a topic is narrowed in the arms. So it goes into a constant only if it must. */
export function topicOf(rendering: Rendering, place: MatchPlace, { topicName }: MatchHead): Topic {
  const { code, lowering, text } = rendering;
  const { t, purpose } = lowering;
  const { discriminant, cases } = place.node;
  if (topicName) {
    const source = spanOf((place.parent?.node as types.BlockStatement).body[0] as types.Node);
    return { topic: () => t.identifier(topicName), declaration: [copy(source)], source };
  }
  const value = text.fragmentOf(discriminant);
  const source = outerSpan(code, discriminant);
  const inConstant = (): Topic => {
    const constant = lowering.names.next("topic");
    const declaration = [`const ${constant} = `, ...asArgument(value)];
    return { topic: () => t.identifier(constant), constant, declaration, source };
  };
  const topic = (): types.Expression => discriminant;
  if (purpose === "lint") {
    // A fault in the topic is reported where it is written, so the tests repeat it only as glue.
    const glue = (): types.Expression => t.cloneNode(discriminant, true, true);
    return mayBeReadAgain(rendering, place) ? { ...inConstant(), topic: glue } : inConstant();
  }
  if (!cases.some((label) => partsOf(label).value))
    return {
      topic,
      declaration: fit(value, t.isCallExpression(discriminant) ? 0 : Infinity),
      source,
    };
  return mayBeReadAgain(rendering, place) ? { topic, source } : inConstant();
}

export function mayBeReadAgain(
  { lowering: { t, purpose }, trusted }: Rendering,
  { node: { discriminant, cases }, scope }: MatchPlace,
): boolean {
  if (isStable(discriminant, scope)) return true;
  const isPath = isReference(subjectOfTypeof(discriminant) ?? discriminant);
  if (purpose !== "eject") return isPath;
  // To the types, a field holds still.
  if (trusted && isPath && cases.every(({ test }) => !test || !mayRunCode(t, test))) return true;

  // A getter would run for each label, and a label could assign to a variable.
  const binding = discriminant.type === "Identifier" && scope.getBinding(discriminant.name);
  if (!binding || binding.kind === "import") return false;
  const isInLabel = ({ start }: types.Node): boolean =>
    cases.some(
      ({ test }) =>
        test &&
        (test.start as number) <= (start as number) &&
        (start as number) < (test.end as number),
    );
  // A variable from outside the function is shared with its other calls, which a label may make.
  const owner = scope.functionScope;
  const isOwn = binding.scope.functionScope === owner;
  return binding.changes.every(
    (change) => isOwn && change.scope.functionScope === owner && !isInLabel(change.node),
  );
}

function mayRunCode(t: typeof types, label: types.Node): boolean {
  let mayRun = false;
  t.traverseFast(label, (node) => {
    const isOurs = isLoweredPattern(node);
    mayRun ||= !isOurs && /Call|New|Tagged|Assignment|Update|Await|Yield/.test(node.type);
    mayRun ||= t.isUnaryExpression(node, { operator: "delete" });
  });
  return mayRun;
}
