import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ParserOptions, types as t } from "@babel/core";
import { buildRegistry } from "../../operators/build-registry.ts";
import type { Registry } from "../../operators/registry.ts";
import { OperatorScope } from "../../operators/scope.ts";
import { messageOf } from "../../source/compile-error.ts";
import { readMatch } from "../match-tree.ts";
import { readRun } from "../tree.ts";
import { findHostClass, type HostParse } from "./host-parser.ts";
import { withMatch } from "./with-match.ts";
import { withModules } from "./with-modules.ts";
import { withNewerSyntax } from "./with-newer-syntax.ts";
import { withOperators } from "./with-operators.ts";
import { withPatterns } from "./with-patterns.ts";
import { withScopes } from "./with-scopes.ts";
import { withTokens, type TokenParser } from "./with-tokens.ts";

export interface ParserInput {
  code: string;
  filename: string | undefined;
  registry: Registry;
  isLenient?: boolean | undefined;
}

export type CreateParser = (source: ParserInput, options: ParserOptions) => TokenParser;

export class UnsupportedParser extends Error {}

/** Each sees a method's call before those to its left do. */
const MIXINS = [withModules, withOperators, withPatterns, withMatch, withNewerSyntax];

const extensions = new WeakMap<HostParse, Map<string, CreateParser>>();

/** Our subclass of the host's parser, made and tested once for each set of parser plugins. */
export function extendParser(parse: HostParse, plugins: ParserOptions["plugins"]): CreateParser {
  const byPlugins = extensions.get(parse) ?? new Map<string, CreateParser>();
  extensions.set(parse, byPlugins);
  const key = JSON.stringify(plugins ?? []);
  const create = byPlugins.get(key) ?? extend(parse, plugins);
  byPlugins.set(key, create);
  return create;
}

function extend(parse: HostParse, plugins: ParserOptions["plugins"]): CreateParser {
  try {
    const host = findHostClass(parse, plugins);
    const Parser = MIXINS.reduce((Base, mixin) => mixin(Base), withTokens(withScopes(host.Parser)));
    const create: CreateParser = ({ code, filename, registry, isLenient }, options) =>
      Object.assign(new Parser(options, code, host.plugins), {
        registry,
        isLenient,
        operators: OperatorScope.atStartOf(filename, registry),
      });
    testParser(create, plugins);
    return create;
  } catch (error) {
    throw new UnsupportedParser(
      `fp-equal.macro cannot extend this @babel/parser (version ${versionOf(parse)}): ${messageOf(error)}. ` +
        "It supports Babel 7.24 and later, and Babel 8. Update fp-equal.macro, or pin @babel/core and @babel/parser to such a version.",
      { cause: error },
    );
  }
}

/** Each hook that went uncalled, and each of Babel's ranks that moved, changes the grouping. */
const TRIAL = `
  import { infix } from "fp-equal.macro";
  infix("or", f, { cls: "logicalOrLow" }); infix("..", f, { cls: "high" });
  infix("⊕", f, { cls: "add" }); infix("⊗", f, { cls: "mul" }); infix("↑", f, { tighterThan: "*" });
  { infix("is", f, { cls: "low" }); }
  match (x = a ⊕ b * c ⊗ d + e ** f ↑ g is -h..i << j < k ===u l && m ∈ n || o or p : equ) {}`;
const TRIAL_GROUPING =
  "((x = ((((((a ⊕ ((b * c) ⊗ d)) + ((e ** f) ↑ g)) is (-(h .. i) << j)) < (k ===u l)) && (m ∈ n)) || o)) or p)";

function testParser(create: CreateParser, plugins: ParserOptions["plugins"]): void {
  const source = { code: TRIAL, filename: undefined, registry: buildRegistry("") };
  const last = create(source, { sourceType: "module", plugins }).parse().program.body.at(-1);
  const match = last && readMatch(last);
  if (!match || grouping(match.topic) !== TRIAL_GROUPING) {
    throw new Error("it groups a trial expression wrongly");
  }
}

function grouping(node: t.Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "UnaryExpression") return node.operator + grouping(node.argument);
  const { left, operator, right } = node as t.BinaryExpression;
  return `(${(readRun(node)?.operands ?? [left, right]).map(grouping).join(` ${operator} `)})`;
}

/** Babel hands over only the function, so its package is found from a stack trace taken inside it. */
function versionOf(parse: HostParse): string {
  let stack = "";
  try {
    parse("", {
      get sourceType() {
        stack ||= new Error().stack ?? "";
        return "module" as const;
      },
    });
  } catch {
    // The trace is all that is wanted.
  }
  const [, caller] = stack.matchAll(/^\s*at (?:.*? \()?(.+):\d+:\d+\)?$/gm);
  let path = caller?.[1]?.replace(/^file:.*/, (url) => fileURLToPath(url)) ?? "";
  for (; dirname(path) !== path; path = dirname(path)) {
    const manifest = join(path, "package.json");
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, "utf8")).version;
  }
  return "unknown";
}
