import { createRequire } from "node:module";
import type * as Babel from "@babel/core";
import { cachedOnDisk } from "../cache/disk-cache.ts";
import { ignoringEnvironment } from "../cache/environment.ts";
import { messageOf } from "../source/compile-error.ts";

// Babel does this, as the lighter tools change what a module means. jiti takes a package's `require`
// branch, unwraps a CommonJS default, and keeps JSON after an edit. Sucrase does not hoist imports, and
// drops a namespace without a word.

const requireOwn = createRequire(import.meta.url);
const PACKAGES = [
  "@babel/core",
  "@babel/plugin-transform-typescript",
  "@babel/plugin-transform-export-namespace-from",
  "@babel/plugin-transform-modules-commonjs",
];

export const TYPED_MODULE = /\.[cm]?ts$/;
/** The variables that stand for `import.meta` and for the function `import()`. */
export const IMPORT_META = "__importMeta";
export const IMPORT_CALL = "__importCall";
/** Starts the specifier of each `require` that was an `import`. */
export const IMPORTED = "import:";

/** Turns an ES module or TypeScript into CommonJS in which each statement keeps its line. */
export function toCommonJs(text: string, filename: string): string {
  // Every build runs the config, and a warm one should not load Babel. The environment plays no part.
  return ignoringEnvironment(() => {
    const versions = PACKAGES.map((name) => requireOwn(`${name}/package.json`).version);
    return cachedOnDisk(filename, ["config", text, versions], () =>
      ignoringEnvironment(() => transform(text, filename)),
    );
  });
}

function transform(text: string, filename: string): string {
  const [babel, typescript, namespaceExports, commonJs] = PACKAGES.map((name) => requireOwn(name));
  try {
    return (babel as typeof Babel).transformSync(text, {
      filename,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      sourceType: "unambiguous",
      parserOpts: { plugins: ["deprecatedImportAssert"] },
      retainLines: true,
      comments: false,
      compact: false,
      plugins: [
        ...(TYPED_MODULE.test(filename) ? [[typescript, { allowDeclareFields: true }]] : []),
        namespaceExports,
        markImports,
        [commonJs, { importInterop: "none" }],
      ],
    })?.code as string;
  } catch (error) {
    // The first line has the file, line and column. A drawing follows.
    throw new SyntaxError(messageOf(error).split("\n", 1)[0], { cause: error });
  }
}

function markImports({ types: t }: typeof Babel): Babel.PluginObj {
  function markSources({ node }: Babel.NodePath<Babel.types.Program>): void {
    for (const statement of node.body) {
      if (!("source" in statement && statement.source)) continue;
      statement.source = t.stringLiteral(IMPORTED + statement.source.value);
      // An import moves to the top. If it kept its line, it would push all that follows down.
      t.traverseFast(statement, (part) => void (part.loc = null));
    }
  }
  return {
    visitor: {
      Program: { exit: markSources },
      Import: (path) => void path.replaceWith(t.identifier(IMPORT_CALL)),
      MetaProperty(path) {
        if (path.node.meta.name === "import") path.replaceWith(t.identifier(IMPORT_META));
      },
    },
  };
}
