import type { NodePath, types as t } from "@babel/core";
import type { SourceFile } from "../../plugin/lower/context.ts";
import type { FreshNames } from "../../plugin/lower/fresh-names.ts";
import { staticName } from "../../plugin/operators/directives.ts";
import { exportCalledBy } from "../../plugin/operators/macro-bindings.ts";
import { MACRO, RUNTIME } from "../../plugin/operators/package-names.ts";
import { exportBehind } from "../../plugin/lower/function-form.ts";
import { moduleWord, specifierFor } from "../../plugin/lower/specifier.ts";
import type { MacroUses } from "../../macro/references.ts";
import type { Span } from "./edits.ts";

export interface Import {
  name: string;
  local: string;
  /** The first use, which answers for a module or an export that is missing. */
  blame: Span;
}

/** Names for the functions behind operators: the file's own imports where it has them, or new ones. */
export class RenderedImports {
  /** What has to be added, by specifier. */
  readonly needed = new Map<string, Import[]>();
  private readonly existing: { key: string; local: string; binding: unknown }[] = [];
  private readonly file: SourceFile;
  private readonly names: FreshNames;

  constructor(file: SourceFile, names: FreshNames, uses: MacroUses) {
    this.file = file;
    this.names = names;
    for (const { path, names: imported } of uses.imports) {
      for (const { local, imported: name } of imported) {
        const operator =
          name === "module" ? undefined : file.registry.functionForms.get(exportCalledBy(name));
        const source = operator && exportBehind(operator);
        if (source) this.note(path, specifierFor(source.from, file.filename), source.name, local);
      }
    }
    for (const path of file.program.get("body")) {
      if (!path.isImportDeclaration() || path.node.importKind === "type") continue;
      for (const specifier of path.node.specifiers) {
        if (specifier.type !== "ImportSpecifier" || specifier.importKind === "type") continue;
        this.note(
          path,
          path.node.source.value,
          staticName(specifier.imported),
          specifier.local.name,
        );
      }
    }
  }

  /** @param spelling The operator as written, which may be the local name of an import. */
  localFor(
    source: { from: string; name: string },
    use: { scope: NodePath["scope"]; blame: Span; spelling?: string },
  ): string {
    const specifier = specifierFor(source.from, this.file.filename);
    const visible = this.existing.filter(
      ({ key, local, binding }) =>
        key === `${specifier} ${source.name}` && use.scope.getBinding(local) === binding,
    );
    const own = visible.find(({ local }) => local === use.spelling) ?? visible[0];
    if (own) return own.local;
    const known = this.needed.get(specifier)?.find(({ name }) => name === source.name);
    const hint = source.name === "default" ? moduleWord(specifier) : source.name;
    return known?.local ?? this.add(source, this.names.next(hint), use.blame);
  }

  add({ from, name }: { from: string; name: string }, local: string, blame: Span): string {
    const specifier = specifierFor(from, this.file.filename);
    this.needed.set(specifier, [...(this.needed.get(specifier) ?? []), { name, local, blame }]);
    return local;
  }

  private note(path: NodePath<t.Node>, specifier: string, name: string, local: string): void {
    const key = `${specifier === MACRO ? RUNTIME : specifier} ${name}`;
    this.existing.push({ key, local, binding: path.scope.getBinding(local) });
  }
}
