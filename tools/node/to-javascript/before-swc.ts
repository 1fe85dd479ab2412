// Rewrites the few forms that SWC gets wrong as equal ones that it gets right.

import type * as Babel from "@babel/core";
import type { NodePath, types as t } from "@babel/core";
import type * as Generator from "@babel/generator";
import { babelTypes, type Source } from "../../../plugin/compiler.ts";
import { giveOwnScope, needsOwnScope } from "./class-scope.ts";
import { chained } from "./maps.ts";
import { contains } from "./outline.ts";
import { parse } from "./parse.ts";
import { requireOwn } from "./resolution.ts";
import type { JavaScript } from "./swc.ts";

const MAY_HAVE_FOR_USING = /\bfor\b[^;]*\busing\s/;

interface Work {
  /** Whether SWC will lower decorators of either kind, or assign fields. */
  lowersClasses: boolean;
  hasStandardDecorators: boolean;
  isModule: boolean;
}

export function beforeSwc(source: Source, input: JavaScript, work: Work): JavaScript {
  const mayHaveClass = work.lowersClasses && /\bclass\b/.test(input.code);
  if (!mayHaveClass && !MAY_HAVE_FOR_USING.test(input.code)) return input;
  const file = parse({ ...source, code: input.code }, { attachComment: true });
  const mayMerge = work.hasStandardDecorators && contains(file, babelTypes().isTSModuleDeclaration);
  const needsVariable = (node: t.Node): boolean =>
    (mayMerge || (work.hasStandardDecorators && !work.isModule)) &&
    node.type === "ClassDeclaration" &&
    !!node.decorators?.length;
  const needsScope = (node: t.Node): boolean => mayHaveClass && needsOwnScope(node);
  if (!contains(file, (node) => isForUsing(node) || needsVariable(node) || needsScope(node)))
    return input;

  (requireOwn("@babel/core") as typeof Babel).traverse(file, {
    ForStatement: (loop) => void (isForUsing(loop.node) && moveUsingOut(loop)),
    ClassDeclaration: (path) =>
      void (needsVariable(path.node) && declareAsVariable(path, mayMerge)),
    Class: { exit: (path) => void (needsScope(path.node) && giveOwnScope(path)) },
  });
  // SWC reports a fault by its line.
  const options = { retainLines: true, sourceMaps: true, sourceFileName: source.filename };
  const { code, map } = (requireOwn("@babel/generator") as typeof Generator).generate(
    file,
    options,
    input.code,
  );
  return { code, map: chained(JSON.stringify(map), input.map) };
}

function isForUsing(node: t.Node): boolean {
  const init = node.type === "ForStatement" ? node.init : undefined;
  return init?.type === "VariableDeclaration" && init.kind.endsWith("using");
}

/** SWC cannot parse `for (using a = b; ; )`. */
function moveUsingOut(loop: NodePath<t.ForStatement>): void {
  const declaration = loop.node.init as t.VariableDeclaration;
  loop.node.init = null;
  // `continue` needs its label to stay on the loop.
  const whole = loop.find(
    ({ parent }) => parent.type !== "LabeledStatement",
  ) as NodePath<t.Statement>;
  whole.replaceWith(babelTypes().blockStatement([declaration, whole.node]));
}

/** SWC fails on a decorated class declaration in a script, and on one that a namespace exports or merges with. */
function declareAsVariable(path: NodePath<t.ClassDeclaration>, mayMerge: boolean): void {
  const t = babelTypes();
  const { node, parent } = path;
  const isExported = t.isExportNamedDeclaration(parent);
  const block = isExported ? path.parentPath.parent : parent;
  if (!node.id || t.isExportDefaultDeclaration(parent)) return;
  const kind = mayMerge && (t.isProgram(block) || t.isTSModuleBlock(block)) ? "var" : "let";
  // A class expression cannot be abstract.
  const members = node.body.body.filter((member) => !("abstract" in member && member.abstract));
  const value = {
    ...node,
    type: "ClassExpression",
    abstract: false,
    body: t.classBody(members),
  } as t.ClassExpression;
  path.replaceWith(
    t.variableDeclaration(kind, [t.variableDeclarator(t.cloneNode(node.id), value)]),
  );
  if (!isExported || block.type !== "Program") return;
  // The namespace would export the name a second time.
  for (const statement of path.parentPath.getAllNextSiblings()) {
    const inner = statement.isExportNamedDeclaration() ? statement.node.declaration : undefined;
    if (t.isTSModuleDeclaration(inner) && t.isIdentifier(inner.id, { name: node.id.name }))
      statement.replaceWith(inner);
  }
}
