// What `import` does. Each `yield` asks the next loader, so the same steps serve both of Node's kinds of hook.

import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isProjectSource } from "../../../plugin/compiler.ts";
import { toJavaScript, withInlineMap } from "../to-javascript/index.ts";
import { declaredFormatOf, formatOf } from "../to-javascript/module-format.ts";
import {
  aliasedFile,
  fallbackFile,
  forImport,
  isPath,
  OWN_PACKAGE,
  sourceBehind,
} from "../to-javascript/resolution.ts";
import { handOverToRequire } from "./hand-over.ts";
import { importedModules, sourceOf, whileCompiling } from "./loaded-source.ts";

export type Steps<Context, Result> = Generator<[string, Context], Result, Result>;

export function* resolving(
  given: string,
  context: ResolveHookContext,
): Steps<ResolveHookContext, ResolveFnOutput> {
  // The entry has no importer. `fork` and `Worker` name it as it would be once built.
  const importer = pathOf(context.parentURL ?? given);
  if (!importer || isForRequire(context)) return yield [given, context];
  const specifier = forImport(given);
  const aliased = aliasedFile(specifier, importer);
  try {
    const resolved = yield [aliased ? pathToFileURL(aliased).href : specifier, context];
    const found = pathOf(resolved.url);
    const source = found && sourceBehind(found, specifier, importer);
    if (!source || source === found) return resolved;
    return yield [urlOf(source, new URL(resolved.url)), context];
  } catch (error) {
    // A file outside any project that has us installed gets this copy of the runtime.
    if (OWN_PACKAGE.test(specifier))
      return yield [specifier, { ...context, parentURL: import.meta.url }];
    const isUrl = isPath(specifier) || specifier.startsWith("file:");
    const url = isUrl ? new URL(specifier, context.parentURL) : undefined;
    const file = fallbackFile(url ? fileURLToPath(url) : specifier, importer, error);
    if (!file) throw error;
    return yield [urlOf(file, url), context];
  }
}

export function* loading(
  url: string,
  context: LoadHookContext,
): Steps<LoadHookContext, LoadFnOutput> {
  const filename = pathOf(url);
  // With a `type`, the file is wanted as text or bytes.
  if (
    !filename ||
    !isProjectSource(filename) ||
    context.importAttributes?.type ||
    isForRequire(context)
  )
    return yield [url, context];
  // Left to find the format itself, Node would refuse the extension or the syntax.
  const isOursToJudge = !context.format || /^(?:module|commonjs|typescript)/.test(context.format);
  const assumed = isOursToJudge ? (declaredFormatOf(filename) ?? "module") : context.format;
  const loaded = yield [url, { ...context, format: assumed }];
  if (!/^(?:module|commonjs)/.test(loaded.format ?? "")) return loaded;

  return whileCompiling(() => {
    const source = sourceOf(filename, loaded.source);
    const format = formatOf(source);
    const compiled = toJavaScript(source, format);
    if (format === "commonjs")
      return { ...loaded, format, source: handOverToRequire(source, compiled) };
    importedModules.add(url);
    return { ...loaded, format, source: compiled ? withInlineMap(compiled) : source.code };
  });
}

export const hooksInThread = { resolve: inThread(resolving), load: inThread(loading) };

function inThread<Context, Result>(
  start: (name: string, context: Context) => Steps<Context, Result>,
) {
  return (name: string, context: Context, next: (name: string, context: Context) => Result) => {
    const steps = start(name, context);
    let step = steps.next();
    while (!step.done) {
      let result;
      try {
        result = next(...step.value);
      } catch (error) {
        step = steps.throw(error);
        continue;
      }
      step = steps.next(result);
    }
    return step.value;
  };
}

/** Hooks in the thread also see `require`, which has its own. */
function isForRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}

/** Keeps the query of the URL that the file stands in for. */
function urlOf(file: string, asked: URL | undefined): string {
  return pathToFileURL(file).href + (asked ? asked.search + asked.hash : "");
}

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}
