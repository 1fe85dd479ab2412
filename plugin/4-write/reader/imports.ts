import type { types } from "@babel/core";
import type { FreshNames } from "../../2-analyze/fresh-names.ts";
import type { MacroUses } from "../../2-analyze/macro-uses.ts";
import type { Scope } from "../../2-analyze/scope.ts";
import type { SourceFile } from "../../2-analyze/source-file.ts";
import type { Importer, ImportUse } from "../../3-lower/core/lowering.ts";
import { exportBehind } from "../../3-lower/expressions/function-form.ts";
import { moduleWord, specifierFor } from "../../3-lower/imports/specifier.ts";
import { staticName } from "../../operators/directives.ts";
import { exportCalledBy } from "../../operators/macro-bindings.ts";
import { MACRO, RUNTIME } from "../../operators/package-names.ts";
import type { Span } from "../text/edits.ts";
import { spanOfLoc } from "../text/layout.ts";

export interface Import {
  name: string;
  local: string;
  /** The first use, which answers for a module or an export that is missing. */
  blame: Span;
}

/** Names for the functions behind operators: the file's own imports where it has them, or new ones. */
export class RenderedImports implements Importer {
  /** What has to be added, by specifier. */
  readonly needed = new Map<string, Import[]>();
  private readonly existing: { key: string; local: string; binding: unknown }[] = [];
  private readonly file: SourceFile;
  private readonly names: FreshNames;

  constructor(file: SourceFile, names: FreshNames, uses: MacroUses) {
    this.file = file;
    this.names = names;
    for (const { place, names: imported } of uses.imports) {
      for (const { local, imported: name } of imported) {
        const operator =
          name === "module" ? undefined : file.registry.functionForms.get(exportCalledBy(name));
        const source = operator && exportBehind(operator);
        if (source)
          this.note(place.scope, specifierFor(source.from, file.filename), source.name, local);
      }
    }
    for (const { node, scope } of file.statements) {
      if (node.type !== "ImportDeclaration" || node.importKind === "type") continue;
      for (const specifier of node.specifiers) {
        if (specifier.type !== "ImportSpecifier" || specifier.importKind === "type") continue;
        this.note(scope, node.source.value, staticName(specifier.imported), specifier.local.name);
      }
    }
  }

  reference(from: string, name: string, use: ImportUse): types.Identifier {
    return this.file.t.identifier(this.localFor({ from, name }, use));
  }

  private localFor(source: { from: string; name: string }, use: ImportUse): string {
    const specifier = specifierFor(source.from, this.file.filename);
    const visible = this.existing.filter(
      ({ key, local, binding }) =>
        key === `${specifier} ${source.name}` && use.scope.getBinding(local) === binding,
    );
    const own = visible.find(({ local }) => local === use.spelling) ?? visible[0];
    if (own) return own.local;
    const known = this.needed.get(specifier)?.find(({ name }) => name === source.name);
    const hint = source.name === "default" ? moduleWord(specifier) : source.name;
    const blame = use.loc ? spanOfLoc(use.loc) : { start: 0, end: 0 };
    return known?.local ?? this.add(source, this.names.next(hint), blame);
  }

  add({ from, name }: { from: string; name: string }, local: string, blame: Span): string {
    const specifier = specifierFor(from, this.file.filename);
    this.needed.set(specifier, [...(this.needed.get(specifier) ?? []), { name, local, blame }]);
    return local;
  }

  private note(scope: Scope, specifier: string, name: string, local: string): void {
    const key = `${specifier === MACRO ? RUNTIME : specifier} ${name}`;
    this.existing.push({ key, local, binding: scope.getBinding(local) });
  }
}
