/** A place in a source file, as Babel counts: lines from 1, columns and indices from 0. */
export interface Position {
  line: number;
  column: number;
  index: number;
}

/** A fault in the user's source. It is shaped like Babel's own, so that hosts can place it. */
export class CompileError extends SyntaxError {
  readonly reason: string;
  readonly loc: Position;

  constructor(reason: string, at: Position | undefined, options?: ErrorOptions) {
    // A node that another plugin made has no position.
    const { line, column, index } = at ?? { line: 1, column: 0, index: 0 };
    super(`${reason} (${line}:${column})`, options);
    this.reason = reason;
    this.loc = { line, column, index };
  }
}

/** A fault in a config file, or in the function given in its place. */
export class ConfigError extends Error {
  override name = "ConfigError";
}

export function messageOf(error: unknown): string {
  return (error as Error | undefined)?.message ?? String(error);
}
