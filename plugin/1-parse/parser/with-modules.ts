import type { types as t } from "@babel/core";
import { declaredOperator } from "../../operators/directives.ts";
import { importedOperators, type OperatorSpecifier } from "../../operators/imports.ts";
import { linkOf } from "../../operators/links.ts";
import { CompileError, type Position } from "../../source/compile-error.ts";
import {
  writeOperatorExport,
  writeOperatorImport,
  type ImportedOperator,
  type OperatorImport,
} from "../module-tree.ts";
import { skipTrivia } from "../text.ts";
import { parseSpecifiers } from "./specifiers.ts";
import type { ParserClass } from "./with-scopes.ts";
import type { TokenParser } from "./with-tokens.ts";

/** Reads `import infix { … }`, `export infix { … } from` and `export infix(…)`. */
export function withModules(Base: ParserClass<TokenParser>): ParserClass<TokenParser> {
  return class extends Base {
    /** The imports whose operators are not yet in scope. They wait for the last of a row of imports. */
    #waiting = new Map<OperatorImport, OperatorSpecifier[]>();
    #exported = new Set<string>();

    override parseStatementLike(a: unknown, b: unknown, c: unknown): t.Statement {
      const statement = super.parseStatementLike(a, b, c);
      if (this.#waiting.size === 0) return statement;
      const isImportNext = this.tokenText() === "import" && !/[(.]/.test(this.#nextCharacter());
      if (!isImportNext) this.#bringIntoScope();
      return statement;
    }

    override parseImport(node: t.ImportDeclaration): t.Node {
      if (!this.#isAtInfixBefore("{")) return super.parseImport(node);
      this.#waiting.set(node, this.#parseListAndSource(node));
      return node;
    }

    override parseExport(node: t.ExportNamedDeclaration, ...rest: unknown[]): t.Node {
      if (this.#isAtInfixBefore("(")) return this.#parseDeclaration(node);
      if (!this.#isAtInfixBefore("{")) return super.parseExport(node, ...rest);
      const specifiers = this.#parseListAndSource(node);
      Object.assign(node, {
        type: "ExportNamedDeclaration",
        declaration: null,
        exportKind: "value",
      });
      const operators = this.#resolve(specifiers);
      for (const { local, loc } of operators) this.#noteExport(local, loc.start);
      writeOperatorImport(node as OperatorImport, operators);
      return node;
    }

    #parseDeclaration(node: t.ExportNamedDeclaration): t.Node {
      const call = this.parseExpression();
      if (call.type !== "CallExpression" || call.callee.type !== "Identifier")
        throw new CompileError(
          "`export infix(…)` is a statement of its own. End it after the `)`.",
          call.loc?.start,
        );
      this.semicolon();
      const operator = declaredOperator(this.operators, {
        kind: "declare",
        call,
        isExported: true,
      });
      this.#noteExport(operator.name, call.loc?.start);
      this.operators = this.operators.withOperator(operator.name, operator);
      writeOperatorExport(node, call, linkOf(operator.name, operator.terms));
      return this.finishNode(node, "ExportNamedDeclaration");
    }

    /** From `from` on, Babel reads it as an import that has no names. */
    #parseListAndSource(node: t.Node): OperatorSpecifier[] {
      const specifiers = parseSpecifiers(this);
      const from = (super.parseImport(node as t.ImportDeclaration) as t.ImportDeclaration).source
        .value;
      return specifiers.map((specifier) => ({ ...specifier, from }));
    }

    #bringIntoScope(): void {
      const waiting = [...this.#waiting];
      this.#waiting.clear();
      const all = this.#resolve(waiting.flatMap(([, specifiers]) => specifiers));
      for (const { local, operator, loc } of all) {
        const earlier = this.operators.operator(local)?.entry;
        if (earlier?.implementation.kind === "imported") {
          const reason = `\`${local}\` is already imported, on ${earlier.origin}. Give one of them another name, with \`as\`.`;
          throw new CompileError(reason, loc.start);
        }
        this.operators = this.operators.withOperator(local, operator);
      }
      for (const [node, { length }] of waiting) writeOperatorImport(node, all.splice(0, length));
    }

    #resolve(specifiers: OperatorSpecifier[]): ImportedOperator[] {
      return importedOperators(this.operators, specifiers).map((operator, index) => {
        const specifier = specifiers[index] as OperatorSpecifier;
        const [link = "", localLink = ""] = [specifier.name, specifier.local].map((name) =>
          linkOf(name, operator.terms),
        );
        return { ...specifier, operator, link, localLink };
      });
    }

    #noteExport(name: string, at: Position | undefined): void {
      if (this.#exported.has(name))
        throw new CompileError(
          `This module already exports an operator \`${name}\`. Rename or drop one of them.`,
          at,
        );
      this.#exported.add(name);
    }

    #isAtInfixBefore(bracket: string): boolean {
      const isOurs = this.tokenText() === "infix" && this.#nextCharacter() === bracket;
      this.sawOurSyntax ||= isOurs;
      this.isSurelyOurs ||= isOurs;
      return isOurs;
    }

    #nextCharacter(): string {
      return this.input.charAt(skipTrivia(this.input, this.state.end));
    }
  };
}
