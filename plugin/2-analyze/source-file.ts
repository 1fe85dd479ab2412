import type { types } from "@babel/core";
import { isModuleSyntax, readMatch, unreadOf, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import type { Registry } from "../operators/registry.ts";
import { quickTypes } from "../source/quick-types.ts";
import { assignedBy, declare } from "./declarations.ts";
import { childOf, findAbove, traverse, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";
import type { UnreadCode } from "./unread-code.ts";

interface Origin {
  t: typeof types;
  filename: string | undefined;
  registry: Registry;
}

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
  readonly unread: UnreadCode;
  /** Our syntax, and what may have a meaning for us: calls, `await` and `yield`. In the order of the source. */
  readonly landmarks: Place[] = [];
  readonly operatorUses: { use: OperatorUse; scope: Scope }[] = [];
  /** The modules that it imports from. */
  readonly importSources = new Set<string>();
  /** Whether it has `import.meta` or a top-level `await`. */
  needsModule = false;
  /** Whether it has a `break` anywhere. */
  hasBreak = false;
  private hasJsxOrHook = false;
  /** How far the operands reach that have been entered so far. */
  private operandsEnd = 0;
  private readonly identifiers = new Map<string, Place[]>();

  constructor(node: types.Program, { t, filename, registry }: Origin) {
    this.t = quickTypes(t);
    this.filename = filename;
    this.registry = registry;
    this.program = { node, parent: undefined, key: "", index: -1, depth: 0, scope: new Scope() };
    this.unread = this.program.scope.unread;
    this.statements = node.body.map((_, index) => childOf(this.program, "body", index));

    const assignments: [name: string, place: Place][] = [];
    const enter = (place: Place): Scope | undefined => {
      const { node } = place;
      if (node.type === "Identifier" || node.type === "JSXIdentifier")
        return void this.noteName(node.name, place);
      this.noteSyntax(place);
      const assigned = assignedBy(node);
      if (assigned) for (const name of assigned) assignments.push([name, place]);
      return declare(place);
    };
    traverse(this.program, t, enter);
    for (const [name, place] of assignments) place.scope.noteChange(name, place);
    // The parser takes a namespace's exports for the file's.
    if (!node.body.some(isModuleSyntax)) this.unread.ruleOutAll();
  }

  /** Whether it has JSX or calls a hook. */
  mayUseReact(): boolean {
    if (!this.hasJsxOrHook) this.unread.ruleOutReact();
    return this.hasJsxOrHook;
  }

  /** Whether a variable, a type or a label has this name anywhere in the file. */
  hasName(name: string): boolean {
    if (this.identifiers.has(name)) return true;
    this.unread.ruleOutMention(name);
    return false;
  }

  /** Every place that has this name, declarations too. */
  mentionsOf(name: string): Place[] {
    this.unread.ruleOutMention(name);
    return this.identifiers.get(name) ?? [];
  }

  /** The places that read a variable. No binding stands for the global. */
  referencesTo(name: string, binding: Binding | undefined): Place[] {
    return this.mentionsOf(name).filter((place) => {
      const { node, parent, key, scope } = place;
      if (scope.getBinding(name) !== binding) return false;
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

  private noteSyntax(place: Place): unknown {
    const { node, scope } = place;
    switch (node.type) {
      case "BinaryExpression": {
        const uses = usesOf(node);
        if (!uses) return undefined;
        for (const use of uses) this.operatorUses.push({ use, scope });
        this.noteOperands(node);
        return this.landmarks.push(place);
      }
      case "SwitchStatement": {
        const head = readMatch(node);
        if (!head) return undefined;
        if (typeof head.operator === "object")
          this.operatorUses.push({ use: head.operator, scope });
        this.noteOperands(head.isValue ? node : node.discriminant);
        return this.landmarks.push(place);
      }
      case "BreakStatement":
        return (this.hasBreak = true);
      case "SwitchCase":
        return node.test && this.noteOperands(node.test);
      case "EmptyStatement":
        return this.noteUnread(node);
      case "CallExpression": {
        const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
        this.hasJsxOrHook ||= name.type === "Identifier" && /^use(?:[A-Z\d]|$)/.test(name.name);
        return this.landmarks.push(place);
      }
      case "AwaitExpression":
        this.noteAwait(place);
        return this.landmarks.push(place);
      case "YieldExpression":
        return this.landmarks.push(place);
      case "ForOfStatement":
        return node.await && this.noteAwait(place);
      case "MetaProperty":
        return (this.needsModule ||= node.meta.name === "import");
      case "ImportDeclaration":
        return this.importSources.add(node.source.value);
      case "JSXElement":
      case "JSXFragment":
        return (this.hasJsxOrHook = true);
    }
    return undefined;
  }

  private noteOperands({ end }: types.Node): void {
    this.operandsEnd = Math.max(this.operandsEnd, end ?? 0);
  }

  private noteUnread(node: types.EmptyStatement): void {
    const unread = unreadOf(node);
    if (!unread) return;
    this.unread.add(unread);
    // A `newOp` may look into an operand, and one that is needed twice is printed from its tree.
    if ((node.start as number) < this.operandsEnd) this.unread.ruleOutAll();
  }

  private noteAwait(place: Place): void {
    this.needsModule ||= !findAbove(place, ({ node }) => this.t.isFunction(node));
  }
}
