import type { types } from "@babel/core";
import { isModuleSyntax, readMatch, unreadOf, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import type { Registry } from "../operators/registry.ts";
import { dispatch, type ByType } from "../source/by-type.ts";
import { quickTypes } from "../source/quick-types.ts";
import { declare, namesIn, targetOf } from "./declarations.ts";
import { childOf, findAbove, traverse, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";
import type { UnreadCode } from "./unread-code.ts";
import { noteArguments, noteBlockFunction, noteEval } from "./unseen-changes.ts";

interface Origin {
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
  readonly unread: UnreadCode;
  /** Our syntax, and what may have a meaning for us: calls, `await` and `yield`. In the order of the source. */
  readonly landmarks: Place[] = [];
  readonly operatorUses: { use: OperatorUse; scope: Scope }[] = [];
  /** Whether it has `import.meta` or a top-level `await`. */
  needsModule = false;
  /** Whether it has a `break` anywhere. */
  hasBreak = false;
  /** Whether a `try` may stand around any of our syntax. */
  hasTry = false;
  private hasJsxOrHook = false;
  private hasTestRunner: boolean | undefined;
  /** How far the operands reach that have been entered so far. */
  private operandsEnd = 0;
  private readonly functions: Place<types.FunctionDeclaration>[] = [];
  private readonly identifiers = new Map<string, Place[]>();

  constructor(node: types.Program, { t, filename, registry }: Origin) {
    this.t = quickTypes(t);
    this.filename = filename;
    this.registry = registry;
    this.program = { node, parent: undefined, key: "", index: -1, depth: 0, scope: new Scope() };
    this.unread = this.program.scope.unread;
    this.statements = node.body.map((_, index) => childOf(this.program, "body", index));

    const assignments: Place[] = [];
    const notes = this.notes();
    const enter = (place: Place): Scope | undefined => {
      const { node } = place;
      if (node.type === "Identifier" || node.type === "JSXIdentifier")
        return void this.noteName(node.name, place);
      dispatch(notes, node, place);
      if (targetOf(node)) assignments.push(place);
      return declare(place);
    };
    traverse(this.program, t.VISITOR_KEYS, enter);
    for (const place of assignments)
      for (const name of namesIn(targetOf(place.node))) place.scope.noteChange(name, place);
    this.functions.forEach(noteBlockFunction);
    this.identifiers.get("eval")?.forEach(noteEval);
    this.identifiers.get("arguments")?.forEach(noteArguments);
    // The parser takes a namespace's exports for the file's.
    if (!node.body.some(isModuleSyntax)) this.unread.ruleOutAll();
  }

  /** Whether it has JSX or calls a hook. */
  mayUseReact(): boolean {
    if (!this.hasJsxOrHook) this.unread.ruleOutReact();
    return this.hasJsxOrHook;
  }

  /** Whether it may call Jest or Vitest. */
  mayUseTestRunner(): boolean {
    return (this.hasTestRunner ??= TEST_RUNNERS.some((name) => this.hasName(name)));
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

  private notes(): ByType<unknown, Place> {
    const { landmarks, operatorUses } = this;
    return {
      BinaryExpression: (node, place) => {
        const uses = usesOf(node);
        if (!uses) return;
        for (const use of uses) operatorUses.push({ use, scope: place.scope });
        this.noteOperands(node);
        landmarks.push(place);
      },
      SwitchStatement: (node, place) => {
        const head = readMatch(node);
        if (!head) return;
        if (typeof head.operator === "object")
          operatorUses.push({ use: head.operator, scope: place.scope });
        this.noteOperands(head.isValue ? node : node.discriminant);
        landmarks.push(place);
      },
      FunctionDeclaration: (node, place) => this.functions.push({ ...place, node }),
      BreakStatement: () => (this.hasBreak = true),
      TryStatement: () => (this.hasTry = true),
      SwitchCase: ({ test }) => test && this.noteOperands(test),
      EmptyStatement: (node) => this.noteUnread(node),
      CallExpression: ({ callee }, place) => {
        const name = callee.type === "MemberExpression" ? callee.property : callee;
        this.hasJsxOrHook ||= name.type === "Identifier" && /^use(?:[A-Z\d]|$)/.test(name.name);
        landmarks.push(place);
      },
      AwaitExpression: (_, place) => {
        this.noteAwait(place);
        landmarks.push(place);
      },
      NumericLiteral: ({ extra }, place) =>
        String(extra?.raw).endsWith(".") && landmarks.push(place),
      YieldExpression: (_, place) => landmarks.push(place),
      ForOfStatement: (node, place) => node.await && this.noteAwait(place),
      MetaProperty: ({ meta }) => (this.needsModule ||= meta.name === "import"),
      ImportDeclaration: ({ source }) => source.value === JEST && (this.hasTestRunner = true),
      JSXElement: () => (this.hasJsxOrHook = true),
      JSXFragment: () => (this.hasJsxOrHook = true),
    };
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
