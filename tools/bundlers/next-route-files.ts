import { relative } from "node:path";
import { babelTypes, parseSource, type HostOptions, type Source } from "../../plugin/compiler.ts";
import { faultAtOurSyntax, hasOurSyntax } from "./raw-readers.ts";

// Next reads a route's settings from the file on disk, past every loader. If that does not parse, it
// goes on without them: a proxy's matcher becomes every path.

const APP_FILES =
  "page|layout|route|template|default|loading|error|global-error|not-found|global-not-found|forbidden|unauthorized|sitemap|robots|manifest|(?:icon|apple-icon|opengraph-image|twitter-image)\\d*";
const ROUTE = `(?:src/)?(?:app/(?:.*/)?(?:${APP_FILES})|pages/.*|proxy|middleware|instrumentation)`;

/** What Next takes from the running module. Any other export may be a setting, now or in a later version. */
const READ_BY_RUNNING = new Set(
  "default dynamic dynamicParams revalidate generateStaticParams getServerSideProps getStaticProps getStaticPaths GET HEAD POST PUT PATCH DELETE OPTIONS metadata generateMetadata viewport generateViewport alt size contentType proxy middleware register onRequestError".split(
    " ",
  ),
);

function routePattern(pageExtensions?: string[]): string {
  const extensions = pageExtensions?.map((name) => name.replaceAll(".", "\\.")).join("|");
  return `${ROUTE}\\.(?:${extensions ?? "(?:\\w+\\.)?[jt]sx?"})$`;
}

/** For a path whose project is not known. */
export function mayBeRouteFile(pageExtensions?: string[]): RegExp {
  return new RegExp(`(?:^|/)${routePattern(pageExtensions)}`);
}

export function isRouteFile(filename: string, root: string, pageExtensions?: string[]): boolean {
  const path = relative(root, filename).replaceAll("\\", "/");
  return new RegExp(`^${routePattern(pageExtensions)}`).test(path);
}

export function refuseLostSettings(code: string, options: HostOptions): void {
  const source = { ...options, code };
  if (!hasOurSyntax(source)) return;
  const setting = exportsOf(source).find((name) => !READ_BY_RUNNING.has(name));
  if (!setting) return;
  const reason = `Next reads a route file's export \`${setting}\` without compiling the file, and would lose it because of the operators. Keep \`${setting}\` here, and move the code with operators to another file that this one imports.`;
  throw faultAtOurSyntax(code, options, reason);
}

function exportsOf(source: Source): string[] {
  return (parseSource(source).file?.program.body ?? []).flatMap((node) => {
    if ("exportKind" in node && node.exportKind === "type") return [];
    if (node.type === "ExportAllDeclaration") return "*";
    if (node.type !== "ExportNamedDeclaration") return [];
    if (node.declaration)
      return Object.keys(babelTypes().getOuterBindingIdentifiers(node.declaration));
    return node.specifiers
      .filter((specifier) => !("exportKind" in specifier && specifier.exportKind === "type"))
      .map(({ exported }) => (exported.type === "Identifier" ? exported.name : exported.value));
  });
}
