import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type * as Config from "./config-types.ts";
import { ANYTHING, checkFields, ofType, Refusal, type FieldRule } from "./fields.ts";
import { faultOfWord } from "./names.ts";
import { GRAMMAR_FIELDS, grammarOf, negationOf } from "./operator.ts";
import type { Operator, SubOp, Switchable } from "./operator.ts";
import { NEGATABLE_CLASSES } from "./precedence.ts";

const PERMISSION_FIELDS: Record<keyof Config.Permission, FieldRule> = {
  permitHintkey: ofType("string"),
  permit: ofType("function"),
  hookdata: ANYTHING,
};

const INFIX_FIELDS: Record<keyof Config.InfixRegistration, FieldRule> = {
  ...GRAMMAR_FIELDS,
  ...PERMISSION_FIELDS,
  call: {
    expected: '{ from: "./module.js", name: "export" }',
    accepts(value) {
      const { from, name, ...others } = Object(value);
      const isModule = from instanceof URL || (typeof from === "string" && from !== "");
      return isModule && typeof name === "string" && Object.keys(others).length === 0;
    },
  },
  newOp: ofType("function"),
  negates: ofType("string"),
  wrapperFuncName: {
    expected: "a name or a list of names",
    accepts: (value) => [value].flat().every((name) => typeof name === "string"),
  },
  trailingNot: ofType("boolean"),
};

const SUB_OP_FIELDS: Record<keyof Config.SubOpRegistration, FieldRule> = {
  arity: { expected: "a whole number", accepts: (n) => Number.isInteger(n) && (n as number) >= 0 },
  newOp: ofType("function"),
  check: ofType("function"),
  ...PERMISSION_FIELDS,
};

/** The operators and sub-ops of a project. */
export class Registry {
  readonly entries = new Map<string, Operator | SubOp>();
  /** Operators by the names of their function forms. */
  readonly functionForms = new Map<string, Operator>();
  private readonly directory: string;

  /** @param directory What relative module names are relative to. */
  constructor(directory: string) {
    this.directory = directory;
  }

  /** Turns a module's name from a config into one that means the same in every file. */
  locate(from: string | URL): string {
    const name = String(from);
    if (name.startsWith("file:")) return fileURLToPath(name);
    return /^\.\.?(?:[/\\]|$)/.test(name) || isAbsolute(name)
      ? resolve(this.directory, name)
      : name;
  }

  addOperator(name: string, registration: Config.InfixRegistration, origin: string): void {
    checkFields(registration, INFIX_FIELDS, ["cls"]);
    const grammar = grammarOf(name, registration, (other) => this.operator(other));
    const { trailingNot } = registration;
    if (trailingNot && !NEGATABLE_CLASSES.includes(grammar.cls)) {
      throw new Refusal(`trailingNot needs one of the classes ${NEGATABLE_CLASSES.join(", ")}`);
    }
    const operator: Operator = {
      kind: "operator",
      ...this.switchable(name, registration, origin),
      ...grammar,
      ...this.implement(registration),
      trailingNot,
    };
    for (const form of [registration.wrapperFuncName ?? []].flat()) {
      this.addFunctionForm(form, operator);
    }
    this.entries.set(name, operator);
  }

  addSubOp(name: string, registration: Config.SubOpRegistration, origin: string): void {
    checkFields(registration, SUB_OP_FIELDS, ["newOp"]);
    const fault = faultOfWord(name);
    if (fault) throw new Refusal(`${fault}; choose another name`);
    const { arity, newOp, check, hookdata } = registration;
    this.entries.set(name, {
      kind: "subOp",
      ...this.switchable(name, registration, origin),
      arity,
      expand: (context) => newOp({ ...context, hookdata }),
      check: (node) => check?.(node, hookdata) ?? node,
    });
  }

  private operator(name: string): Operator | undefined {
    const entry = this.entries.get(name);
    return entry?.kind === "operator" ? entry : undefined;
  }

  private switchable(name: string, permission: Config.Permission, origin: string): Switchable {
    const earlier = this.entries.get(name);
    if (earlier) {
      throw new Refusal(
        `it is already registered, at ${earlier.origin}; rename or drop one of them`,
      );
    }
    const { permitHintkey, permit, hookdata } = permission;
    const permits: Switchable["permits"] = permit && ((filename) => permit(hookdata, { filename }));
    return { name, origin, hintKey: permitHintkey, permits };
  }

  private implement(
    registration: Config.InfixRegistration,
  ): Pick<Operator, "implementation" | "negated"> {
    const { call, newOp, negates, hookdata } = registration;
    if ([call, newOp, negates].filter((field) => field !== undefined).length !== 1) {
      throw new Refusal("give exactly one of call, newOp and negates");
    }
    if (call) {
      return { implementation: { kind: "call", from: this.locate(call.from), name: call.name } };
    }
    if (newOp) {
      return {
        implementation: { kind: "newOp", expand: (given) => newOp({ ...given, hookdata }) },
      };
    }
    const base = this.operator(negates as string);
    if (!base) throw new Refusal(`negates names "${negates}", which is not registered earlier`);
    if (base.lazy !== Boolean(registration.lazy)) {
      throw new Refusal(`lazy must be ${base.lazy}, as it is for "${negates}"`);
    }
    return negationOf(base);
  }

  private addFunctionForm(name: string, operator: Operator): void {
    const fault = name === "infix" ? "the macro already exports it" : faultOfWord(name);
    if (fault) throw new Refusal(`wrapperFuncName cannot be "${name}": ${fault}`);
    const earlier = this.functionForms.get(name);
    if (earlier) {
      throw new Refusal(
        `wrapperFuncName "${name}" already belongs to "${earlier.name}", registered at ${earlier.origin}`,
      );
    }
    this.functionForms.set(name, operator);
  }
}
