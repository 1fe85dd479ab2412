import type { types } from "@babel/core";
import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import { RUNTIME } from "../../operators/package-names.ts";
import type { ModuleFormat } from "../../source/package-type.ts";
import type { Importer, ImportUse } from "../core/lowering.ts";
import { moduleWord, specifierFor } from "./specifier.ts";

/** Local names by module and export. */
type Locals = Map<string, Map<string, string>>;

const WHOLE_MODULE = "*";

/** Imports for code that will run. */
export class Imports implements Importer {
  private readonly file: SourceFile;
  private readonly format: ModuleFormat;
  private readonly names: FreshNames;
  // The runtime comes first: loading an operator's module may run the factory of one of Vitest's mocks.
  private readonly locals: Locals = new Map([[RUNTIME, new Map()]]);
  private readonly hoistedLocals: Locals = new Map();
  private vitestName = "vi";

  constructor(file: SourceFile, format: ModuleFormat, names: FreshNames) {
    this.file = file;
    this.format = format;
    this.names = names;
  }

  reference(from: string, name: string, { hoister }: ImportUse): types.Expression {
    const { t, filename } = this.file;
    if (hoister && hoister !== "jest") {
      this.vitestName = hoister;
      return this.local(this.hoistedLocals, from, name, name);
    }
    if (!hoister && (this.format === "module" || from === RUNTIME))
      return this.local(this.locals, from, name, name);

    // A user's module may be part of a cycle, so its exports are read at each use.
    const exports = (): types.Expression => {
      if (hoister) return this.require(from);
      if (from === filename)
        return t.memberExpression(t.identifier("module"), t.identifier("exports"));
      return this.local(this.locals, from, WHOLE_MODULE, moduleWord(from));
    };
    const key = this.key(name);
    const member = t.memberExpression(exports(), key, t.isStringLiteral(key));
    return name === "default"
      ? t.logicalExpression("||", member, exports())
      : t.sequenceExpression([t.numericLiteral(0), member]);
  }

  statements(): types.Statement[] {
    return [
      ...[...this.hoistedLocals].map(([from, locals]) =>
        this.declaration(locals, this.hoisted(from)),
      ),
      ...[...this.locals]
        .filter(([, locals]) => locals.size > 0)
        .map(([from, locals]) => this.statement(from, locals)),
    ];
  }

  private local(table: Locals, from: string, name: string, hint: string): types.Identifier {
    const locals = table.get(from) ?? new Map<string, string>();
    const local = locals.get(name) ?? this.names.next(hint);
    table.set(from, locals.set(name, local));
    return this.file.t.identifier(local);
  }

  private statement(from: string, locals: Map<string, string>): types.Statement {
    const { t } = this.file;
    if (this.format === "commonjs") return this.declaration(locals, this.require(from));
    const specifiers = [...locals].map(([name, local]) =>
      t.importSpecifier(t.identifier(local), this.key(name)),
    );
    // Babel's `rewriteImportExtensions` passes over an import that does not state its kind.
    return { ...t.importDeclaration(specifiers, this.source(from)), importKind: "value" };
  }

  private declaration(locals: Map<string, string>, module: types.Expression): types.Statement {
    const { t } = this.file;
    const whole = locals.get(WHOLE_MODULE);
    const target = whole
      ? t.identifier(whole)
      : t.objectPattern(
          [...locals].map(([name, local]) => t.objectProperty(this.key(name), t.identifier(local))),
        );
    return t.variableDeclaration("const", [t.variableDeclarator(target, module)]);
  }

  private require(from: string): types.Expression {
    const { t } = this.file;
    return t.callExpression(t.identifier("require"), [this.source(from)]);
  }

  /** Vitest keeps hoisted code in its order, so this runs before the user's. */
  private hoisted(from: string): types.Expression {
    const { t } = this.file;
    const load = t.arrowFunctionExpression([], t.callExpression(t.import(), [this.source(from)]));
    const method = t.memberExpression(t.identifier(this.vitestName), t.identifier("hoisted"));
    return t.awaitExpression(t.callExpression(method, [load]));
  }

  private source(from: string): types.StringLiteral {
    return this.file.t.stringLiteral(specifierFor(from, this.file.filename));
  }

  private key(name: string): types.Identifier | types.StringLiteral {
    const { t } = this.file;
    return t.isValidIdentifier(name, false) ? t.identifier(name) : t.stringLiteral(name);
  }
}
