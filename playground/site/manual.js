// The package has no site of its own, so the playground brings the manual along.
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { Marked, Renderer } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const ROOT = resolve(import.meta.dirname, "../..");

const asPage = (path) => path.replace(/\.md(?=#|$)/, ".html");

/** Writes the README as a web page, and all that it leads to. */
export function writeManual(site) {
  const paths = new Set(["README.md"]);
  for (const path of paths) {
    if (!statSync(join(ROOT, path)).isFile()) continue;
    const source = readFileSync(join(ROOT, path));
    const target = join(site, "manual", asPage(path));
    const follow = (link) => paths.add(posix.join(posix.dirname(path), link));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, path.endsWith(".md") ? pageOf(path, String(source), follow) : source);
  }
}

function pageOf(path, markdown, follow) {
  let hasInstalling = false;
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (!token.href || /^(?:\w+:|#)/.test(token.href)) return;
      follow(token.href.replace(/#.*/, ""));
      token.href = asPage(token.href);
    },
    renderer: {
      code(token) {
        const title = /title="(.*)"/.exec(token.lang ?? "")?.[1] ?? "";
        // The playground's link leads to the first commands that install, whatever their heading.
        const isInstalling = !hasInstalling && /npm (?:install|pack)/.test(token.text);
        hasInstalling ||= isInstalling;
        const block = Renderer.prototype.code.call(this, token);
        const caption = title && `<figcaption>${title}</figcaption>`;
        return `<figure${isInstalling ? ' id="installing"' : ""}>${caption}${block}</figure>`;
      },
    },
  });
  const up = "../".repeat(path.split("/").length);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/m.exec(markdown)?.[1] ?? path}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${up}manual.css">
<nav><a href="${up}manual/README.html">Manual</a> <a href="${up}">Playground</a></nav>
${marked.parse(markdown)}`;
}
