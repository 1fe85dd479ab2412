import type { Program } from "../compiler/compile.ts";
import { button } from "./dom.ts";
import { elements } from "./elements.ts";

/** Replaces the line below the header. With no text, it goes away. */
export function notify(text = "", offer?: [label: string, act: () => void]): void {
  elements.notice.replaceChildren(...(text ? [text] : []));
  if (offer) elements.notice.append(" ", button(...offer));
}

/** For code that neither storage nor a link can hold. */
export function offerDownload(reason: string, { code, language }: Program): void {
  notify(reason, [
    "Download it",
    () => {
      const href = URL.createObjectURL(new Blob([code]));
      const download = `playground.${language}`;
      Object.assign(document.createElement("a"), { href, download }).click();
    },
  ]);
}
