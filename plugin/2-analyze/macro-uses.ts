import type { types as t } from "@babel/core";
import { propertyName, staticName, type Directive } from "../operators/directives.ts";
import { exportCalledBy, macroBindings, type MacroBinding } from "../operators/macro-bindings.ts";
import type { Operator } from "../operators/operator.ts";
import { plainLabelsOf } from "../1-parse/match-tree.ts";
import { RUNTIME } from "../operators/package-names.ts";
import { ownRuntime } from "../source/babel.ts";
import { CompileError } from "../source/compile-error.ts";
import { findAbove, hasType, siblingsOf, type Place } from "./place.ts";
import type { SourceFile } from "./source-file.ts";

/** A use of one of the macro's exports: an identifier, or a member of the whole module. */
export interface Reference {
  place: Place;
  /** `*` where the whole module is the value. */
  exported: string;
  /** A directive or an inlined call, which leaves nothing to import. */
  isCompiledAway: boolean;
}

export interface ImportedName extends MacroBinding {
  references: Reference[];
  /** Whether its declaration exports it. */
  isExported: boolean;
}

export interface MacroImport {
  place: Place<t.ImportDeclaration | t.VariableDeclarator>;
  names: ImportedName[];
}

export interface MacroUses {
  imports: MacroImport[];
  /** The calls of the macro's exports that mean something at compile time, by their nodes. */
  directives: ReadonlyMap<t.Node, Directive>;
  functionForms: ReadonlyMap<t.Node, Operator>;
  /** The runtime's export that each of these nodes refers to. */
  runtimeExports: Map<t.Node, string>;
}

/** Reads how a file uses the macro, and changes nothing. */
export function readMacroUses(file: SourceFile): MacroUses {
  const { registry } = file;
  const directives = new Map<t.Node, Directive>();
  const functionForms = new Map<t.Node, Operator>();
  const runtimeExports = new Map<t.Node, string>();
  const isExport = (name: string): boolean =>
    name === "infix" ||
    registry.functionForms.has(exportCalledBy(name)) ||
    Object.hasOwn(ownRuntime(), name);

  /** What a pattern takes, beyond the `bound` names, it takes from the runtime. */
  function checkPattern(declarator: t.Node | undefined, bound: MacroBinding[]): void {
    for (const property of patternOf(declarator)?.properties ?? []) {
      if (property.type !== "ObjectProperty" || property.computed) continue;
      const name = staticName(property.key);
      const isInRuntime = Object.hasOwn(ownRuntime(), name);
      if (isInRuntime || !isExport(name)) continue;
      if (bound.some(({ node }) => node === property)) continue;
      throw new CompileError(
        `"${name}" is provided by the compiler, which cannot follow it through this pattern. Give it a plain name in the import or require itself.`,
        property.loc?.start,
      );
    }
  }

  function classify(identifier: Place, imported: string): Reference {
    const { place, exported } = resolveMember(identifier, imported, isExport);
    if (exported === "*") checkPattern(place.parent?.node, []);
    if (exported === "*" || isInType(place)) return { place, exported, isCompiledAway: false };
    if (!isExport(exported)) {
      throw new CompileError(
        `fp-equal.macro exports no value "${exported}". Check the spelling, mark a type with \`type\`, or give an operator that wrapperFuncName in infix.config.js.`,
        place.node.loc?.start,
      );
    }
    if (exported === "infix") {
      const directive = directiveAt(place);
      directives.set(directive.call, directive);
      return { place, exported, isCompiledAway: true };
    }
    const operator = registry.functionForms.get(exportCalledBy(exported));
    // A function form from the config hides the runtime's export of its name.
    if (!operator) runtimeExports.set(place.node, exported);
    const call = callOf(place)?.node;
    const isCompiledAway = operator !== undefined && call !== undefined && suits(operator, call);
    if (isCompiledAway) functionForms.set(call, operator);
    return { place, exported, isCompiledAway };
  }

  const imports = findImports(file).map((place) => {
    const bindings = macroBindings(place.node) ?? [];
    checkPattern(place.node, bindings);
    const isExported = hasType(place.parent?.parent, "ExportNamedDeclaration");
    const names = bindings.map((binding) => {
      checkNotAssigned(place, binding);
      const references = file
        .referencesTo(binding.local, place.scope.getBinding(binding.local))
        .map((use) => classify(use, binding.imported));
      return { ...binding, references, isExported };
    });
    return { place, names };
  });
  for (const [node, name] of directUsesInPatterns(file)) runtimeExports.set(node, name);
  return { imports, directives, functionForms, runtimeExports };
}

/**
 * An import from the runtime itself is plain code, in which a literal is no pattern. The compiler
 * follows it only where plain code cannot be: in a label of a `match` on patterns, and as a rest.
 */
function directUsesInPatterns(file: SourceFile): [t.Node, string][] {
  const specifiers = file.statements.flatMap(({ node }) =>
    node.type === "ImportDeclaration" && node.source.value === RUNTIME ? node.specifiers : [],
  );
  if (specifiers.length === 0) return [];
  const labels = new Set(file.landmarks.flatMap(({ node }) => plainLabelsOf(node)));
  return specifiers.flatMap((specifier) => {
    if (specifier.type !== "ImportSpecifier") return [];
    const [name, local] = [staticName(specifier.imported), specifier.local.name];
    const isInPattern = (use: Place): boolean =>
      (name === "ArrayOf" && hasType(callOf(use)?.parent, "SpreadElement")) ||
      findAbove(use, ({ node }) => labels.has(node)) !== undefined;
    const uses = file.referencesTo(local, file.program.scope.getBinding(local));
    return uses.filter(isInPattern).map(({ node }): [t.Node, string] => [node, name]);
  });
}

/** Whether it is an import, or a `require` that is neither inside other code nor exported. */
export function isAtTop(place: MacroImport["place"]): boolean {
  return hasType(statementOf(place).parent, "Program");
}

export function statementOf(place: Place): Place {
  return place.node.type === "VariableDeclarator" ? (place.parent as Place) : place;
}

/** Whether anything is left that needs the name at run time. */
export function isNeeded({ references, isExported }: ImportedName): boolean {
  return isExported || references.some(({ isCompiledAway }) => !isCompiledAway);
}

export function isWholeModule({ imported }: MacroBinding): boolean {
  return imported === "*" || imported === "module";
}

function findImports(file: SourceFile): MacroImport["place"][] {
  const declarators = file.mentionsOf("require").flatMap((callee) => callOf(callee)?.parent ?? []);
  const found = [...file.statements, ...declarators].filter(({ node }) => macroBindings(node));
  return found as MacroImport["place"][];
}

/** Turns `macro.is` into a reference to `is`. The bare result of `require` stands for `equ`. */
function resolveMember(
  place: Place,
  imported: string,
  isExport: (name: string) => boolean,
): Pick<Reference, "place" | "exported"> {
  if (imported !== "*" && imported !== "module") return { place, exported: imported };
  const parent = place.parent as Place;
  const isMember =
    hasType(parent, "MemberExpression") || hasType(parent, "OptionalMemberExpression");
  const isObject = isMember && place.key === "object";
  const name = isObject && propertyName(parent.node);
  if (name && isExport(name)) return { place: parent, exported: name };
  const isTakenApart = (isObject && name === undefined) || patternOf(parent.node) !== undefined;
  const isWhole =
    imported === "*" || isTakenApart || place.node.type !== "Identifier" || isInType(place);
  return { place, exported: isWhole ? "*" : "default" };
}

function patternOf(node: t.Node | undefined): t.ObjectPattern | undefined {
  return node?.type === "VariableDeclarator" && node.id.type === "ObjectPattern"
    ? node.id
    : undefined;
}

/** Calls are compiled by the name that they use, so it must keep its value. */
function checkNotAssigned({ scope }: Place, { local }: MacroBinding): void {
  const assignment = scope.getBinding(local)?.changes.find(({ node }) => !macroBindings(node));
  if (!assignment) return;
  throw new CompileError(
    `\`${local}\` comes from fp-equal.macro and is read while compiling, so it cannot be assigned. Copy it to another variable first.`,
    assignment.node.loc?.start,
  );
}

export function isInType(place: Place): boolean {
  const { node, parent } = place.parent as Place;
  if (node.type === "ExportSpecifier")
    return [node, parent?.node].some((each) => Object(each).exportKind === "type");
  return /^TS(?:Type(?:Reference|Query)|Qualified|ExpressionWith|ClassImpl|InterfaceHer)|TypeAnnotation$/.test(
    node.type,
  );
}

function callOf({ key, parent }: Place): Place<t.CallExpression> | undefined {
  return key === "callee" && hasType(parent, "CallExpression") ? parent : undefined;
}

function suits({ assoc }: Operator, { arguments: operands }: t.CallExpression): boolean {
  const isFixed = operands.every(
    ({ type }) => type !== "SpreadElement" && type !== "ArgumentPlaceholder",
  );
  return isFixed && (assoc === "list" ? operands.length >= 2 : operands.length === 2);
}

function directiveAt(infix: Place): Directive {
  const parent = infix.parent as Place;
  const method = hasType(parent, "MemberExpression") && propertyName(parent.node);
  const kind = method === "enable" || method === "disable" ? method : "declare";
  const call = callOf(kind === "declare" ? infix : parent);
  if (call && hasType(call.parent, "ExpressionStatement") && siblingsOf(call.parent)) {
    return { kind, call: call.node };
  }
  throw new CompileError(
    "infix is read while compiling. Call infix(…), infix.enable(…) or infix.disable(…) as a statement of its own, directly in a block.",
    infix.node.loc?.start,
  );
}
