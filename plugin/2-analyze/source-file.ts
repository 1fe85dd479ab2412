import type { types } from "@babel/core";
import { readMatch, usesOf, type OperatorUse } from "../1-parse/tree.ts";
import type { Registry } from "../operators/registry.ts";
import { dispatch, type ByType } from "../source/by-type.ts";
import { declare, namesIn, targetOf } from "./declarations.ts";
import { childOf, findAbove, traverse, type Place } from "./place.ts";
import { Scope, type Binding } from "./scope.ts";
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
  /** Our syntax, and what may have a meaning for us: calls, `await` and `yield`. In the order of the source. */
  readonly landmarks: Place[] = [];
  readonly operatorUses: { use: OperatorUse; scope: Scope }[] = [];
  /** Whether it has `import.meta` or a top-level `await`. */
  needsModule = false;
  /** Whether it has a `break` anywhere. */
  hasBreak = false;
  /** Whether a `try` may stand around any of our syntax. */
  hasTry = false;
  /** Whether it has JSX or calls a hook. */
  mayUseReact = false;
  private hasTestRunner: boolean | undefined;
  private readonly functions: Place<types.FunctionDeclaration>[] = [];
  private readonly identifiers = new Map<string, Place[]>();

  constructor(node: types.Program, { t, filename, registry }: Origin) {
    this.t = t;
    this.filename = filename;
    this.registry = registry;
    this.program = { node, parent: undefined, key: "", index: -1, depth: 0, scope: new Scope() };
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
  }

  /** Whether it may call Jest or Vitest. */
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
        landmarks.push(place);
      },
      SwitchStatement: (node, place) => {
        const head = readMatch(node);
        if (!head) return;
        if (typeof head.operator === "object")
          operatorUses.push({ use: head.operator, scope: place.scope });
        landmarks.push(place);
      },
      FunctionDeclaration: (node, place) => this.functions.push({ ...place, node }),
      BreakStatement: () => (this.hasBreak = true),
      TryStatement: () => (this.hasTry = true),
      CallExpression: ({ callee }, place) => {
        const name = callee.type === "MemberExpression" ? callee.property : callee;
        this.mayUseReact ||= name.type === "Identifier" && /^use(?:[A-Z\d]|$)/.test(name.name);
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
      JSXElement: () => (this.mayUseReact = true),
      JSXFragment: () => (this.mayUseReact = true),
    };
  }

  private noteAwait(place: Place): void {
    this.needsModule ||= !findAbove(place, ({ node }) => this.t.isFunction(node));
  }
}
