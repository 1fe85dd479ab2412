import {
  babelTypes,
  MACRO,
  parseSource,
  type HostOptions,
  type PluginOptions,
} from "../../plugin/compiler.ts";
import { hasReadLowered } from "./lowered-reads.ts";
import { faultAtOurSyntax, hasOurSyntax, scriptsOf, textOnDisk, wordsIn } from "./raw-readers.ts";

// A framework's scanner reads sources from disk, to find routes and their settings. When a file does
// not parse, it goes on without them, and the build succeeds.

interface Scanner {
  name: string;
  /** The name of a plugin by which its framework is known. */
  plugin: RegExp;
  /** The files that it reads, if their names tell. */
  files?: RegExp;
  /** The calls for which it looks. */
  calls: RegExp;
  /** Whether it is given lowered text, in a host that has the plugins of these names. */
  isServed(plugins: string[]): boolean;
  remedy: string;
}

const NUXT = {
  name: "Nuxt",
  plugin: /^nuxt:/,
  isServed: () => hasReadLowered("nuxt"),
  remedy: `Add "${MACRO}/nuxt" to \`modules\` in nuxt.config, in place of infix().`,
};

const SCANNERS: Scanner[] = [
  { ...NUXT, files: /[/\\]app\.vue$/i, calls: /\buse(?:Head|SeoMeta)(?=\s*\()/ },
  {
    ...NUXT,
    calls:
      /\b(?:definePageMeta|defineRouteRules|defineNuxtPlugin|createUseFetch|createUseAsyncData)(?=\s*[(<])/,
  },
  {
    name: "Nitro",
    plugin: /^nitro:handlers-meta$/,
    calls: /\bdefineRouteMeta(?=\s*\()/,
    isServed: () => false,
    remedy: "Move the code with operators to another file that this one imports.",
  },
  {
    name: "Vue Router",
    plugin: /^vue-router$/,
    calls: /\bdefinePage(?=\s*[(<])/,
    // Vue Router's plugin also parses each module as it arrives, so ours must come first.
    isServed: (plugins) =>
      hasReadLowered("vue-router") && plugins.indexOf(MACRO) < plugins.indexOf("vue-router"),
    remedy:
      "Under Vite, list infix() before its plugin. Elsewhere, move the code with operators to another file that this one imports.",
  },
];

/** Throws if one of the host's plugins belongs to a scanner that would lose a call in this file. */
export function refuseIfScannedRaw(plugins: string[], options: HostOptions): void {
  for (const { name, plugin, files, calls, isServed, remedy } of SCANNERS) {
    if (files && !files.test(options.filename)) continue;
    if (!plugins.some((other) => plugin.test(other)) || isServed(plugins)) continue;
    const code = textOnDisk(options.filename) ?? "";
    const [call] = calls.exec(code) ?? [];
    if (!call || !hasOurSyntax({ ...options, code })) continue;
    const reason = `${name} reads \`${call}\` without compiling the file, and would lose it because of the operators. ${remedy}`;
    throw faultAtOurSyntax(code, options, reason);
  }
}

/** Vue Router drops, with only a warning, a `definePage` that reads a variable of its file. */
export function refuseIfTornApart(code: string, lowered: string, options: HostOptions): void {
  const written = new Set(wordsIn(code));
  for (const script of scriptsOf({ ...options, code: lowered })) {
    const statements = parseSource(script).file?.program.body ?? [];
    const call = statements
      .map(({ start, end }) => script.code.slice(start ?? 0, end ?? 0))
      .find((text) => /^definePage\b/.test(text));
    const added = statements
      .filter(({ type }) => type !== "ImportDeclaration")
      .flatMap((node) => Object.keys(babelTypes().getOuterBindingIdentifiers(node)))
      .filter((name) => !written.has(name));
    if (!wordsIn(call ?? "").some((word) => added.includes(word))) continue;
    const reason =
      "Vue Router takes `definePage` out of its file, but an operator or `match` in it needs a variable there. Move that expression to another file, and import its value.";
    throw faultAtOurSyntax(code, options, reason);
  }
}

/**
 * Runs TanStack Router's generator, and throws if it gave up at our syntax. It only logs that, and leaves
 * the old route tree in place. It rewrites route files, so it cannot be given their lowered text.
 */
export async function generateRoutes(
  generate: () => unknown,
  { config }: PluginOptions,
): Promise<void> {
  const logged = await errorsLoggedBy(generate);
  for (const [, filename = ""] of logged.matchAll(/route file (.+?\.[cm]?[jt]sx?): /g)) {
    const code = textOnDisk(filename) ?? "";
    if (!hasOurSyntax({ code, filename, config })) continue;
    const reason =
      "TanStack Router reads the files in its routes folder without compiling them, and cannot update the route tree because of the operators. Move the code with operators to a file outside that folder, or to one whose name starts with `-`.";
    throw faultAtOurSyntax(code, { filename, config }, reason);
  }
}

let lastRun: Promise<unknown> = Promise.resolve();

/** Runs take turns, since each replaces `console.error` for a while. */
function errorsLoggedBy(run: () => unknown): Promise<string> {
  async function listen(): Promise<string> {
    const { error: log } = console;
    let logged = "";
    console.error = (...args: unknown[]) => {
      logged += args.filter((arg) => arg instanceof Error).join("\n");
      log(...args);
    };
    try {
      await run();
      return logged;
    } finally {
      console.error = log;
    }
  }
  return (lastRun = lastRun.then(listen, listen));
}
