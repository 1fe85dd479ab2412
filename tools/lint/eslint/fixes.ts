import type { Rule } from "eslint";
import type { Origins } from "./origins.ts";

export interface Texts {
  code: string;
  text: string;
  origins: Origins;
}

/** The same change, made to the source. Whether it means the same there is another question. */
export function fixForSource(texts: Texts, fix: Rule.Fix): Rule.Fix | undefined {
  return translate(texts, fix) ?? translate(texts, narrowed(texts.text, fix));
}

/** Rules build a fix from the text that they see, so our syntax has to be put back into it. */
function translate({ code, text, origins }: Texts, fix: Rule.Fix): Rule.Fix | undefined {
  const span = { start: fix.range[0], end: fix.range[1] };
  const range = origins.sourceOf(span);
  if (!range) return undefined;
  let [done, rest] = ["", fix.text];
  for (const { source, output } of origins.replacementsIn(span)) {
    const generated = text.slice(output.start, output.end);
    const index = generated ? rest.indexOf(generated) : -1;
    if (index < 0) return undefined;
    done += rest.slice(0, index) + code.slice(source.start, source.end);
    rest = rest.slice(index + generated.length);
  }
  return { range: [range.start, range.end], text: done + rest };
}

/** Some rules claim a whole function, to keep other fixes out, and change a few characters of it. */
function narrowed(text: string, { range: [start, end], text: after }: Rule.Fix): Rule.Fix {
  const most = Math.min(end - start, after.length);
  let [head, tail] = [0, 0];
  while (head < most && text[start + head] === after[head]) head++;
  while (head + tail < most && text[end - tail - 1] === after.at(-tail - 1)) tail++;
  return { range: [start + head, end - tail], text: after.slice(head, after.length - tail) };
}

/** Whether a fix changes only white space, parentheses, commas and semicolons. */
export function isLayoutFix(text: string, { range, text: after }: Rule.Fix): boolean {
  const essence = (part: string): string => part.replace(/[\s(),;]/g, "");
  return essence(text.slice(...range)) === essence(after);
}
