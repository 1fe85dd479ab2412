import { isProjectSource, type Source } from "../../../plugin/compiler.ts";
import { cachedFor } from "../to-javascript/cached.ts";
import { toJavaScript, withInlineMap } from "../to-javascript/index.ts";
import { fileMeantBy } from "../to-javascript/resolution.ts";
import { specifiersIn, type Specifier } from "../to-javascript/specifiers.ts";

export function moduleCodeOf(source: Source): string {
  const compiled = toJavaScript(source, "module");
  return compiled ? withInlineMap(compiled) : source.code;
}

/** What a source still imports once it is compiled to an ES module. */
export function importsOf(source: Source, code = moduleCodeOf(source)): Specifier[] {
  return cachedFor(source, ["imports", code], () =>
    specifiersIn(code, source.filename).filter(({ isStatic }) => isStatic),
  );
}

export function projectFileFor(specifier: string, importer: string): string | undefined {
  const file = fileMeantBy(specifier, importer);
  return file && isProjectSource(file) ? file : undefined;
}
