import type { InfixOptions } from "./options.ts";

// A link is the name under which a module exports an operator: `infix$0x22c5$mul`. It holds all that an
// importer must agree on, so a disagreement is a missing export. Published libraries have these names, so
// they never change.
//
//     infix $ NAME $ CLASS [$ ASSOCIATIVITY] [$ lazy] [$ tighterThan $ NAME $ PATH] [$ looserThan $ NAME $ PATH]

const LINKS = /\binfix\$[\w$]+/g;

/** An operator's options in full, with nothing that its class would say anyway. */
export interface Terms extends Pick<InfixOptions, "assoc" | "lazy"> {
  cls: NonNullable<InfixOptions["cls"]>;
  /** Each has its level's path, since the same name may bind otherwise in another file. */
  anchors: { side: "tighterThan" | "looserThan"; name: string; path: string }[];
}

/** A word in ASCII as it is, and any other name by its code points: `0x7cx3e` for `|>`. */
export function encodeName(name: string): string {
  if (/^\w+$/.test(name)) return name;
  return `0${[...name].map((character) => `x${character.codePointAt(0)?.toString(16)}`).join("")}`;
}

function decodeName(text: string): string {
  const points = text.split("x").slice(1);
  return text.startsWith("0x")
    ? String.fromCodePoint(...points.map((hex) => parseInt(hex, 16)))
    : text;
}

/** What every link of an operator of this name starts with. */
export function linkPrefixOf(name: string): string {
  return `infix$${encodeName(name)}$`;
}

export function linkOf(name: string, { cls, assoc, lazy, anchors }: Terms): string {
  const anchored = anchors.flatMap((anchor) => [anchor.side, encodeName(anchor.name), anchor.path]);
  return linkPrefixOf(name) + [cls, assoc, lazy && "lazy", ...anchored].filter(Boolean).join("$");
}

export function isLink(name: string): boolean {
  return name.startsWith("infix$");
}

export function nameInLink(link: string): string {
  return decodeName(link.split("$")[1] ?? "");
}

/** What an import must say to get this link: `⋅ (mul)`. */
export function importTextOf(link: string): string {
  const terms = link
    .split("$")
    .slice(2)
    .join("$")
    .replace(/\$(tighterThan|looserThan)\$(\w+)\$\w+|\$/g, (_, side?: string, name: string = "") =>
      side ? `, ${side} ${decodeName(name)}` : ", ",
    );
  return `${nameInLink(link)} (${terms})`;
}

/** Another tool's message, with the operator's own name for each link in it. */
export function withoutLinks(text: string): string {
  return text.replace(LINKS, nameInLink);
}
