import { createRequire } from "node:module";

export const OWN_PACKAGE = /^fp-equal\.macro(?:\/runtime)?$/;
export const requireOwn = createRequire(import.meta.url);

const SOURCE_EXTENSIONS = [".ts", ".tsx", ".js", ".jsx"];

/** What a relative specifier that names no file may mean, by TypeScript's conventions. */
export function alternativesTo(specifier: string): string[] {
  if (!/^\.\.?(?:\/|$)/.test(specifier)) return [];
  if (/\.[cm]js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  const stem = specifier.replace(/\.jsx?$/, "");
  const stems = stem === specifier ? [stem, `${stem}/index`] : [stem];
  return stems.flatMap((name) => SOURCE_EXTENSIONS.map((extension) => name + extension));
}
