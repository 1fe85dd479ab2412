import { types as t, type NodePath } from "@babel/core";
import { CompileError } from "../../plugin/compile-error.ts";
import { isStable } from "../../plugin/lower/expand.ts";
import { JAVASCRIPT_RANKS, OR_RANK } from "../../plugin/operators/precedence.ts";
import {
  armsOf,
  readLabel,
  readMatch,
  type Arm,
  type MatchHead,
  type MatchLabel,
} from "../../plugin/syntax/tree.ts";
import { renderApplication } from "./application.ts";
import type { Rendering } from "./context.ts";
import { copy, point, type Piece, type Span } from "./edits.ts";
import { asArgument, fit, NAME_RANK, SEQUENCE_RANK, type Fragment } from "./fragments.ts";
import {
  commentsIn,
  indentAt,
  lineEndOf,
  outerSpan,
  spanOf,
  spanOfLoc,
  startsLine,
} from "./layout.ts";
import { buildAt } from "./replace.ts";

type MatchPath = NodePath<t.SwitchStatement>;

const MOST_ARMS_TO_EJECT = 1000;

interface Topic {
  /** The left operand of each test. */
  topic: Fragment;
  /** A statement that evaluates it before the tests. */
  declaration?: Piece[];
  source: Span;
}

/**
 * A `match` becomes a chain of `if`s. Where the topic needs a constant, the braces of the `match`
 * stay as its block. Otherwise they go, and the arms move out by one level.
 */
export function renderMatch(rendering: Rendering, path: MatchPath, head: MatchHead): void {
  const { code, edits } = rendering;
  const { marks } = head;
  const arms = armsOf(path.node);
  if (rendering.purpose === "eject" && arms.length > MOST_ARMS_TO_EJECT) {
    throw new CompileError(
      `As a chain of \`if\`s, a \`match\` of ${arms.length} arms is too deep for parsers. Split it into ones of at most ${MOST_ARMS_TO_EJECT}.`,
      path.node.discriminant.loc?.start,
    );
  }
  const whole = { start: marks.keyword, end: path.node.end as number };
  const { topic, declaration, source } = topicOf(rendering, path, head);
  const headComments =
    commentsIn(code, { start: marks.keyword, end: source.start }) +
    commentsIn(code, { start: source.end, end: marks.brace });

  const firstArm = arms[0]?.cases[0]?.start ?? whole.end - 1;
  let cursor = marks.brace + 1;
  const chain = arms.flatMap((arm, index) => {
    const gap = rendering.textOf({ start: cursor, end: arm.cases[0]?.start as number });
    // After a body that closes on a line of its own, `else` goes on that line.
    const cuddles =
      rendering.purpose === "eject" && gap.trim() === "" && startsLine(code, cursor - 1);
    const before = index === 0 ? "" : `${cuddles ? " " : gap}else `;
    cursor = arm.body.end as number;
    return [
      ...(rendering.purpose === "lint" ? [point(arm.cases[0]?.start as number)] : []),
      before,
      ...renderArmHead(rendering, { path, head, topic }, arm),
      copy(spanOf(arm.body)),
    ];
  });
  const leading = rendering.textOf({ start: marks.brace + 1, end: firstArm });
  const trailing = arms.length > 0 ? rendering.textOf({ start: cursor, end: whole.end - 1 }) : "";
  const blame =
    typeof head.operator === "object"
      ? spanOfLoc(head.operator.loc)
      : { start: marks.colon, end: marks.close };

  const staysBlock = declaration || !path.inList || rendering.purpose !== "eject";
  if (staysBlock) {
    const gap =
      startsLine(code, firstArm) && arms.length > 0
        ? lineEndOf(code) + indentAt(code, firstArm)
        : " ";
    const opening = declaration ? [gap, ...declaration, ";"] : [];
    const closing = rendering.purpose === "lint" ? closingForLinter(path) : ["}"];
    return edits.replace(
      whole,
      [headComments, "{", ...opening, leading, ...chain, trailing, ...closing],
      blame,
    );
  }
  const columns = startsLine(code, firstArm)
    ? indentAt(code, firstArm).length - indentAt(code, whole.start).length
    : 0;
  const last = /\/\/.*\s*$/.test(trailing)
    ? trailing.replace(/\r?\n[ \t]*$/, endOfLineAfter(code, whole))
    : trailing.trimEnd();
  const pieces = [leading.trimStart(), ...chain, last];
  edits.replace(
    whole,
    [headComments, { kind: "outdent", columns: Math.max(columns, 0), pieces }],
    blame,
  );
}

/** A block that is all of a `case` would be expected at the indentation of the `case`. */
function closingForLinter(path: MatchPath): Piece[] {
  const statement = readMatch(path.node)?.topicName ? path.parentPath : path;
  return [point((path.node.end as number) - 1), statement.parentPath?.isSwitchCase() ? "};" : "}"];
}

/** A line comment before the closing brace must not swallow what follows the brace. */
function endOfLineAfter(code: string, { end }: Span): string {
  return /^[ \t]*(?:\r?\n|$)/.test(code.slice(end, end + 200)) ? "" : lineEndOf(code);
}

function topicOf(rendering: Rendering, path: MatchPath, { topicName }: MatchHead): Topic {
  const { discriminant, cases } = path.node;
  if (topicName) {
    const source = spanOf(path.getPrevSibling().node);
    return { topic: { pieces: [topicName], rank: NAME_RANK }, declaration: [copy(source)], source };
  }
  const value = rendering.fragmentOf(discriminant);
  const source = outerSpan(rendering.code, discriminant);
  const inConstant = (): Topic => {
    const name = rendering.names.next("topic");
    const declaration = [`const ${name} = `, ...asArgument(value)];
    return { topic: { pieces: [name], rank: NAME_RANK }, declaration, source };
  };
  if (rendering.purpose === "lint") {
    // A fault in the topic is reported where it is written, so the tests repeat it only as glue.
    const glue = { pieces: [rendering.textOf(spanOf(discriminant))], rank: value.rank };
    return mayBeReadAgain(rendering, path) ? { ...inConstant(), topic: glue } : inConstant();
  }
  if (!cases.some((label) => readLabel(label)?.isGuard === false)) {
    return {
      topic: value,
      declaration: fit(value, t.isCallExpression(discriminant) ? 0 : Infinity),
      source,
    };
  }
  // Tested by its own name, the topic is narrowed in the arms.
  return mayBeReadAgain(rendering, path) ? { topic: value, source } : inConstant();
}

function mayBeReadAgain(
  { purpose }: Rendering,
  { node: { discriminant, cases }, scope }: MatchPath,
): boolean {
  if (isStable(discriminant, scope)) return true;
  const isPath = (node: t.Node): boolean =>
    t.isMemberExpression(node) || t.isOptionalMemberExpression(node)
      ? !node.computed && isPath(node.object)
      : t.isIdentifier(node) || t.isThisExpression(node);
  if (purpose !== "eject") return isPath(discriminant);

  // A getter would run for each label, and a label could assign to a variable.
  const binding = t.isIdentifier(discriminant) && scope.getBinding(discriminant.name);
  if (!binding || binding.kind === "module") return false;
  const isInLabel = ({ start }: t.Node): boolean =>
    cases.some(
      ({ test }) =>
        test &&
        (test.start as number) <= (start as number) &&
        (start as number) < (test.end as number),
    );
  // A variable from outside the function is shared with its other calls, which a label may make.
  const owner = scope.getFunctionParent();
  const isOwn = binding.scope.getFunctionParent() === owner;
  return binding.constantViolations.every(
    (assignment) =>
      isOwn && assignment.scope.getFunctionParent() === owner && !isInLabel(assignment.node),
  );
}

function renderArmHead(
  rendering: Rendering,
  match: { path: MatchPath; head: MatchHead; topic: Fragment },
  { cases, labels, body }: Arm,
): Piece[] {
  const { code } = rendering;
  // Under a label, `default` does not look to a linter like an `else` or a lone block of the user's.
  if (labels.length === 0 && rendering.purpose === "lint") {
    return [`${rendering.names.next("otherwise")}: `];
  }
  const pieces: Piece[] = [];
  let cursor = cases[0]?.start as number;
  for (const label of labels) {
    const span = outerSpan(code, label.test as t.Expression);
    const gap = { start: cursor, end: span.start };
    const space = rendering.textOf(gap).includes("\n")
      ? lineEndOf(code) + indentAt(code, span.start) + "  "
      : " ";
    const test = renderTest(rendering, match, label);
    pieces.push(pieces.length > 0 ? ` ||${space}` : "if (", commentsIn(code, gap));
    pieces.push(...fit(test, labels.length > 1 ? OR_RANK : SEQUENCE_RANK));
    cursor = span.end;
  }
  const rest = commentsIn(code, { start: cursor, end: body.start as number });
  return [...pieces, labels.length > 0 ? ") " : "", rest];
}

function renderTest(
  rendering: Rendering,
  { path, head: { operator }, topic }: { path: MatchPath; head: MatchHead; topic: Fragment },
  label: t.SwitchCase,
): Fragment {
  const value = rendering.fragmentOf(label.test as t.Expression);
  if ((readLabel(label) as MatchLabel).isGuard) return value;
  if (typeof operator === "object") {
    return buildAt(rendering, path, (place) =>
      renderApplication(rendering, place, operator, [topic, value]),
    );
  }
  const rank = JAVASCRIPT_RANKS.get(operator) as number;
  return { pieces: [...fit(topic, rank), ` ${operator} `, ...fit(value, rank + 1)], rank };
}
