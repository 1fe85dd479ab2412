import type { types as t } from "@babel/core";
import {
  babelTypes,
  loadConfig,
  SourceFile,
  TYPESCRIPT_FILE,
  type Source,
} from "../../../plugin/compiler.ts";
import { cachedFor } from "./cached.ts";
import { parse } from "./parse.ts";

/** What a file's syntax tells about how it can be run. */
export interface Outline {
  /** Whether it has `import` or `export` in any form, those of types and of CommonJS included. */
  hasImportsOrExports: boolean;
  /** Whether Node would take it for an ES module, once its types are gone. */
  looksLikeModule: boolean;
  /** Whether it has `import.meta` or a top-level `await`. */
  needsModule: boolean;
  /** Whether it uses what only CommonJS provides. */
  needsCommonJs: boolean;
  /** Whether it has JSX, decorators or `using`. */
  hasNewSyntax: boolean;
  /** Whether it has decorators or `accessor`. */
  hasDecorators: boolean;
  hasImportCall: boolean;
}

export function outlineOf(source: Source): Outline {
  return cachedFor(source, ["outline"], () => {
    const { program } = parse(source);
    const { registry } = loadConfig(source);
    const file = new SourceFile(program, { t: babelTypes(), filename: source.filename, registry });
    return {
      hasImportsOrExports: program.body.some(({ type }) => /^(?:TS)?(?:Im|Ex)port/.test(type)),
      looksLikeModule: program.sourceType === "module" || file.needsModule,
      needsModule: file.needsModule,
      needsCommonJs: program.body.some(isCommonJsSyntax) || usesCommonJsNames(file),
      hasNewSyntax: contains(program, isNewSyntax),
      hasDecorators: contains(program, isDecoratorSyntax),
      hasImportCall: contains(program, ({ type }) => /^Import(?:Expression)?$/.test(type)),
    };
  });
}

function isCommonJsSyntax(statement: t.Statement): boolean {
  if (statement.type !== "TSImportEqualsDeclaration")
    return statement.type === "TSExportAssignment";
  return statement.moduleReference.type === "TSExternalModuleReference";
}

function usesCommonJsNames(file: SourceFile): boolean {
  const isTypeScript = TYPESCRIPT_FILE.test(file.filename ?? "");
  const ambient = file.program.node.body.flatMap((node) =>
    "declare" in node && node.declare ? Object.keys(file.t.getBindingIdentifiers(node)) : [],
  );
  return ["require", "__dirname", "__filename", "module", "exports"].some((name) => {
    const binding = ambient.includes(name) ? file.statements[0]?.scope.getBinding(name) : undefined;
    const parents = file.referencesTo(name, binding).map(({ parent }) => parent?.node);
    const probes = parents.some((node) => file.t.isUnaryExpression(node, { operator: "typeof" }));
    // Code that asks whether they exist is written to do without them.
    if (probes && (!isTypeScript || name === "exports")) return false;
    if (name !== "module") return parents.length > 0;
    return parents.some((node) => file.t.matchesPattern(node, "module.exports"));
  });
}

function isNewSyntax(node: t.Node): boolean {
  if (node.type === "VariableDeclaration") return node.kind.endsWith("using");
  return node.type.startsWith("JSX") || isDecoratorSyntax(node);
}

function isDecoratorSyntax({ type }: t.Node): boolean {
  return type === "Decorator" || type === "ClassAccessorProperty";
}

export function contains(root: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = false;
  babelTypes().traverseFast(root, (node) => void (found ||= test(node)));
  return found;
}
