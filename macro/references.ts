import type { NodePath, types as t } from "@babel/core";
import * as runtime from "fp-equal.macro/runtime";
import { CompileError } from "../plugin/compile-error.ts";
import type { SourceFile } from "../plugin/lower/context.ts";
import type { MacroCalls } from "../plugin/lower/walk.ts";
import { propertyName, staticName, type Directive } from "../plugin/operators/directives.ts";
import {
  exportCalledBy,
  macroBindings,
  type MacroBinding,
} from "../plugin/operators/macro-bindings.ts";
import type { Operator } from "../plugin/operators/operator.ts";

/** A use of one of the macro's exports: an identifier, or a member of the whole module. */
export interface Reference {
  path: NodePath;
  /** `*` where the whole module is the value. */
  exported: string;
  /** A directive or an inlined call, which leaves nothing to import. */
  isCompiledAway: boolean;
}

export interface ImportedName extends MacroBinding {
  references: Reference[];
}

export interface MacroImport {
  path: NodePath<t.ImportDeclaration | t.VariableDeclarator>;
  names: ImportedName[];
}

export interface MacroUses extends MacroCalls {
  imports: MacroImport[];
}

const STATEMENT_LISTS = new Set([
  "Program",
  "BlockStatement",
  "StaticBlock",
  "TSModuleBlock",
  "SwitchCase",
]);

/** Reads how a file uses the macro, and changes nothing. */
export function readMacroUses({ program, registry }: SourceFile): MacroUses {
  const directives = new Map<t.Node, Directive>();
  const functionForms = new Map<t.Node, Operator>();
  const isExport = (name: string): boolean =>
    name === "infix" ||
    registry.functionForms.has(exportCalledBy(name)) ||
    Object.hasOwn(runtime, name);

  /** What a pattern takes, beyond the `bound` names, it takes from the runtime. */
  function checkPattern(declarator: t.Node, bound: MacroBinding[]): void {
    for (const property of patternOf(declarator)?.properties ?? []) {
      if (property.type !== "ObjectProperty" || property.computed) continue;
      const name = staticName(property.key);
      // In the CommonJS build, the bundler gives this namespace a `default` that the runtime lacks.
      const isInRuntime = name !== "default" && Object.hasOwn(runtime, name);
      if (isInRuntime || !isExport(name)) continue;
      if (bound.some(({ node }) => node === property)) continue;
      throw new CompileError(
        `"${name}" is provided by the compiler, which cannot follow it through this pattern. Give it a plain name in the import or require itself.`,
        property.loc?.start,
      );
    }
  }

  function classify(identifier: NodePath, imported: string): Reference {
    const { path, exported } = resolveMember(identifier, imported, isExport);
    if (exported === "*") checkPattern(path.parent, []);
    if (exported === "*" || isInType(path)) return { path, exported, isCompiledAway: false };
    if (!isExport(exported)) {
      throw new CompileError(
        `fp-equal.macro exports no value "${exported}". Check the spelling, mark a type with \`type\`, or give an operator that wrapperFuncName in infix.config.js.`,
        path.node.loc?.start,
      );
    }
    if (exported === "infix") {
      const directive = directiveAt(path);
      directives.set(directive.call, directive);
      return { path, exported, isCompiledAway: true };
    }
    const operator = registry.functionForms.get(exportCalledBy(exported));
    const call = callOf(path);
    const isCompiledAway = Boolean(operator && call && suits(operator, call.node));
    if (isCompiledAway) functionForms.set(path.parent, operator as Operator);
    return { path, exported, isCompiledAway };
  }

  const imports = findImports(program).map((path) => {
    const bindings = macroBindings(path.node) ?? [];
    checkPattern(path.node, bindings);
    const names = bindings.map((binding) => {
      checkNotAssigned(path, binding);
      // Babel can list a reference twice, and lists an exported declaration as one.
      const paths = new Set(path.scope.getBinding(binding.local)?.referencePaths);
      return { ...binding, references: [...paths].map((use) => classify(use, binding.imported)) };
    });
    return { path, names };
  });
  return { imports, directives, functionForms };
}

/** Whether it is an import, or a `require` that is neither inside other code nor exported. */
export function isAtTop(path: MacroImport["path"]): boolean {
  return path.isImportDeclaration() || path.parentPath.parent.type === "Program";
}

function findImports(program: NodePath<t.Program>): MacroImport["path"][] {
  const found: NodePath[] = program.get("body").filter(({ node }) => macroBindings(node));
  if (program.scope.hasGlobal("require") || program.scope.hasReference("require")) {
    program.traverse({
      VariableDeclarator(path) {
        if (macroBindings(path.node)) found.push(path);
      },
    });
  }
  return found as MacroImport["path"][];
}

/** Turns `macro.is` into a reference to `is`. The bare result of `require` stands for `equ`. */
function resolveMember(
  path: NodePath,
  imported: string,
  isExport: (name: string) => boolean,
): Pick<Reference, "path" | "exported"> {
  if (imported !== "*" && imported !== "module") return { path, exported: imported };
  const parent = path.parentPath as NodePath;
  const isMember = parent.isMemberExpression() || parent.isOptionalMemberExpression();
  const isObject = isMember && path.key === "object";
  const name = isObject && propertyName(parent.node);
  if (name && isExport(name)) return { path: parent, exported: name };
  const isTakenApart = (isObject && name === undefined) || patternOf(parent.node) !== undefined;
  const isWhole = imported === "*" || isTakenApart || !path.isIdentifier() || isInType(path);
  return { path, exported: isWhole ? "*" : "default" };
}

function patternOf(node: t.Node): t.ObjectPattern | undefined {
  return node.type === "VariableDeclarator" && node.id.type === "ObjectPattern"
    ? node.id
    : undefined;
}

/** Calls are compiled by the name that they use, so it must keep its value. */
function checkNotAssigned(path: NodePath, { local }: MacroBinding): void {
  // Babel also counts a `var` that is declared in a loop, or twice.
  const assignment = path.scope
    .getBinding(local)
    ?.constantViolations.find(({ node }) => !macroBindings(node));
  if (!assignment) return;
  throw new CompileError(
    `\`${local}\` comes from fp-equal.macro and is read while compiling, so it cannot be assigned. Copy it to another variable first.`,
    assignment.node.loc?.start,
  );
}

function isInType({ parent }: NodePath): boolean {
  if (parent.type === "ExportSpecifier") return parent.exportKind === "type";
  return /^TS(?:Type(?:Reference|Query)|Qualified|ExpressionWith|ClassImpl|InterfaceHer)|TypeAnnotation$/.test(
    parent.type,
  );
}

function callOf(callee: NodePath): NodePath<t.CallExpression> | undefined {
  const { parentPath } = callee;
  return callee.key === "callee" && parentPath?.isCallExpression() ? parentPath : undefined;
}

function suits({ assoc }: Operator, { arguments: operands }: t.CallExpression): boolean {
  const isFixed = operands.every(
    ({ type }) => type !== "SpreadElement" && type !== "ArgumentPlaceholder",
  );
  return isFixed && (assoc === "list" ? operands.length >= 2 : operands.length === 2);
}

function directiveAt(infix: NodePath): Directive {
  const parent = infix.parentPath as NodePath;
  const method = parent.isMemberExpression() && propertyName(parent.node);
  const kind = method === "enable" || method === "disable" ? method : "declare";
  const call = callOf(kind === "declare" ? infix : parent);
  const statement = call?.parentPath;
  if (call && statement?.isExpressionStatement() && STATEMENT_LISTS.has(statement.parent.type)) {
    return { kind, call: call.node };
  }
  throw new CompileError(
    "infix is read while compiling. Call infix(…), infix.enable(…) or infix.disable(…) as a statement of its own, directly in a block.",
    infix.node.loc?.start,
  );
}
