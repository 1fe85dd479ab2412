import type { types as t } from "@babel/core";
import { skipTrivia, wordAt } from "../text.ts";
import type { ParserClass } from "./with-scopes.ts";
import type { TokenParser } from "./with-tokens.ts";

/**
 * Reads what TypeScript accepts and Babel does not. That is only for a file whose text is copied to the
 * output, since the tree leaves some of it out.
 */
export function withNewerSyntax(Base: ParserClass<TokenParser>): ParserClass<TokenParser> {
  return class extends Base {
    /** Babel allows a decorator after `export`, or on a parameter, but not both in one file. */
    override shouldParseExportDeclaration(): boolean {
      return this.#accepts(this.tokenText() === "@") || super.shouldParseExportDeclaration();
    }

    /** In `declare module "*" with { type: "text" } {}`, Babel is shown the first `}` as the name. */
    override tsParseAmbientExternalModuleDeclaration(node: t.Node): t.Node {
      const { input, state } = this;
      const { type, value, end } = state;
      if (this.#accepts(wordAt(input, skipTrivia(input, end)) === "with")) {
        while (!/^\}?$/.test(this.tokenText())) this.next();
        Object.assign(this.state, { type, value });
      }
      return super.tsParseAmbientExternalModuleDeclaration(node);
    }

    #accepts(isThere: boolean): boolean {
      const accepts = isThere && this.isLenient === true;
      this.sawOurSyntax ||= accepts;
      return accepts;
    }
  };
}
