import type { types } from "@babel/core";
import { ASSIGNMENT_RANK } from "../../operators/precedence.ts";
import { operatorOf } from "../../3-lower/core/callee.ts";
import { commonFormOf } from "./common-forms.ts";
import { ghost, point, type Ghost, type Piece } from "./edits.ts";
import { CALL_RANK, fit, NAME_RANK, rankNeededAt, rankOf, type Fragment } from "./fragments.ts";
import { generate, type PartPrinter } from "./uncommon-forms.ts";
import { spanOfLoc, type Separator } from "./layout.ts";

export interface PrintContext {
  t: typeof types;
  code: string;
  /** The user's own text for a node, if it is to be copied. */
  copyOf(node: types.Node): Fragment | undefined;
  /** What stood around the operator before this operand, to go around the comma instead. */
  separatorBefore?(operand: types.Node): Separator | undefined;
}

/** Prints a tree on one line, except for the parts that are still as the user wrote them: those are copied. */
export function print(root: types.Node, around: PrintContext): Fragment {
  return new Printer(around).fragmentOf(root);
}

class Printer implements PartPrinter {
  readonly t: typeof types;
  readonly code: string;
  private readonly around: PrintContext;

  constructor(around: PrintContext) {
    this.t = around.t;
    this.code = around.code;
    this.around = around;
  }

  fragmentOf(node: types.Node): Fragment {
    return this.ownTextOf(node) ?? this.written(node);
  }

  ownTextOf(node: types.Node): Fragment | undefined {
    const { type, loc } = node;
    const isFromSource = loc && isCopyable(this.t, node);
    const copied = isFromSource && this.around.copyOf(node);
    if (copied) return copied;
    if (node.extra?.pieces) return { pieces: node.extra.pieces as Piece[], rank: CALL_RANK };
    if (type === "ParenthesizedExpression" && node.extra?.ghosts) return this.printWithGhosts(node);
    const operator = type === "Identifier" && operatorOf(node);
    if (operator)
      return {
        pieces: [{ kind: "name", text: node.name, ...spanOfLoc(operator) }],
        rank: NAME_RANK,
      };
    if (type === "CallExpression" && operatorOf(node.callee))
      return placed(node, this.printCall(node));
    const isPlaced = isFromSource || (loc && type === "SwitchCase");
    return isPlaced && type !== "Identifier" ? placed(node, this.written(node)) : undefined;
  }

  private written(node: types.Node): Fragment {
    const form = commonFormOf(node);
    if (!form) return generate(node, this);
    const pieces = form.flatMap((part) => {
      if (typeof part === "string") return part;
      const [child, key] = part;
      const fragment = this.fragmentOf(child);
      return this.t.isExpression(child)
        ? fit(fragment, rankNeededAt(node, key, child))
        : fragment.pieces;
    });
    return { pieces: pieces.reduce(append, []), rank: rankOf(node) };
  }

  /** TypeScript looks through parentheses for the place of an error, so each start has a point. */
  private printWithGhosts({ expression, extra }: types.ParenthesizedExpression): Fragment {
    const { beside, after, operands } = extra?.ghosts as Ghosts;
    const [first, last] = operands.map(({ loc }) => loc);
    const open = first ? ["(", point(first.start.index)] : ["("];
    const close = last ? [point(last.end.index), ")"] : [")"];
    const test = [...open, ...this.fragmentOf(expression).pieces, ...beside.map(ghost), ...close];
    return { pieces: after ? [...open, ...test, ghost(after), ...close] : test, rank: NAME_RANK };
  }

  private printCall({ callee, arguments: operands }: types.CallExpression): Fragment {
    const { t, around } = this;
    const pieces = [...fit(this.fragmentOf(callee), CALL_RANK), "("];
    operands.forEach((argument, index) => {
      // A lazy operand stands in a function, and one that is needed again in an assignment.
      const thunk =
        t.isArrowFunctionExpression(argument) && !argument.loc ? argument.body : undefined;
      const operand =
        thunk ?? (t.isAssignmentExpression(argument) && !argument.loc ? argument.right : argument);
      const { before = "", after = " " } = (index > 0 && around.separatorBefore?.(operand)) || {};
      if (index > 0) pieces.push(`${before},${after}`);
      if (thunk?.loc) pieces.push(point(thunk.loc.start.index));
      for (const piece of fit(this.fragmentOf(argument), ASSIGNMENT_RANK)) pieces.push(piece);
    });
    pieces.push(")");
    return { pieces, rank: CALL_RANK };
  }
}

/** Glue that follows glue becomes one piece, and so one stretch of the map. */
function append(pieces: Piece[], piece: Piece): Piece[] {
  const isJoined = typeof piece === "string" && typeof pieces.at(-1) === "string";
  pieces.push(isJoined ? pieces.pop() + piece : piece);
  return pieces;
}

function placed({ loc, type }: types.Node, { pieces, rank }: Fragment): Fragment {
  if (!loc) return { pieces, rank };
  const end = type.endsWith("Expression") ? [point(loc.end.index)] : [];
  return { pieces: [point(loc.start.index), ...pieces, ...end], rank };
}

/** Text for the type checker around a test: `((test beside) after)`. */
export interface Ghosts {
  beside: Ghost[];
  after?: string;
  operands: types.Node[];
}

/** An expression that is printed as these pieces, which must hold together as a call does. */
export function asExpression(pieces: Piece[]): types.Expression {
  return { type: "NullLiteral", extra: { pieces } };
}

export function withGhosts(expression: types.Expression, ghosts: Ghosts): types.Expression {
  return { type: "ParenthesizedExpression", expression, extra: { ghosts } };
}

/** The generator looks inside the other kinds of node, to print what is around them. */
function isCopyable(t: typeof types, node: types.Node): boolean {
  return t.isExpression(node) || t.isStatement(node) || t.isObjectMember(node) || t.isJSXText(node);
}
