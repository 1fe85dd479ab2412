import type { Parser, ParserOptions, Plugin, Printer } from "prettier";
import type { Node } from "./nodes.ts";

// Prettier uses only the last plugin that defines a parser or a printer. Ours must be that one, so it
// passes each file on to the plugin that Prettier would have chosen without us.

type Options = ParserOptions<Node>;
type Lazy<Part> = Part | (() => Promise<Part>);

/** Marks our printer. Both builds of this package may be loaded, so identity would not do. */
export const OURS: unique symbol = Symbol.for("fp-equal.macro/prettier");

const printers = new WeakMap<object, Printer<Node>>();

function othersIn({ plugins }: Options): Plugin[] {
  return (plugins as Plugin[]).filter((plugin) => !(OURS in Object(plugin.printers?.estree)));
}

async function loaded<Part extends object>(part: Lazy<Part>): Promise<Part> {
  return typeof part === "function" ? part() : part;
}

/** Prettier's own parsers are in the list too, so there always is one. */
export function nextParser(name: string, options: Options): Promise<Parser<Node>> {
  const owner = othersIn(options).findLast(({ parsers = {} }) => Object.hasOwn(parsers, name));
  return loaded(owner?.parsers?.[name] as Lazy<Parser<Node>>);
}

/** Printing is synchronous, so the printer is loaded while the file is parsed. */
export async function loadNextPrinter(options: Options): Promise<void> {
  const owner = othersIn(options).findLast(({ printers = {} }) => "estree" in printers);
  printers.set(options.plugins, await loaded(owner?.printers?.estree as Lazy<Printer<Node>>));
}

export function nextPrinter(options: Options): Printer<Node> | undefined {
  return printers.get(options.plugins);
}

/**
 * Some plugins also look for a neighbour to call, and must not find us again. They may leave notes on
 * the options for their printer, so they get the object itself and no copy.
 */
export async function withoutUs<Result>(
  options: Options,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const { plugins, originalText, rangeEnd } = options;
  options.plugins = othersIn(options);
  try {
    return await work();
  } finally {
    Object.assign(options, { plugins, originalText, rangeEnd });
  }
}
