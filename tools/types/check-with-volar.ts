import { runTsc } from "@volar/typescript/lib/quickstart/runTsc.js";
import type ts from "typescript";
import { hash } from "../../plugin/compiler.ts";
import { BuildVersions } from "./build-version.ts";
import { checkOptionsIn } from "./check-options.ts";
import { emitOptionFor } from "./emit-option.ts";
import {
  createLanguagePlugin,
  diagnosticOf,
  type LanguageHost,
  type OwnError,
  type RenderedCode,
} from "./language-plugin.ts";
import { beforeEachProgram } from "./restart-watch.ts";
import { aroundVuePlugin, vueOptionsOf, type VueTools } from "./vue.ts";
import { keepWarningsFromFailing, type Evaluate } from "./warnings-in-tsc.ts";
import type { WatchedInputs } from "./watched-inputs.ts";

type Parse = typeof ts.createSourceFile;

const HOOK = "fp-equal.macro/adaptCompiler";

/** Runs the project's own tsc, 5.9 or 6.0, in this process. It sets the exit status itself. */
export function checkWithVolar(
  tscPath: string,
  args: string[],
  vue?: VueTools,
  watched?: WatchedInputs,
): void {
  const rendered = new Map<string, RenderedCode>();
  const versions = new BuildVersions(watched);
  let tscParse: Parse | undefined;

  // Volar parses our text with this `createSourceFile`, which is the one place to add our errors.
  const adaptCompiler = (evaluate: Evaluate): object => {
    if (!tscParse) keepWarningsFromFailing(evaluate);
    const parse = (tscParse ??= evaluate("createSourceFile") as Parse);
    const createSourceFile: Parse = (filename, text, ...rest) => {
      const file = parse(filename, text, ...rest);
      const code = rendered.get(filename);
      const placed = ({ start, end, marker, ...error }: OwnError): ts.Diagnostic => {
        const at = text.length - (code?.snapshot.getLength() ?? 0) + marker;
        return diagnosticOf(file, { ...error, start: at, end: at + end - start });
      };
      const lists = file as unknown as Record<
        "parseDiagnostics" | "bindDiagnostics",
        ts.Diagnostic[]
      >;
      lists.parseDiagnostics.push(...(code?.syntaxErrors ?? []).map(placed));
      lists.bindDiagnostics.push(...(code?.findings ?? []).map(placed));
      return file;
    };
    return new Proxy(
      {},
      {
        get: (_, name) =>
          name === "createSourceFile" ? createSourceFile : evaluate(name as string),
      },
    );
  };
  Object.assign(globalThis, { [Symbol.for(HOOK)]: adaptCompiler });

  process.argv = [process.execPath, tscPath, ...args];
  runTsc(
    tscPath,
    {
      extraSupportedExtensions: vue ? [".vue"] : [],
      extraExtensionsToRemove: [],
      // Stored build information is stale once the operators have changed.
      getLanguagePluginsVersion: (compiler, options) =>
        versions.versionOf(
          options.configFilePath,
          compiler.getTsBuildInfoEmitOutputFilePath(options),
        ) + (vue ? hash(JSON.stringify([vue.version, vueOptionsOf(vue, compiler, options)])) : ""),
    },
    (compiler, { options }) => {
      if (watched) beforeEachProgram(watched, options.configFilePath);
      // Under --build each project decides what it emits.
      options[emitOptionFor(options)] = true;
      const own = { ...checkOptionsIn(options.configFilePath), isUnseen: true };
      const host: LanguageHost = {
        options: () => own,
        isSaved: () => true,
        noteRendered(filename, code) {
          rendered.set(filename, code);
          versions.noteRendered(options.configFilePath, filename);
        },
      };
      if (!vue) return [createLanguagePlugin(host)];
      const vueOptions = vueOptionsOf(vue, compiler, options);
      const forVue = vue.createVueLanguagePlugin(compiler, options, vueOptions, (name) => name);
      return [aroundVuePlugin(forVue, host), createLanguagePlugin(host)];
    },
    // tsc exports nothing, so Volar reaches its functions by evaluating their names inside it.
    `globalThis[Symbol.for("${HOOK}")]((code, given) => eval(code))`,
  );
}
