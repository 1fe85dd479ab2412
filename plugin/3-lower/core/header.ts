import type { types as t } from "@babel/core";

/** Comments that tools read only at the top of a file, and licences. */
const PRAGMA =
  /^!|^\/\s*<|@(?:jsx|flow|noflow|ts-nocheck|ts-check|license|preserve|file|format|prettier|jest-|vitest-)|eslint-disable(?!-)|ignore file/;

/** Of the comments before a file's first statement, how many are about the file and not about it. */
export function headerLength(statement: t.Node): number {
  const comments = statement.leadingComments ?? [];
  const isHeader = (comment: t.Comment, index: number): boolean => {
    const next = (comments[index + 1] ?? statement).loc;
    const standsApart = comment.loc && next && next.start.line > comment.loc.end.line + 1;
    return standsApart || PRAGMA.test(comment.value);
  };
  return comments.findLastIndex(isHeader) + 1;
}

/** Takes the file's header off its first statement, so that others can go between the two. */
export function takeHeader({ body: [first], directives }: t.Program): t.Comment[] {
  if (!first?.leadingComments) return [];
  const header = first.leadingComments.splice(0, headerLength(first));
  // Babel also hangs these comments on the directive before them, and would print them there.
  const directive = directives.at(-1);
  const staying = new Set(first.leadingComments);
  if (directive)
    directive.trailingComments = directive.trailingComments?.filter(
      (comment) => !staying.has(comment),
    );
  return header;
}
