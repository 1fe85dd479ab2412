import { MACRO, spanOf } from "../../../plugin/compiler.ts";
import { CannotEdit, ConfigText } from "./config-text.ts";
import { exportedBy, isDefineConfig, literalOf, settingAt, withListed } from "./settings.ts";

/** One way to set a tool up. */
export interface SetUp {
  /** Our module. A config that names it is set up already. */
  entry: string;
  /** What to add by hand. */
  lines: string;
  /** @param root The keys that lead to the config, if it is inside package.json. */
  edit(config: ConfigText, root: string[]): string;
  /** Throws if a config that names our module has it in the wrong place. */
  verify?(config: ConfigText, root: string[]): void;
}

const nested = (path: string[], value: string): string =>
  path.map((key) => `${key}: `).join("{ ") + value + " }".repeat(path.length - 1);

/** Imports an entry, once `use` has put its name to work. */
export function importing(
  subpath: string,
  wanted: string,
  usage: string,
  use: (config: ConfigText, name: string) => string,
): SetUp {
  const entry = `${MACRO}/${subpath}`;
  return {
    entry,
    lines: `import ${wanted} from "${entry}";\n${usage}`,
    edit(config) {
      const name = config.freeName(wanted);
      return new ConfigText(config.name, use(config, name)).withImport(name, entry);
    },
  };
}

/** A bundler's plugin goes first, before any that parses. */
export function bundlerPlugin(subpath: string, path: string[] = ["plugins"]): SetUp {
  return importing(subpath, "infix", nested(path, "[infix()]"), (config, name) =>
    withListed(config, path, `${name}()`, "first"),
  );
}

export function listing(subpath: string, key: string, place: "first" | "last"): SetUp {
  const entry = `${MACRO}/${subpath}`;
  return {
    entry,
    lines: `"${key}": ["${entry}"]   (${place} in the list)`,
    edit: (config, root) => withListed(config, [...root, key], config.quote(entry), place),
  };
}

/** Prettier calls only the last plugin, so a plugin that was added after ours switches it off. */
export function assertLast(config: ConfigText, root: string[], entry: string): void {
  const { node } = settingAt(config, [...root, "plugins"]);
  const values =
    node.type === "ArrayExpression" ? node.elements.map((item) => Object(item).value) : [];
  if (values.includes(entry) && values.at(-1) !== entry)
    throw new CannotEdit("does not list ours last");
}

export const ESLINT_ENTRY: SetUp = importing(
  "eslint",
  "infix",
  "infix.configs.recommended   (last in the list)",
  (config, name) => {
    const list = literalOf(config, exportedBy(config));
    if (list.type !== "ArrayExpression" && !isDefineConfig(list)) {
      throw new CannotEdit("is not a plain array");
    }
    return config.withItem(list, `${name}.configs.recommended`, "last");
  },
);

/** `withInfix` takes whatever Next takes, so any expression can be wrapped. */
export const NEXT_WRAPPER: SetUp = importing(
  "next",
  "withInfix",
  "export default withInfix(config);",
  (config, name) => {
    const exported = exportedBy(config);
    if (exported.type.endsWith("Declaration")) throw new CannotEdit("exports a declaration");
    const { start, end } = spanOf(exported);
    return config.edited([start, start, `${name}(`], [end, end, ")"]);
  },
);
