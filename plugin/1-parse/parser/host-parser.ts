import type { ParserOptions, types as t } from "@babel/core";
import type { Position } from "../../source/compile-error.ts";

// Babel exports no parser class and has no interface for new syntax. This module finds the class,
// and lists every private name that the extensions beside it rely on.

export type ParsedFile = t.File & { errors?: unknown[] | null };
export type HostParse = (code: string, options: ParserOptions) => ParsedFile;

export interface HostState {
  /** Indices into `input`. The `index` of a Position also counts the option `startIndex`. */
  pos: number;
  start: number;
  end: number;
  startLoc: Position;
  endLoc: Position;
  lastTokEndLoc: Position;
  type: number;
  value: unknown;
  context: { preserveSpace?: boolean }[];
  canStartJSXElement: boolean;
  /** Babel 8 only. */
  canStartArrow?: boolean;
  /** Babel 7 only. */
  maybeInArrowParameters?: boolean;
  clone(): HostState;
}

/** Arguments that differ between versions are passed along unread. */
export declare class HostParser {
  constructor(options: ParserOptions, input: string, plugins: unknown);
  input: string;
  state: HostState;
  scope: { enter(flags: number): void; exit(): void };
  sawUnambiguousESM: boolean;
  ambiguousScriptDifferentAst: boolean;
  parse(): ParsedFile;
  hasPlugin(name: string): boolean;

  next(): void;
  getTokenFromCode(code: number): void;
  finishToken(type: number, value: string): void;
  startNodeAt<Node extends t.Node>(start: Position): Node;
  finishNode<Node extends t.Node>(node: Node, type: Node["type"]): Node;

  parseExpression(): t.Expression;
  parseMaybeAssign(...rest: unknown[]): t.Expression;
  parseMaybeAssignAllowIn(): t.Expression;
  parseExprOps(...rest: unknown[]): t.Expression;
  parseExprOp(left: t.Expression, start: Position, minPrec: number): t.Expression;
  parseExprOpRightExpr(token: number, prec: number): t.Expression;
  parseMaybeUnaryOrPrivate(): t.Expression;
  parseUpdate(...rest: unknown[]): t.Expression;
  parseExprSubscripts(...rest: unknown[]): t.Expression;
  parseParenAndDistinguishExpression(...rest: unknown[]): t.Expression;
  parseExprAtom(...rest: unknown[]): t.Expression;
  parsePropertyDefinition(...rest: unknown[]): t.Node;
  parseSpread(...rest: unknown[]): t.Node;
  parseIdentifier(): t.Identifier;
  parseClassSuper(node: t.Node): void;
  /** Only in later Babels, whose `parseExprOp` loops and so does not call itself after each operator. */
  parseExprOpSuffix(...rest: unknown[]): t.Expression | null;
  parseSubscripts(base: t.Expression, ...rest: unknown[]): t.Expression;
  parseSubscript(base: t.Expression, ...rest: unknown[]): t.Expression;
  isAssignable(node: t.Node, ...rest: unknown[]): boolean;
  toAssignable(node: t.Node, ...rest: unknown[]): unknown;

  parseStatementLike(...rest: unknown[]): t.Statement;
  parseImport(node: t.ImportDeclaration): t.Node;
  parseExport(node: t.ExportNamedDeclaration, ...rest: unknown[]): t.Node;
  semicolon(): void;
  parseVar(node: t.VariableDeclaration, isFor: boolean, kind: string): unknown;
  parseBlock(): t.BlockStatement;
  parseBlockOrModuleBlockBody(...rest: unknown[]): unknown;
  parseSwitchStatement(...rest: unknown[]): unknown;
  shouldParseExportDeclaration(): boolean;

  // With the TypeScript plugin only.
  tsParseModuleBlock(): unknown;
  tsParseAmbientExternalModuleDeclaration(node: t.Node): t.Node;
}

const METHODS: (keyof HostParser)[] = [
  "parse",
  "hasPlugin",
  "next",
  "getTokenFromCode",
  "finishToken",
  "startNodeAt",
  "finishNode",
  "parseExpression",
  "parseMaybeAssign",
  "parseMaybeAssignAllowIn",
  "parseExprOps",
  "parseExprOp",
  "parseExprOpRightExpr",
  "parseMaybeUnaryOrPrivate",
  "parseUpdate",
  "parseExprSubscripts",
  "parseSubscripts",
  "parseSubscript",
  "isAssignable",
  "toAssignable",
  "parseStatementLike",
  "parseParenAndDistinguishExpression",
  "parseExprAtom",
  "parsePropertyDefinition",
  "parseSpread",
  "parseIdentifier",
  "parseClassSuper",
  "parseImport",
  "parseExport",
  "semicolon",
  "parseVar",
  "parseBlock",
  "parseBlockOrModuleBlockBody",
  "parseSwitchStatement",
];

export interface HostClass {
  Parser: typeof HostParser;
  /** The validated plugin table, which the constructor takes as its third argument. */
  plugins: unknown;
}

/**
 * The class that `parse` instantiates for these parser plugins. Its constructor assigns
 * `this.plugins`, so an inherited setter of that name sees the instance. Touching Object.prototype
 * discards optimised code, so callers keep the result.
 */
export function findHostClass(parse: HostParse, plugins: ParserOptions["plugins"]): HostClass {
  const options = { plugins: plugins ?? [] };
  let found: { instance: HostParser; plugins: unknown } | undefined;
  Object.defineProperty(Object.prototype, "plugins", {
    configurable: true,
    set(this: HostParser, value: unknown) {
      const field = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, "plugins", field);
      if (typeof this.parse === "function") found = { instance: this, plugins: value };
    },
  });
  try {
    parse("", options);
  } finally {
    delete (Object.prototype as { plugins?: unknown }).plugins;
  }
  if (!found) throw new Error("its parser class could not be reached");

  const { instance } = found;
  const isTyped = typeof instance.hasPlugin === "function" && instance.hasPlugin("typescript");
  const needed = isTyped ? [...METHODS, "tsParseModuleBlock" as const] : METHODS;
  const missing = needed.filter((name) => typeof instance[name] !== "function");
  if (missing.length > 0) throw new Error(`it lacks ${missing.join(", ")}`);
  return { Parser: instance.constructor as typeof HostParser, plugins: found.plugins };
}
