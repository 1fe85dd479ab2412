import type { types as t } from "@babel/core";
import { LINE_BREAKS } from "../source/line-breaks.ts";
import type { Skimmer } from "./skimmer.ts";
import { isModuleSyntax, writeUnread } from "./tree.ts";
import type { ParserClass } from "./with-scopes.ts";
import type { TokenParser } from "./with-tokens.ts";

export interface SkimmingParser extends TokenParser {
  /** Without one, every statement is parsed. */
  skimmer: Skimmer | undefined;
}

/**
 * Leaves plain statements unread. It starts only once the file has shown itself to be an ES module: in a
 * script, any statement could decide the format, and a function in a block is seen outside it.
 */
export function withSkimming(Base: ParserClass<TokenParser>): ParserClass<SkimmingParser> {
  return class extends Base implements SkimmingParser {
    skimmer: Skimmer | undefined;
    #isModule = false;

    override parseModuleItem(): t.Statement {
      const statement = this.#skim() ?? super.parseModuleItem();
      this.#isModule ||= this.sawUnambiguousESM && isModuleSyntax(statement);
      return statement;
    }

    override parseStatementListItem(): t.Statement {
      return this.#skim() ?? super.parseStatementListItem();
    }

    #skim(): t.Statement | undefined {
      const { state } = this;
      const unread = this.#isModule && this.skimmer?.statementsAt(state.start);
      if (!unread) return undefined;
      const end = state.start + unread.text.length;
      const node = this.startNodeAt<t.EmptyStatement>(state.startLoc);
      writeUnread(node, unread);
      const text = this.input.slice(state.start, end);
      const breaks = text.match(LINE_BREAKS) ?? [];
      const last = breaks.at(-1);
      state.curLine += breaks.length;
      if (last) state.lineStart = state.start + text.lastIndexOf(last) + last.length;
      // The current token, their first, takes in all of them.
      state.pos = end;
      this.finishToken(state.type, "");
      state.canStartJSXElement = true;
      this.next();
      return this.finishNode(node, "EmptyStatement");
    }
  };
}
