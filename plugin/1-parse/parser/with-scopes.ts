import type { types as t } from "@babel/core";
import { CompileError } from "../../source/compile-error.ts";
import { applyDirective, propertyName, type Directive } from "../../operators/directives.ts";
import { exportCalledBy, macroBindings } from "../../operators/macro-bindings.ts";
import type { Registry } from "../../operators/registry.ts";
import type { OperatorScope } from "../../operators/scope.ts";
import type { HostParser } from "./host-parser.ts";

export interface ScopedParser extends HostParser {
  registry: Registry;
  /** Whether to read some TypeScript that Babel refuses. */
  isLenient?: boolean | undefined;
  operators: OperatorScope;
  /** The first directive that could not be followed: the likely cause of a later syntax error. */
  directiveError: CompileError | undefined;
  /** The index at which the latest statement began. */
  statementStart: number;
  /** The operators at that statement. An error leaves every block, and so restores `operators`. */
  statementOperators: OperatorScope | undefined;
}

export type ParserClass<Parser> = new (...args: ConstructorParameters<typeof HostParser>) => Parser;

/**
 * Keeps `operators` in step with the imports and directives read so far. Each block restores the
 * scope on its way out, also when a speculative parse abandons it by throwing.
 *
 * The parser cannot know whether a later declaration shadows `infix`. So it takes such calls at face
 * value and throws nothing for them; the lowering, which knows the bindings, has the last word.
 */
export function withScopes(Base: typeof HostParser): ParserClass<ScopedParser> {
  return class extends Base implements ScopedParser {
    declare registry: Registry;
    declare operators: OperatorScope;
    directiveError: CompileError | undefined;
    statementStart = -1;
    statementOperators: OperatorScope | undefined;
    /** The macro's export behind each local name. */
    #imported = new Map<string, string>();

    override parseBlockOrModuleBlockBody(...rest: unknown[]): unknown {
      return this.#inBlock(() => super.parseBlockOrModuleBlockBody(...rest));
    }

    override parseSwitchStatement(...rest: unknown[]): unknown {
      return this.#inBlock(() => super.parseSwitchStatement(...rest));
    }

    override tsParseModuleBlock(): unknown {
      return this.#inBlock(() => super.tsParseModuleBlock());
    }

    override parseStatementLike(...rest: unknown[]): t.Statement {
      this.statementStart = this.state.startLoc.index;
      this.statementOperators = this.operators;
      const statement = super.parseStatementLike(...rest);
      if (statement.type === "ExpressionStatement") this.#followDirective(statement.expression);
      else if (statement.type === "ImportDeclaration") this.#followImport(statement);
      else if (statement.type === "VariableDeclaration") {
        for (const declarator of statement.declarations) this.#followImport(declarator);
      }
      return statement;
    }

    #inBlock(parse: () => unknown): unknown {
      const outer = this.operators;
      try {
        return parse();
      } finally {
        this.operators = outer;
      }
    }

    #followImport(node: t.Node): void {
      for (const { local, imported } of macroBindings(node) ?? []) {
        this.#imported.set(local, imported);
        const operator = this.registry.functionForms.get(exportCalledBy(imported));
        // A new spelling only: an import named `is` does not change that operator.
        if (operator && local !== imported && !this.operators.operator(local)) {
          this.operators = this.operators.withOperator(local, operator);
        }
      }
    }

    #followDirective(call: t.Expression): void {
      if (this.#imported.size === 0 || call.type !== "CallExpression") return;
      const kind = this.#directiveKind(call.callee);
      if (!kind) return;
      try {
        this.operators = applyDirective(this.operators, { kind, call });
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        this.directiveError ??= error;
      }
    }

    #directiveKind(callee: t.Node): Directive["kind"] | undefined {
      if (this.#exportNamedBy(callee) === "infix") return "declare";
      if (callee.type !== "MemberExpression") return undefined;
      const method = propertyName(callee);
      const isSwitch = method === "enable" || method === "disable";
      return isSwitch && this.#exportNamedBy(callee.object) === "infix" ? method : undefined;
    }

    #exportNamedBy(node: t.Node): string | undefined {
      if (node.type === "Identifier") return this.#imported.get(node.name);
      if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return undefined;
      const owner = this.#imported.get(node.object.name);
      return owner === "*" || owner === "module" ? propertyName(node) : undefined;
    }
  };
}
