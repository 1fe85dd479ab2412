import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "../..");
const SET_UP_PAGES = ["bundlers", "frameworks", "testing", "linting", "libraries"];

/** The fenced blocks of a page: each one's language, title, text, and the heading above it. */
export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  const blocks = [];
  let heading;
  for (const [, title, language, name, code] of text.matchAll(
    /^#+ (.*)|^```(\w*)(?: title="(.*)")?\n([^]*?)^```/gm,
  )) {
    if (title) heading = title;
    else blocks.push({ heading, language, name, code });
  }
  return blocks;
}

/** The files that the manual tells users to write for a tool. */
export function setUpFor(heading) {
  const blocks = SET_UP_PAGES.flatMap((page) => blocksOf(`docs/${page}.md`)).filter(
    (block) => block.heading === heading && block.name,
  );
  if (blocks.length === 0) throw new Error(`The manual has no file under "${heading}"`);
  return Object.fromEntries(blocks.map(({ name, code }) => [name, code]));
}
