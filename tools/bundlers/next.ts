import { createRequire } from "node:module";
import { MACRO } from "../../plugin/compiler.ts";
import infixForWebpack from "./webpack.ts";
import { checkTypes } from "./next-check-types.ts";
import { mayBeRouteFile } from "./next-route-files.ts";

interface NextConfig {
  pageExtensions?: string[];
  typescript?: { ignoreBuildErrors?: boolean; tsconfigPath?: string };
  compiler?: { runAfterProductionCompile?(build: { projectDir: string }): Promise<void> };
  turbopack?: { rules?: Record<string, unknown>; ignoreIssue?: object[] };
  webpack?: ((config: object, context: object) => object) | null;
}

interface Options {
  /** The path of the config file, or `false` for none. By default it is the nearest one. */
  config?: string | false;
}

const SOURCES = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

/**
 * Adds the operators to a Next.js config: an object, a promise of one, or a function that gives one.
 *
 * @example
 * export default withInfix({ reactStrictMode: true });
 */
export default function withInfix<Config extends object>(
  nextConfig: Config = {} as Config,
  options: Options = {},
): Config {
  if (options.config && typeof options.config !== "string")
    throw new TypeError("withInfix takes a path or false as its option `config`.");
  if (typeof nextConfig === "function")
    return (async (...args: unknown[]) =>
      withInfix(await (nextConfig as (...args: unknown[]) => object)(...args), options)) as Config;
  if (nextConfig instanceof Promise)
    return nextConfig.then((config) => withInfix(config, options)) as Config;
  return extended(nextConfig, options) as Config;
}

function extended(next: NextConfig, { config }: Options): NextConfig {
  const { pageExtensions = ["tsx", "ts", "jsx", "js"], typescript, compiler, turbopack } = next;
  // Turbopack takes only what JSON can hold. Its cache on disk sees a new loader only by its options.
  const { version } = createRequire(import.meta.url)(`${MACRO}/package.json`);
  const options = { version, pageExtensions, ...(config !== undefined && { config }) };
  const rule = {
    condition: { not: "foreign" },
    loaders: [{ loader: `${MACRO}/loader`, options }],
  };
  const { [SOURCES]: theirs = [], ...rules } = turbopack?.rules ?? {};
  return {
    ...next,
    turbopack: {
      ...turbopack,
      rules: { ...rules, [SOURCES]: [...[theirs].flat(), rule] },
      ignoreIssue: [
        ...(turbopack?.ignoreIssue ?? []),
        // Turbopack also parses route files as they are on disk. The loader refuses one that would lose by that.
        {
          path: mayBeRouteFile(pageExtensions),
          description: /Parsing ecmascript source code failed/,
        },
      ],
    },
    webpack(given, context) {
      const result = next.webpack?.(given, context) ?? given;
      infixForWebpack(options).apply({ options: result });
      return result;
    },
    typescript: { ...typescript, ignoreBuildErrors: true },
    compiler: {
      ...compiler,
      async runAfterProductionCompile(build) {
        if (!typescript?.ignoreBuildErrors) checkTypes(build.projectDir, typescript?.tsconfigPath);
        await compiler?.runAfterProductionCompile?.(build);
      },
    },
  };
}
