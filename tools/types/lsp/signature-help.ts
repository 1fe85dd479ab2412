import { cursorAt, offsetNear } from "./cursor.ts";
import type { Feature } from "./protocol.ts";
import type { View } from "./view.ts";

/** Brackets, and the comments and strings in which they do not count. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[()]/g;
const CALLEE_END = /(?:[\p{ID_Continue}$)\]!]|[^=\s]>|\?\.)$/u;

/** In `f(a equ b)`, TypeScript would describe the call of `equ`. The user is writing that of `f`. */
export const signatureHelp: Feature = ({ params, ask }, view) => {
  const offset = cursorAt(view, params.position)?.offset ?? offsetNear(view, params.position);
  const open = parenthesesOpenAt(view, offset);
  const isOwnCall = (at: number): boolean =>
    view.isCopied(at) &&
    CALLEE_END.test(view.output.slice({ start: Math.max(at - 2, 0), end: at }));
  const generated = open.slice(open.findLastIndex(isOwnCall) + 1).find((at) => !view.isCopied(at));
  return ask({ ...params, position: view.output.positionAt(generated ?? offset) });
};

/** The parentheses left open since the start of the outermost replacement around an offset of the output. */
function parenthesesOpenAt(view: View, end: number): number[] {
  const starts: number[] = [];
  for (const { edge, output } of view.segments) {
    if (output.start >= end) break;
    if (edge === "start") starts.push(output.start);
    else if (edge === "end") starts.pop();
  }
  const start = starts[0] ?? end;
  const open: number[] = [];
  for (const { 0: token, index } of view.output.slice({ start, end }).matchAll(TOKEN)) {
    if (token === "(") open.push(start + index);
    else if (token === ")") open.pop();
  }
  return open;
}
