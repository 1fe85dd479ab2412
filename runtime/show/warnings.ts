import { refuse } from "./refuse.ts";

export type WarningHandler = (message: string) => void;

// Kept on the global object, so that every copy of the runtime reports to the same handler.
const HANDLER = /* @__PURE__ */ Symbol.for("fp-equal.macro/warningHandler");

type HandlerHost = { [HANDLER]?: WarningHandler | undefined };

export function warningHandler(): WarningHandler | undefined {
  return (globalThis as HandlerHost)[HANDLER];
}

/**
 * Sets the function that hears of warnings, such as an operand of `===u` that is not a number.
 * Returns a function that restores the previous handler.
 *
 * @example
 * const restore = onWarning(console.warn);
 * isNumEqu("12abc", 12); // false, and warns: "12abc" is not a number
 * restore();
 */
export function onWarning(handler: WarningHandler | undefined): () => void {
  if (handler !== undefined && typeof handler !== "function") {
    refuse("onWarning takes a function", handler);
  }
  const previous = warningHandler();
  (globalThis as HandlerHost)[HANDLER] = handler;
  return () => {
    (globalThis as HandlerHost)[HANDLER] = previous;
  };
}
