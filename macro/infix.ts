import type { InfixOptions } from "../plugin/operators/options.ts";

export interface Infix {
  /**
   * Declares an operator, from this statement to the end of its block.
   *
   * @example
   * infix("⋅", dot, { cls: "mul" });
   * const length = Math.sqrt(v ⋅ v);
   */
  (name: string, implementation: (...operands: never[]) => unknown, options?: InfixOptions): void;
  /** Turns on a hint key, an operator or a sub-op, to the end of the block. */
  enable(key: string): void;
  /** Turns off a hint key, an operator or a sub-op, to the end of the block. */
  disable(key: string): void;
}

function notCompiled(): never {
  throw new Error(
    'infix works only in compiled code, and this file was not compiled. Add "fp-equal.macro/plugin" to the plugins of your Babel config, or run the file with `fp-equal run`.',
  );
}

/** Declares operators in a source file, and turns them on and off. It needs the compiler. */
export const infix: Infix = /* @__PURE__ */ Object.assign(() => notCompiled(), {
  enable: notCompiled,
  disable: notCompiled,
});
