/** The option to turn on, so that a project writes at most its declarations. JavaScript is Babel's to write. */
export function emitOptionFor({
  noEmit,
  declaration,
  composite,
}: Partial<Record<"noEmit" | "declaration" | "composite", boolean>>):
  "emitDeclarationOnly" | "noEmit" {
  return !noEmit && (declaration || composite) ? "emitDeclarationOnly" : "noEmit";
}
