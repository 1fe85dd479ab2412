import ts from "typescript";
import { HOOKS, type Hooks } from "../sandbox/messages.ts";

export interface Runnable {
  /** A JavaScript module that imports nothing. */
  script: string;
  /** The source maps that lead from the script back to the source, in that order. */
  maps: string[];
}

const { factory } = ts;

/** SWC does this for the other hosts, but is a native program. */
export function toRunnable(code: string, fileName: string): Runnable {
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName,
    compilerOptions: {
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.ESNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      jsx: ts.JsxEmit.React,
      sourceMap: true,
    },
    transformers: { after: [throughHooks] },
  });
  const script = outputText.replace(/\/\/# sourceMappingURL=.*$/, "");
  return { script, maps: [sourceMapText as string] };
}

/** The sandbox can fetch no module, so each import becomes a call. So does each `throw`, for its place. */
const throughHooks: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  function visit(original: ts.Node): ts.Node {
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isThrowStatement(node))
      return factory.updateThrowStatement(node, callHook("thrown", [node.expression]));
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      return ts.setSourceMapRange(callHook("loadLater", node.arguments), node);
    return node;
  }
  // Without this, the module's address would be its whole text.
  const address = factory.createAssignment(
    factory.createIdentifier("import.meta.url"),
    factory.createStringLiteral(`file://${file.fileName}`),
  );
  const loads: ts.Statement[] = [];
  const others: ts.Statement[] = [];
  for (const statement of file.statements) {
    const calls = loadsFor(statement);
    if (calls) loads.push(...calls.map((call) => ts.setSourceMapRange(call, statement)));
    else others.push(visit(statement) as ts.Statement);
  }
  return factory.updateSourceFile(file, [
    factory.createExpressionStatement(address),
    ...loads,
    ...others,
  ]);
};

/** What stands for an import, or for an export from another module. */
function loadsFor(statement: ts.Statement): ts.Statement[] | undefined {
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return undefined;
  const { moduleSpecifier } = statement;
  if (!moduleSpecifier) return undefined;
  const load = (...names: ts.Expression[]): ts.Expression =>
    callHook("load", [moduleSpecifier, ...names]);
  const bind = (name: ts.Identifier, exported?: string): ts.Statement => {
    const key = exported === undefined ? undefined : factory.createStringLiteral(exported);
    const value = key ? factory.createElementAccessExpression(load(key), key) : load();
    const declaration = factory.createVariableDeclaration(name.text, undefined, undefined, value);
    const list = factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const);
    return factory.createVariableStatement(undefined, list);
  };

  const statements: ts.Statement[] = [factory.createExpressionStatement(load())];
  const { name, namedBindings } = (statement as ts.ImportDeclaration).importClause ?? {};
  if (name) statements.push(bind(name, "default"));
  if (!namedBindings) return statements;
  if (ts.isNamespaceImport(namedBindings)) return [...statements, bind(namedBindings.name)];
  return statements.concat(
    namedBindings.elements.map(({ name, propertyName = name }) => bind(name, propertyName.text)),
  );
}

function callHook(name: keyof Hooks, args: readonly ts.Expression[]): ts.Expression {
  const hook = factory.createPropertyAccessExpression(factory.createIdentifier(HOOKS), name);
  return factory.createCallExpression(hook, undefined, args);
}
