import type { types } from "@babel/core";
import { nodeAt } from "../../2-analyze/place.ts";
import { faultOfWord } from "../../operators/names.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { Lowering } from "../core/lowering.ts";
import { literalOf } from "../core/nodes.ts";
import type { Site } from "../core/temporaries.ts";
import { writeGetter } from "./discriminant.ts";
import { excludes, fieldAt, implies, type Field, type Test } from "./field-tests.ts";

// A field is read at most once, and only if testing the labels in turn would read it. Each read is noted
// with its facts: the tests that have passed where it stands. When the field is needed again,
//
// - if today's facts imply those of an earlier read, that read has happened, and its value is used;
// - if they exclude the facts of every earlier read, none has happened, and the field is read;
// - otherwise only a flag can tell.

interface Read {
  facts: Test[];
  /** It is changed in place once its value turns out to be needed again. */
  node: types.Expression;
  variable?: string;
  isFlagged?: boolean;
}

interface History {
  reads: Read[];
  flagged?: { flag: string; variable: string };
}

/** Writes the reads of a topic's fields. They must be asked for in the order in which they are evaluated. */
export class FieldReads {
  /** Must come before all the tests, since the rounds of a loop may share the flags. */
  readonly resets: types.Expression[] = [];
  /** The user's own variables for some fields, which then need no other. */
  names = new Map<Field, string>();
  private readonly lowering: Lowering;
  private readonly site: Site;
  private readonly histories = new Map<Field, History>();

  constructor(lowering: Lowering, site: Site) {
    this.lowering = lowering;
    this.site = site;
  }

  /** @param isLast Whether an arm has been chosen, so that no other label comes after this read. */
  read(field: Field, facts: Test[], isLast = false): types.Expression {
    const { t } = this.lowering;
    if (field.kind === "held" || field.kind === "elements") return this.access(field, facts);
    const history = this.histories.get(field) ?? { reads: [] };
    this.histories.set(field, history);
    const done = history.reads.find((read) =>
      read.facts.every((test) => facts.some((fact) => implies(fact, test))),
    );
    if (done) return t.identifier(this.keep(done, field));

    const possible = history.reads.filter(
      (read) => !read.facts.some((test) => facts.some((fact) => excludes(fact, test))),
    );
    const read: Read = { facts, node: this.access(field, facts) };
    if (possible.length > 0) {
      const { flag, variable } = (history.flagged ??= this.newFlag(field));
      for (const each of [...possible, read].filter(({ isFlagged }) => !isFlagged)) {
        const raise = this.assign(flag, t.booleanLiteral(true));
        wrap(each.node, (value) => t.sequenceExpression([raise, this.assign(variable, value)]));
        each.isFlagged = true;
        each.variable ??= variable;
      }
      read.node = t.conditionalExpression(t.identifier(flag), t.identifier(variable), read.node);
    }
    if (!isLast) history.reads.push(read);
    return read.node;
  }

  /** Reads a field before the tests that use it, unless that has happened. */
  readAhead(field: Field, facts: Test[]): types.Expression[] {
    const node = this.read(field, facts);
    const read = this.histories.get(field)?.reads.at(-1);
    return read?.node === node ? [node] : [];
  }

  keyOf(key: Field | string, facts: Test[]): types.Expression {
    return typeof key === "string" ? this.lowering.t.stringLiteral(key) : this.read(key, facts);
  }

  callRuntime(name: string, ...operands: types.Expression[]): types.Expression {
    const { t, imports } = this.lowering;
    return t.callExpression(imports.reference(RUNTIME, name, this.site), operands);
  }

  private access(field: Field, facts: Test[]): types.Expression {
    const { t } = this.lowering;
    const read = (other: Field): types.Expression => this.read(other, facts);
    switch (field.kind) {
      case "held":
        return field.read();
      case "elements":
        return t.arrayExpression(field.elements.map(read));
      case "expression":
        // The user's own node must not be changed.
        return t.sequenceExpression([nodeAt(field.place)]);
      case "key": {
        const { parent, key } = field;
        const isName = t.isValidIdentifier(key, false);
        const isIndex = /^(?:0|[1-9]\d{0,8})$/.test(key);
        const property = isName ? t.identifier(key) : literalOf(t, isIndex ? Number(key) : key);
        return facts.some((fact) => provesFields(fact, parent))
          ? t.memberExpression(read(parent), property, !isName)
          : t.optionalMemberExpression(read(parent), property, !isName, true);
      }
      case "tried":
        return t.callExpression(writeGetter(this.lowering, field.key, true)(), [
          read(field.parent),
        ]);
      case "fromEnd": {
        const [list, length] = [read(field.parent), read(fieldAt(field.parent, "length"))];
        const index = t.binaryExpression("-", length, t.numericLiteral(field.count));
        return t.memberExpression(list, index, true);
      }
      case "slice": {
        const bounds = [field.start, ...(field.after > 0 ? [-field.after] : [])];
        return t.callExpression(
          t.memberExpression(read(field.parent), t.identifier("slice")),
          bounds.map((bound) => literalOf(t, bound)),
        );
      }
      case "own":
        return this.callRuntime("readField", read(field.parent), this.keyOf(field.key, facts));
      case "others": {
        const object = read(field.parent);
        const keys = t.arrayExpression(field.keys.map((key) => this.keyOf(key, facts)));
        return this.callRuntime("otherFields", object, keys);
      }
    }
  }

  private keep(read: Read, field: Field): string {
    if (read.variable) return read.variable;
    const variable = this.names.get(field) ?? this.temporary(hintFor(field));
    wrap(read.node, (value) => this.assign(variable, value));
    return (read.variable = variable);
  }

  private newFlag(field: Field): NonNullable<History["flagged"]> {
    const flag = this.temporary(`${hintFor(field)}IsRead`);
    this.resets.push(this.assign(flag, this.lowering.t.booleanLiteral(false)));
    return { flag, variable: this.temporary(hintFor(field)) };
  }

  private temporary(hint: string): string {
    return this.site.temporary(this.lowering.names.next(hint)).name;
  }

  private assign(variable: string, value: types.Expression): types.Expression {
    const { t } = this.lowering;
    return t.assignmentExpression("=", t.identifier(variable), value);
  }
}

/** Any test of a field inside it stands after, or stands for, the test that it is an object. */
function provesFields(fact: Test, object: Field): boolean {
  if (fact.field === object) return fact.kind === "object" || fact.kind === "array";
  let field = fact.field.parent;
  while (field && field !== object) field = field.parent;
  return field === object;
}

function hintFor(field: Field): string {
  if (field.kind === "expression") return "key";
  const key = field.kind === "key" || field.kind === "tried" ? field.key : "";
  return /^[a-z]\w*$/i.test(key) && !faultOfWord(key) ? key : "item";
}

/** Puts an expression around a node, wherever that already stands. */
function wrap(node: types.Expression, around: (value: types.Expression) => types.Expression): void {
  const outer = around({ ...node });
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, outer);
}
