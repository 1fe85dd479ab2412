import {
  transformFromAstSync,
  type BabelFileResult,
  type TransformOptions,
  type types,
} from "@babel/core";
// eslint-disable-next-line no-restricted-imports
import plugin from "../../plugin/index.ts";
import { reportOn, type ModuleFormat, type Source } from "../../plugin/compiler.ts";

export interface Compiled {
  code: string;
  map: NonNullable<BabelFileResult["map"]>;
}

interface Settings extends Pick<TransformOptions, "plugins" | "presets" | "ast"> {
  /** How the host will load the output. A bundler takes either, so there the file decides. */
  format: ModuleFormat | "bundled";
}

/** Runs our plugin, and any others, over a parsed file. The project's Babel config is not read. */
export function transform(source: Source, file: types.File, settings: Settings): Compiled {
  const { code, filename, config, isForCoverage } = source;
  const { format, plugins, ...others } = settings;
  const caller = {
    name: "fp-equal",
    infixForCoverage: isForCoverage === true,
    ...(format === "bundled" ? { supportsStaticESM: true } : { infixModuleFormat: format }),
  };
  try {
    return transformFromAstSync(file, code, {
      filename,
      sourceFileName: filename,
      sourceType: "unambiguous",
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      cloneInputAst: false,
      highlightCode: false,
      compact: false,
      sourceMaps: true,
      caller,
      plugins: [config === undefined ? plugin : [plugin, { config }], ...(plugins ?? [])],
      ...others,
    }) as Compiled;
  } catch (error) {
    throw reportOn(error, source);
  }
}
