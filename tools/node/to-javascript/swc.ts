import type * as Swc from "@swc/core";
import {
  babelTypes,
  displayPath,
  isReport,
  messageOf,
  Report,
  reportOn,
  TYPESCRIPT_FILE,
  type ModuleFormat,
  type Source,
} from "../../../plugin/compiler.ts";
import { beforeSwc } from "./before-swc.ts";
import { jsxOptions } from "./jsx.ts";
import { chained } from "./maps.ts";
import { parse } from "./parse.ts";
import { requireOwn } from "./resolution.ts";
import type { CompilerOptions } from "./tsconfig.ts";
import { withWritableExports } from "./writable-exports.ts";

export interface JavaScript {
  code: string;
  /** As JSON. */
  map: string | undefined;
}

export interface Emit {
  format: ModuleFormat;
  /** Whether the input is a module to TypeScript, and so strict. */
  isModule: boolean;
  /** Whether `import()` becomes `require`. */
  lowersImportCalls: boolean;
  /** Whether the input has decorators or `accessor`. */
  hasDecorators: boolean;
  options: CompilerOptions;
}

export function swcVersion(): string {
  return requireOwn("@swc/core/package.json").version;
}

/** Takes the lowered text of a source to JavaScript that Node 20 runs. */
export function runSwc(source: Source, lowered: JavaScript, emit: Emit): JavaScript {
  const { transformSync } = requireOwn("@swc/core") as typeof Swc;
  const pass = ({ code, map }: JavaScript, settings: Emit): JavaScript => {
    const output = transformSync(code, swcOptions(source, settings));
    return { code: output.code, map: chained(output.map as string, map) };
  };
  try {
    const input = beforeSwc(source, lowered, {
      lowersClasses: emit.hasDecorators || assignsFields(source, emit),
      hasStandardDecorators: hasStandardDecorators(emit),
      isModule: emit.isModule,
    });
    let output = pass(input, emit);
    // SWC lowers `accessor` only along with standard decorators.
    if (emit.options.experimentalDecorators && /^\s*(?:static )?accessor /m.test(output.code)) {
      const options = { verbatimModuleSyntax: true };
      output = pass(output, { ...emit, isModule: emit.format === "module", options });
    }
    if (/^\s*@/m.test(output.code)) refuseParameterDecorators(source);
    const hasGetters = emit.format === "commonjs" && emit.isModule;
    return hasGetters ? withWritableExports(withInterop(output, emit.options)) : output;
  } catch (error) {
    if (isReport(error)) throw error;
    // Our parser has the better messages, and knows the columns of the source.
    parse(source);
    throw reportOnSwcError(error, source);
  }
}

function swcOptions(source: Source, emit: Emit): Swc.Options {
  const { options } = emit;
  const isTypeScript = TYPESCRIPT_FILE.test(source.filename);
  // SWC's pass for standard decorators moves the computed keys even of a class that has none.
  const isLegacy = !hasStandardDecorators(emit);
  return {
    filename: source.filename,
    sourceFileName: source.filename,
    swcrc: false,
    configFile: false,
    sourceMaps: true,
    inputSourceMap: false,
    isModule: emit.isModule || "commonjs",
    module: moduleOptions(emit),
    jsc: {
      target: "es2024",
      parser: parserFor(source),
      experimental: { keepImportAttributes: true },
      transform: {
        legacyDecorator: isLegacy,
        decoratorMetadata: isLegacy && options.emitDecoratorMetadata === true,
        ...(!isLegacy && { decoratorVersion: "2023-11" }),
        useDefineForClassFields: !assignsFields(source, emit),
        verbatimModuleSyntax: !isTypeScript || options.verbatimModuleSyntax === true,
        react: jsxOptions(source, options),
      },
    },
  };
}

function hasStandardDecorators({ hasDecorators, options }: Emit): boolean {
  return hasDecorators && !options.experimentalDecorators;
}

function assignsFields({ filename }: Source, { options }: Emit): boolean {
  return TYPESCRIPT_FILE.test(filename) && options.useDefineForClassFields === false;
}

function moduleOptions({ format, isModule, lowersImportCalls }: Emit): Swc.ModuleConfig {
  // Only this kind of ES module may have `import x = require()`.
  if (format === "module") return { type: "nodenext" };
  return {
    type: "commonjs",
    strictMode: isModule,
    allowTopLevelThis: !isModule,
    ignoreDynamic: !lowersImportCalls,
    // Tells Node the names, for an ES module that imports this one.
    exportInteropAnnotation: true,
  } as Swc.ModuleConfig;
}

/** Without interop, `import * as f` is the module itself. SWC's switch for that also drops `__esModule`. */
function withInterop({ code, map }: JavaScript, options: CompilerOptions): JavaScript {
  if (options.esModuleInterop !== false || options.allowSyntheticDefaultImports)
    return { code, map };
  const helper = /\b_interop_require_wildcard(?=\(require\()/g;
  return { code: code.replace(helper, (name) => " ".repeat(name.length)), map };
}

function parserFor({ code, filename }: Source): Swc.ParserConfig {
  const jsx = !/\.[cm]?ts$/.test(filename);
  if (TYPESCRIPT_FILE.test(filename)) return { syntax: "typescript", tsx: jsx, decorators: true };
  const common = { jsx, decorators: true, decoratorsBeforeExport: true, autoAccessors: true };
  if (isFlow(code)) return { syntax: "flow", all: true, ...common };
  return { syntax: "ecmascript", explicitResourceManagement: true, ...common };
}

/** Only the pragma counts, since Flow reads `f<b>(c)` otherwise than JavaScript. */
export function isFlow(code: string): boolean {
  return /(?:\/[/*]|^\s*\*)\s*@flow\b/m.test(code);
}

/** SWC gives the place only as a drawing. Lowering has kept the lines. */
function reportOnSwcError(error: unknown, source: Source): unknown {
  const [, reason, line] =
    /^\s*[x×] (.*)[^]*?^\s*(\d+) [|│].*\n\s*[:·]/m.exec(messageOf(error)) ?? [];
  if (!reason) {
    // Any other error is a fault of ours, and keeps its stack.
    if (Object(error).code !== "GenericFailure") return error;
    const said = messageOf(error)
      .replace(/^JSON: .*\n/m, "")
      .trim();
    return new Report(
      `${displayPath(source.filename)}: SWC cannot compile this file, and names no line. Mend what it says, here or in tsconfig.json:\n${said}`,
    );
  }
  const column = /^\s*[:·] ( *)\S/m.exec(messageOf(error))?.[1]?.length ?? 0;
  return reportOn({ reason, loc: { line: Number(line), column } }, source);
}

/** SWC leaves them in place, and tsc refuses them. */
function refuseParameterDecorators(source: Source): void {
  babelTypes().traverseFast(parse(source), (node) => {
    const parameters = node.type === "ClassMethod" ? node.params : [];
    const loc = parameters.flatMap((one) => ("decorators" in one && one.decorators) || [])[0]?.loc
      ?.start;
    const reason = 'A parameter decorator needs "experimentalDecorators": true in tsconfig.json.';
    if (loc) throw reportOn({ reason, loc }, source);
  });
}
