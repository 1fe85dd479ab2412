import type { types as t } from "@babel/core";
import type { Linter } from "eslint";
import {
  babelTypes,
  firstWhere,
  parseSource,
  type Rendered,
  type Source,
} from "../../../plugin/compiler.ts";
import type { Lines } from "../../shared/lines.ts";

const VERDICT = /(?<=complexity of )(\d+)(?=\. Maximum allowed is (\d+))/;
const STRING_OR_BRANCH = /(["'`])(?:\\.|.)*?\1|&&|\|\||\?\.|\bcase /g;

/** Takes the branches of the text that only narrows types out of the rule `complexity`'s counts. */
export function withTrueComplexity(
  source: Source,
  rendered: Rendered,
  lines: Lines,
  messages: Linter.LintMessage[],
): Linter.LintMessage[] {
  if (!messages.some(({ ruleId }) => ruleId === "complexity")) return messages;
  const ownerAt = ownersIn(source);
  const added = new Map<unknown, number>();
  for (const { kind, source: at, output } of rendered.segments) {
    if (kind !== "ghost" && kind !== "probe") continue;
    const found = [...rendered.text.slice(output.start, output.end).matchAll(STRING_OR_BRANCH)];
    const owner = ownerAt(at.start);
    added.set(owner, (added.get(owner) ?? 0) + found.filter(([, quote]) => !quote).length);
  }
  return messages.flatMap((message) => {
    const [, counted, most] =
      (message.ruleId === "complexity" && VERDICT.exec(message.message)) || [];
    if (!counted) return message;
    const count =
      Number(counted) - (added.get(ownerAt(lines.indexAt(message.line, message.column))) ?? 0);
    return count > Number(most)
      ? { ...message, message: message.message.replace(VERDICT, String(count)) }
      : [];
  });
}

/** Finds the innermost function, field or static block at an index. The rule reports a method at its key. */
function ownersIn(source: Source): (index: number) => t.Node | undefined {
  const t = babelTypes();
  const owners: t.Node[] = [];
  t.traverseFast(parseSource(source).file, (node) => {
    const value = t.isProperty(node) ? node.value : undefined;
    if (t.isFunction(value)) value.start = node.start;
    else if (t.isFunction(node) || t.isStaticBlock(node) || (value && !t.isObjectProperty(node)))
      owners.push(node);
  });
  owners.sort((a, b) => (a.start as number) - (b.start as number));
  return (index) => {
    let position = firstWhere(owners, ({ start }) => (start as number) > index) - 1;
    while (position >= 0 && (owners[position]?.end as number) <= index) position--;
    return owners[position];
  };
}
