import type { types } from "@babel/core";
import { isMatch, isScaffold } from "../1-parse/match-tree.ts";
import { readOperatorExport, readOperatorImport } from "../1-parse/module-tree.ts";
import { readNaming } from "../1-parse/pattern-tree.ts";
import { readSection, usesOf } from "../1-parse/tree.ts";
import type { Registry } from "../operators/registry.ts";
import { declare, namesIn, targetOf } from "./declarations.ts";
import { childOf, findAbove, traverse, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";
import { noteArguments, noteBlockFunction, noteEval } from "./unseen-changes.ts";

export interface Origin {
  t: typeof types;
  filename: string | undefined;
  registry: Registry;
}

export const JEST = "@jest/globals";
const TEST_RUNNERS = ["jest", "vi", "vitest"];

/** Fields that hold a name which is no variable, unless they are computed. */
const NAME_FIELDS = new Set(["key", "property", "meta", "imported", "exported"]);
/** Babel would count the names in these as variables. */
const TYPE_FIELDS = /^TS\w+ (?:parameters|params|parameterName|label)$|^TSQualifiedName right$/;

/** A parsed file, and what one pass over it finds out. The answers are about the file as written. */
export class SourceFile {
  readonly t: typeof types;
  readonly filename: string | undefined;
  readonly registry: Registry;
  readonly program: Place<types.Program>;
  readonly statements: Place<types.Statement>[];
  /** Our syntax, and what may have a meaning for us: calls, `await` and `yield`. In the order of the source. */
  readonly landmarks: Place[] = [];
  /** Whether the file has `import.meta` or a top-level `await`. */
  needsModule = false;
  /** Whether a `try` may stand around any of our syntax. */
  hasTry = false;
  /** Whether the file has JSX or calls a hook. */
  mayUseReact = false;
  private hasTestRunner: boolean | undefined;
  private readonly functions: Place<types.FunctionDeclaration>[] = [];
  private readonly identifiers = new Map<string, Place[]>();
  private readonly mentionsByBinding = new Map<string, Map<Binding | undefined, Place[]>>();
  private readonly leftByBreak = new Set<types.Node>();
  private readonly partsOfMatches = new Map<types.Node, Place>();

  constructor(node: types.Program, { t, filename, registry }: Origin) {
    this.t = t;
    this.filename = filename;
    this.registry = registry;
    this.program = { node, parent: undefined, key: "", index: -1, depth: 0, scope: new Scope() };
    this.statements = node.body.map((_, index) => childOf(this.program, "body", index));

    const assignments: Place[] = [];
    const enter = (place: Place): Scope | undefined => {
      const { node, parent } = place;
      if (isScaffold(parent?.node)) this.partsOfMatches.set(node, place);
      if (isLandmark(node)) this.landmarks.push(place);
      if (node.type === "Identifier" || node.type === "JSXIdentifier")
        return void this.noteName(node.name, place);
      this.note(place);
      if (targetOf(node)) assignments.push(place);
      return declare(place);
    };
    traverse(this.program, t.VISITOR_KEYS, enter);
    for (const place of assignments)
      for (const name of namesIn(targetOf(place.node))) place.scope.noteChange(name, place);
    this.functions.forEach(noteBlockFunction);
    this.identifiers.get("eval")?.forEach(noteEval);
    this.identifiers.get("arguments")?.forEach(noteArguments);
  }

  /** Whether the file may call Jest or Vitest. */
  mayUseTestRunner(): boolean {
    return (this.hasTestRunner ??= TEST_RUNNERS.some((name) => this.hasName(name)));
  }

  /** Whether a variable, a type or a label has this name anywhere in the file. */
  hasName(name: string): boolean {
    return this.identifiers.has(name);
  }

  /** Every place that has this name, declarations too. */
  mentionsOf(name: string): Place[] {
    return this.identifiers.get(name) ?? [];
  }

  /** The places that name one variable, its declarations too. No binding stands for the global. */
  mentionsOfVariable(name: string, binding: Binding | undefined): Place[] {
    const known = this.mentionsByBinding.get(name);
    if (known) return known.get(binding) ?? [];
    const groups = new Map<Binding | undefined, Place[]>();
    for (const place of this.mentionsOf(name)) {
      const own = place.scope.getBinding(name);
      if (!groups.get(own)?.push(place)) groups.set(own, [place]);
    }
    this.mentionsByBinding.set(name, groups);
    return groups.get(binding) ?? [];
  }

  /** The place of a topic, a label, a guard or an arm of a `match`. */
  placeOf<Node extends types.Node>(part: Node): Place<Node> {
    return this.partsOfMatches.get(part) as Place<Node>;
  }

  /** Whether a `break` inside a `match` belongs to a loop or a `switch` around it. */
  isLeftByBreak(match: Place): boolean {
    return this.leftByBreak.has(match.node);
  }

  /** The places that read a variable. */
  referencesTo(name: string, binding: Binding | undefined): Place[] {
    return this.mentionsOfVariable(name, binding).filter((place) => {
      const { node, parent, key } = place;
      if (node.type === "JSXIdentifier") return key === "object" || /^[^a-z]/.test(name);
      return (
        this.t.isReferenced(node, parent?.node as types.Node, parent?.parent?.node) &&
        this.isVariable(place)
      );
    });
  }

  /** False for a name that a type has for its own use. */
  isVariable({ parent, key }: Place): boolean {
    return !TYPE_FIELDS.test(`${parent?.node.type} ${key}`);
  }

  private noteName(name: string, place: Place): void {
    const owner = place.parent?.node as types.Node & { computed?: boolean };
    if ((NAME_FIELDS.has(place.key) && !owner.computed) || owner.type === "JSXAttribute") return;
    if (!this.identifiers.get(name)?.push(place)) this.identifiers.set(name, [place]);
  }

  private note(place: Place): void {
    const { node } = place;
    const { type } = node;
    if (type === "FunctionDeclaration") this.functions.push({ ...place, node });
    if (type === "BreakStatement" && !node.label) this.noteBreak(place);
    if (type === "AwaitExpression" || (type === "ForOfStatement" && node.await))
      this.noteAwait(place);
    if (type === "MetaProperty" && node.meta.name === "import") this.needsModule = true;
    if (type === "TryStatement") this.hasTry = true;
    if (type === "ImportDeclaration" && node.source.value === JEST) this.hasTestRunner = true;
    if (type === "JSXElement" || type === "JSXFragment" || callsHook(node)) this.mayUseReact = true;
  }

  private noteBreak(place: Place): void {
    findAbove(place, ({ node }) => {
      if (isMatch(node)) this.leftByBreak.add(node);
      return !isScaffold(node) && (this.t.isLoop(node) || this.t.isSwitchStatement(node));
    });
  }

  private noteAwait(place: Place): void {
    this.needsModule ||= !findAbove(place, ({ node }) => this.t.isFunction(node));
  }
}

function isLandmark(node: types.Node): boolean {
  switch (node.type) {
    case "AwaitExpression":
    case "CallExpression":
    case "YieldExpression":
      return true;
    case "BinaryExpression":
      return usesOf(node) !== undefined;
    case "NumericLiteral":
      return String(node.extra?.raw).endsWith(".");
  }
  return (
    isMatch(node) ||
    [readNaming, readSection, readOperatorImport, readOperatorExport].some((read) => read(node))
  );
}

function callsHook(node: types.Node): boolean {
  if (node.type !== "CallExpression") return false;
  const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return name.type === "Identifier" && /^use(?:[A-Z\d]|$)/.test(name.name);
}
