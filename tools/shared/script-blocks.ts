import { isProjectSource, type Span } from "../../plugin/compiler.ts";

export const COMPONENT_FILE = /\.(?:vue|svelte)$/;

/** The text between a component's `<script>` and `</script>`. */
export interface ScriptBlock extends Span {
  /** The name under which to compile it: its extension tells the dialect. */
  filename: string;
}

const COMMENT = String.raw`<!--[^]*?-->`;
/** As in `{@html "<script>…"}`. */
const TEXT_IN_BRACES = String.raw`\{(?:@html)?\s*(?<quote>["'\x60])(?:\\.|(?!\k<quote>)[^\\])*\k<quote>`;
const TAG = String.raw`<(?<slash>/?)(?<name>[a-z][\w:-]*)(?<attributes>(?:"[^"]*"|'[^']*'|[^"'<>])*)>`;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

export function isProjectComponent(filename: string): boolean {
  return COMPONENT_FILE.test(filename) && isProjectSource(`${filename}.js`);
}

/** The component's own scripts, without those that are part of its markup. */
export function scriptBlocksOf(code: string, filename: string): ScriptBlock[] {
  const tokens = new RegExp(`${COMMENT}|${TEXT_IN_BRACES}|${TAG}`, "g");
  const blocks: ScriptBlock[] = [];
  const open: string[] = [];
  for (let token; (token = tokens.exec(code));) {
    const { slash, name, attributes = "" } = token.groups ?? {};
    if (!name || attributes.endsWith("/")) continue;
    if (slash) {
      if (name === open[0]) open.pop();
    } else if (name === "script" || name === "style") {
      const start = tokens.lastIndex;
      const end = code.indexOf(`</${name}`, start);
      if (end < 0) continue;
      const language = name === "script" && open.length === 0 && languageIn(attributes);
      if (language) blocks.push({ start, end, filename: `${filename}.${language}` });
      tokens.lastIndex = end;
    } else if (open.length > 0 ? name === open[0] : enclosesMarkup(name, filename)) open.push(name);
  }
  return blocks;
}

/** Each of Vue's blocks is closed. Svelte's markup stands bare, and may leave an element open. */
function enclosesMarkup(element: string, filename: string): boolean {
  return filename.endsWith(".vue") || /^(?:svelte:head|div|pre|textarea)$/.test(element);
}

function languageIn(attributes: string): string | undefined {
  const found = [...attributes.matchAll(ATTRIBUTE)].find(([, name]) => name === "lang");
  const language = found?.slice(2).join("") || "js";
  return { typescript: "ts", javascript: "js" }[language] ?? /^[jt]sx?$/.exec(language)?.[0];
}
