// No reflection shows a private field, so a class's source is searched for the names under which it
// keeps state: `#cents`, or the WeakMap that stands for it. Such a name is a slot. The patterns run
// on strings too, since a slot too many only makes fewer instances equal.

import { withoutNestedState } from "./nested-classes.ts";

const COMMENT_LINES = /^[ \t]*(\/\/.*|\/\*[^]*?\*\/)/gm;

const PRIVATE_NAME = /(\.|\bstatic\s*)?(#[\w$\x80-\uffff]+)(\s*\(|\s+in\b)?/g;

/** `cents.set(this, …)`, as tsc and people write it. */
const WEAK_MAP = /(?:^|[^.\w$])([\w$]+)\.[gs]et\(_?this\d*[,)]/g;

/** `helper(this, cents, …)`, as Babel, esbuild and SWC write it, or `(0, a.b)(this, …)` if imported. */
const HELPER_CALL = /(?:^|[^.\w$])([\w$.]+\)?)\(_?this\d*, ?([A-Za-z_$][\w$]*)(?=[,)])/g;

/** Babel alone puts the WeakMap first when it reads one, which a minifier leaves as `a(b,this)`. */
const BABEL_READ = /[\w$)]\(([\w$]+), ?this\)/g;

/** The WeakSet by which a compiler guards private methods. It holds no state. */
export const METHOD_GUARD = /_(instances|brand)\d*\b/;

/** An object, since a class and its parent may each have a slot of one name. */
export interface Slot {
  name: string;
}

/** The slots of one class, given the source of its constructor and of each public member. */
export function slotsIn(classSource: string, memberSources: string[]): Slot[] {
  const constructor = memberSources.reduce((rest, member) => rest.replace(member, ""), classSource);
  const className = /^\w+ ([\w$]+)/.exec(classSource)?.[1];
  const weakMaps = weakMapsIn([constructor, ...memberSources].map(withoutNestedState));
  return [
    ...privateFieldsIn(classSource),
    ...weakMaps.filter((name) => name !== className && !METHOD_GUARD.test(name)),
  ].map((name) => ({ name }));
}

/** The private names that are both declared as an instance's field and used. */
function privateFieldsIn(source: string): string[] {
  const mentionsIn = (code: string): RegExpMatchArray[] => [
    ...code.replace(COMMENT_LINES, "").matchAll(PRIVATE_NAME),
  ];
  const declared = new Set<string>();
  const used = new Set<string>();
  for (const [, before, name = "", after] of mentionsIn(withoutNestedState(source)))
    if (!before && !after) declared.add(name);
  for (const [, before, name = ""] of mentionsIn(source)) if (before === ".") used.add(name);
  return [...declared].filter((name) => used.has(name));
}

function weakMapsIn(sources: string[]): string[] {
  const names = new Set<string>();
  const firstHelpers = new Map<string, string>();
  for (const source of sources) {
    for (const [, name = ""] of source.matchAll(WEAK_MAP))
      if (!isLocal(name, source)) names.add(name);
    for (const [, helper = "", name = ""] of source.matchAll(HELPER_CALL)) {
      if (isLocal(name, source)) continue;
      const isNameless = /^..?$|\)$/.test(helper);
      if (isNameless && !firstHelpers.has(name)) firstHelpers.set(name, helper);
      // Minified helpers have lost their names, but a field takes one to make and another to use.
      const isSecondHelper = isNameless && firstHelpers.get(name) !== helper;
      if (isSecondHelper || /private/i.test(helper)) names.add(name);
    }
    for (const [, name = ""] of source.matchAll(BABEL_READ))
      if (firstHelpers.has(name) && !isLocal(name, source)) names.add(name);
  }
  return [...names];
}

/** A parameter or a local variable does not outlive the call, so it holds no instance's state. */
function isLocal(name: string, source: string): boolean {
  const declarations = source.match(/\([^()]*\)\s*({|=>)|\b(const|let|var) [\w$]+/g) ?? [];
  return namesIn(declarations.join()).includes(name);
}

export function namesIn(source: string): string[] {
  return source.match(/#?[\w$\x80-\uffff]+/g) ?? [];
}
