/**
 * For compiled code, as its module loads: fails unless an imported operator is there. Its export's name holds
 * its precedence, and CommonJS and test runners give `undefined` for a missing export.
 *
 * @internal
 */
export function linkOperator(read: () => unknown, operator: string, from: string): void {
  try {
    if (read() !== undefined) return;
  } catch {
    // The export is there, and an import cycle has not let its module run yet.
    return;
  }
  throw new SyntaxError(
    `The module "${from}" exports no operator \`${operator}\`. In the import, state the options of its declaration, as fp-equal check shows. If the two modules import each other, declare the operator in a third.`,
  );
}
