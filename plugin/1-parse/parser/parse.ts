import type { ParserOptions } from "@babel/core";
import type { Registry } from "../../operators/registry.ts";
import type { OperatorScope } from "../../operators/scope.ts";
import { CompileError, messageOf } from "../../source/compile-error.ts";
import { decodingFault, withoutMarkColumn } from "../../source/encoding.ts";
import { checkPlaces, isStackOverflow, tooDeep } from "../depth.ts";
import { markOurSyntax } from "../tree.ts";
import {
  extendParser,
  UnsupportedParser,
  type CreateParser,
  type ParserInput,
} from "./extend-parser.ts";
import { explain, explainStandard } from "./hints.ts";
import type { HostParse, ParsedFile } from "./host-parser.ts";
import type { TokenParser } from "./with-tokens.ts";

export interface ParseRequest {
  /** The `parse` of the host's @babel/parser. */
  parse: HostParse;
  options: ParserOptions;
  filename: string | undefined;
  /** Called only for a file that may need it. */
  loadRegistry(): Registry;
  /** Set where a look at the text has found signs of our syntax. */
  isLikelyOurs?: boolean | undefined;
  /** Also reads some TypeScript that Babel refuses, and counts that as our syntax. */
  isLenient?: boolean;
}

/** `isOurs` says whether the file has our syntax, or a slip in it. `operators` are those in scope at the error. */
export type Outcome = { isOurs: boolean; isSurelyOurs?: boolean } & (
  { file: ParsedFile } | { file?: never; error: unknown; operators?: OperatorScope }
);

/** The one piece of our syntax that JavaScript can also read. */
const MAY_BE_AMBIGUOUS = /\s[=!]==u\s/;

/**
 * The host's parser has the first try, and what it accepts is returned untouched. So plain code
 * keeps its meaning and its speed, whatever our subclass would have made of it.
 */
export function tryParse(code: string, request: ParseRequest): Outcome {
  const outcome = parseEitherWay(code, request);
  if (outcome.file && !outcome.isOurs) return outcome;
  // A misread character may be the cause of the error, and a formatter would write it back.
  const error = decodingFault(code, request.filename) ?? (outcome.file ? undefined : outcome.error);
  return error instanceof CompileError
    ? { ...outcome, file: undefined, isOurs: true, error: withoutMarkColumn(error, code) }
    : outcome;
}

function parseEitherWay(code: string, request: ParseRequest): Outcome {
  const ahead = request.isLikelyOurs ? parseAhead(code, request) : undefined;
  if (ahead?.isSurelyOurs) return ahead;
  const stock = parseStock(code, request);
  const isPlain = stock.file && !stock.file.errors?.length;
  if (isPlain && !MAY_BE_AMBIGUOUS.test(code)) return stock;
  try {
    const extended = ahead ?? parseExtended(code, request);
    return extended.isOurs && (extended.file || !isPlain) ? extended : stock;
  } catch (error) {
    if (error instanceof UnsupportedParser && !stock.file) {
      if (!Object(stock.error).loc) return stock;
      error.message += `\nWithout operators, Babel says: ${messageOf(stock.error)}`;
    }
    throw error;
  }
}

/** Spares the host's parser a try that must fail. Its faults are reported when that has had its turn. */
function parseAhead(code: string, request: ParseRequest): Outcome | undefined {
  try {
    return parseExtended(code, request);
  } catch {
    return undefined;
  }
}

function parseStock(code: string, { parse, options }: ParseRequest): Outcome {
  try {
    return { isOurs: false, file: parse(code, options) };
  } catch (error) {
    return { isOurs: false, error };
  }
}

function parseExtended(code: string, request: ParseRequest): Outcome {
  const { parse, options, filename, isLenient } = request;
  const source = { code, filename, isLenient, registry: request.loadRegistry() };
  return parseAsEitherKind(source, options, extendParser(parse, options.plugins));
}

/** Decides between module and script as Babel's `parse` does, which is outside the class. */
function parseAsEitherKind(
  source: ParserInput,
  options: ParserOptions,
  create: CreateParser,
): Outcome {
  if (options.sourceType !== "unambiguous") return run(create(source, options));

  const moduleParser = create(source, { ...options, sourceType: "module" });
  const asModule = run(moduleParser);
  if (asModule.file && moduleParser.sawUnambiguousESM) return asModule;
  if (asModule.file && !moduleParser.ambiguousScriptDifferentAst) {
    asModule.file.program.sourceType = "script";
    return asModule;
  }
  const asScript = run(create(source, { ...options, sourceType: "script" }));
  const onlyScriptIsOurs = !asModule.file && asScript.isOurs && !asModule.isOurs;
  return asScript.file || onlyScriptIsOurs ? asScript : asModule;
}

function run(parser: TokenParser): Outcome {
  try {
    const file = parser.parse();
    if (parser.sawOurSyntax) {
      checkPlaces(file.program);
      markOurSyntax(file.program);
    }
    file.errors &&= file.errors.map((error) => explain(error, parser.hints) ?? error);
    // Babel exports a token's type as an object, and has none for ours.
    for (const token of file.tokens ?? []) token.type ??= { label: "infix", binop: 0 };
    return { isOurs: parser.sawOurSyntax, isSurelyOurs: parser.isSurelyOurs, file };
  } catch (thrown) {
    const operators = parser.statementOperators ?? parser.operators;
    const error =
      parser.directiveError ??
      explainStandard(thrown, parser.input, operators) ??
      explain(thrown, parser.hints) ??
      (isStackOverflow(thrown) ? tooDeep(parser.state.startLoc) : thrown);
    return { isOurs: parser.sawOurSyntax || error instanceof CompileError, error, operators };
  }
}
