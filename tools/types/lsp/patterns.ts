import type { types as t } from "@babel/core";
import {
  babelTypes,
  displayPath,
  parseSource,
  spanOf,
  MatchTree,
  PatternTree,
  Tree,
} from "../../../plugin/compiler.ts";
import { placesEditedBy } from "./edits.ts";
import { askAtCursor } from "./navigation.ts";
import { pathOf, type Exchange, type WorkspaceEdit } from "./protocol.ts";
import type { View } from "./view.ts";

// A rename reaches a pattern through the type of its topic. Where that is `unknown`, say, the rename passes
// the pattern by, and it may then fail to match with no error.

const MEMBER = /\((?:property|method|accessor|getter|setter)\) /;
const MOST_LISTED = 10;

/** Tells the user where a pattern still has the old name of a property, or the old text of a string. */
export async function warnOfPatterns(
  edit: WorkspaceEdit,
  exchange: Exchange,
  origin: View | undefined,
): Promise<void> {
  const [target, hover] = await Promise.all([
    askAtCursor(exchange, origin, "textDocument/prepareRename"),
    askAtCursor(exchange, origin, "textDocument/hover"),
  ]);
  const name: string | undefined = target?.placeholder;
  if (!name) return;
  const description: string = hover?.contents?.value ?? "";
  const isMember = MEMBER.test(description);
  // A variable, a function or a type is renamed in patterns as it is anywhere else.
  if (!isMember && description.includes(` ${name}`)) return;

  const edited = placesEditedBy(edit);
  const places = exchange.viewOf.all().flatMap((view) => {
    const { code, filename } = view.input;
    if (!code.includes(name)) return [];
    const { file } = parseSource(view.input);
    // A syntax error may hide a pattern anywhere.
    if (!file) return displayPath(filename);
    const starts = edited
      .filter(({ uri }) => pathOf(uri) === filename)
      .map(({ range }) => view.source.offsetAt(range.start));
    return patternsIn(file)
      .flatMap((pattern) => mentionsIn(pattern, name, isMember))
      .map((node) => spanOf(node))
      .filter(({ start, end }) => !starts.some((at) => start <= at && at < end))
      .map(({ start }) => view.source.positionAt(start))
      .map(({ line, character }) => `${displayPath(filename)}:${line + 1}:${character + 1}`);
  });
  const left = [...new Set(places)];
  if (left.length === 0) return;
  const more = left.length > MOST_LISTED ? ` and ${left.length - MOST_LISTED} more` : "";
  exchange.warn(
    `The types do not tie every pattern to what you renamed. Check \`${name}\` at ${left.slice(0, MOST_LISTED).join(", ")}${more}.`,
  );
}

/** Right operands and labels. */
function patternsIn(file: t.Node): t.Node[] {
  const patterns: t.Node[] = [];
  babelTypes().traverseFast(file, (node) => {
    patterns.push(...(Tree.readRun(node)?.operands.slice(1) ?? []));
    for (const { labels } of MatchTree.readMatch(node)?.arms ?? [])
      patterns.push(...labels.flatMap(({ value }) => value?.node ?? []));
  });
  return patterns;
}

function mentionsIn(pattern: t.Node, name: string, isKey: boolean): t.Node[] {
  const { isIdentifier, isStringLiteral, traverseFast } = babelTypes();
  const found: t.Node[] = [];
  traverseFast(pattern, (node) => {
    if (!isKey && isStringLiteral(node, { value: name })) found.push(node);
    if (!isKey || node.type !== "ObjectProperty") return;
    const { key, computed } = node;
    if (isStringLiteral(key, { value: name }) || (!computed && isIdentifier(key, { name })))
      found.push(
        node.shorthand || PatternTree.readNaming(node.value)?.id?.start === key.start ? node : key,
      );
  });
  return found;
}
