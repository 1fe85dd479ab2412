import type { types } from "@babel/core";
import { RUNTIME } from "../operators/package-names.ts";
import type { SourceFile } from "./context.ts";
import type { FreshNames } from "./fresh-names.ts";
import type { ModuleFormat } from "./module-format.ts";
import { moduleWord, specifierFor } from "./specifier.ts";

interface Setting {
  file: SourceFile;
  format: ModuleFormat;
  names: FreshNames;
}

const WHOLE_MODULE = "*";

/** The one owner of the imports that generated code needs. */
export class Imports {
  private readonly t: typeof types;
  private readonly setting: Setting;
  /** Local names by module and export. */
  private readonly locals = new Map<string, Map<string, string>>();

  constructor(t: typeof types, setting: Setting) {
    this.t = t;
    this.setting = setting;
  }

  /** An expression for an export, which can be called without passing a `this`. */
  reference(from: string, name: string, site?: { isSealed?: boolean }): types.Expression {
    const { t } = this;
    const { format, file } = this.setting;
    if (!site?.isSealed && (format === "module" || from === RUNTIME))
      return this.local(from, name, name);

    // A user's module may be part of a cycle, so its exports are read at each use.
    const exports = (): types.Expression => {
      if (site?.isSealed) return this.require(from);
      if (from === file.filename)
        return t.memberExpression(t.identifier("module"), t.identifier("exports"));
      return this.local(from, WHOLE_MODULE, moduleWord(from));
    };
    const key = this.key(name);
    const member = t.memberExpression(exports(), key, t.isStringLiteral(key));
    return name === "default"
      ? t.logicalExpression("||", member, exports())
      : t.sequenceExpression([t.numericLiteral(0), member]);
  }

  statements(): types.Statement[] {
    const { file, format } = this.setting;
    const { scope } = file.program;
    if (format === "commonjs" && this.locals.size > 0 && scope.hasOwnBinding("require")) {
      scope.rename("require");
    }
    return [...this.locals].map(([from, locals]) => this.statement(from, locals));
  }

  private local(from: string, name: string, hint: string): types.Identifier {
    const locals = this.locals.get(from) ?? new Map<string, string>();
    const local = locals.get(name) ?? this.setting.names.next(hint);
    this.locals.set(from, locals.set(name, local));
    return this.t.identifier(local);
  }

  private statement(from: string, locals: Map<string, string>): types.Statement {
    const { t } = this;
    const pairs = [...locals].map(
      ([name, local]) => [this.key(name), t.identifier(local)] as const,
    );
    if (this.setting.format === "module") {
      const specifiers = pairs.map(([key, local]) => t.importSpecifier(local, key));
      return t.importDeclaration(specifiers, this.source(from));
    }
    const whole = locals.get(WHOLE_MODULE);
    const target = whole
      ? t.identifier(whole)
      : t.objectPattern(pairs.map(([key, local]) => t.objectProperty(key, local)));
    return t.variableDeclaration("const", [t.variableDeclarator(target, this.require(from))]);
  }

  private require(from: string): types.Expression {
    return this.t.callExpression(this.t.identifier("require"), [this.source(from)]);
  }

  private source(from: string): types.StringLiteral {
    return this.t.stringLiteral(specifierFor(from, this.setting.file.filename));
  }

  private key(name: string): types.Identifier | types.StringLiteral {
    const { t } = this;
    return t.isValidIdentifier(name, false) ? t.identifier(name) : t.stringLiteral(name);
  }
}
