import { createRequire } from "node:module";
import { dirname } from "node:path";
import { types as t, type PluginItem } from "@babel/core";
import { getTsconfig } from "get-tsconfig";
import { TYPESCRIPT_FILE, type Source } from "../../plugin/compiler.ts";

// Each of these takes tens of milliseconds to load, and most files need few of them.
const load = createRequire(import.meta.url);

export interface Dialect {
  plugins: PluginItem[];
  presets: PluginItem[];
}

/** The transforms that take TypeScript, JSX, decorators and `using` down to what Node runs, as tsconfig asks. */
export function dialectTransforms({ code, filename }: Source, file: t.File): Dialect {
  const nodeTypes = new Set<string>();
  let hasUsing = false;
  t.traverseFast(file, (node) => {
    nodeTypes.add(node.type);
    hasUsing ||= t.isVariableDeclaration(node) && node.kind.endsWith("using");
  });
  const isTypeScript = TYPESCRIPT_FILE.test(filename);
  const hasJsx = nodeTypes.has("JSXElement") || nodeTypes.has("JSXFragment");
  const hasDecorators = nodeTypes.has("Decorator") || nodeTypes.has("ClassAccessorProperty");
  const dialect: Dialect = { plugins: [], presets: [] };
  if (hasUsing) dialect.plugins.push(load("@babel/plugin-transform-explicit-resource-management"));
  if (!isTypeScript && !hasJsx && !hasDecorators) return dialect;

  const options = getTsconfig(dirname(filename))?.config.compilerOptions ?? {};
  if (isTypeScript) {
    const typescript = {
      allowDeclareFields: true,
      onlyRemoveTypeImports: options.verbatimModuleSyntax === true,
      jsxPragma: options.jsxFactory,
      jsxPragmaFrag: options.jsxFragmentFactory,
    };
    dialect.presets.push([load("@babel/preset-typescript"), typescript]);
  }
  if (hasJsx) {
    const isClassic = options.jsx === "react" || /@jsx\s/.test(code);
    const jsx = isClassic
      ? { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory }
      : { runtime: "automatic", importSource: options.jsxImportSource };
    dialect.plugins.push([load("@babel/plugin-transform-react-jsx"), jsx]);
  }
  if (hasDecorators) {
    const isLegacy = options.experimentalDecorators === true;
    const plugins = [
      [load("@babel/plugin-proposal-decorators"), { version: isLegacy ? "legacy" : "2023-11" }],
      ...(isLegacy ? [load("@babel/plugin-transform-class-properties")] : []),
    ];
    // Presets run last to first, and TypeScript must remove its `declare` fields before these.
    dialect.presets.unshift({ plugins });
  }
  return dialect;
}
