import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { compileSource, withInlineMap } from "../source/compile-source.ts";
import { isProjectSource, readSource } from "../../plugin/compiler.ts";
import { alternativesTo, OWN_PACKAGE } from "../source/resolution.ts";

// Node runs these in its loader thread.

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    // A file outside any project that has us installed gets this copy of the runtime.
    if (OWN_PACKAGE.test(specifier))
      return next(specifier, { ...context, parentURL: import.meta.url });
    for (const alternative of alternativesTo(specifier)) {
      const found = await Promise.resolve(next(alternative, context)).catch(() => undefined);
      if (found) return found;
    }
    throw error;
  }
};

export const load: LoadHook = (url, context, next) => {
  const filename = url.startsWith("file:") && fileURLToPath(url);
  if (!filename || !isProjectSource(filename)) return next(url, context);
  const { code } = readSource(filename);
  const { format, emit } = compileSource({ code, filename });
  // With no source, Node hands a CommonJS file to `require`, and so to the other hook.
  if (format === "commonjs") return { format, shortCircuit: true };
  const compiled = emit(format);
  return { format, source: compiled ? withInlineMap(compiled) : code, shortCircuit: true };
};
