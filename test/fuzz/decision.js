import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { mayBeOurs, parseSource } from "../support/compiler.js";
import { corpus } from "../support/corpus.js";
import { listOf, randomFrom } from "./forms.js";

// A file is skipped only if the parser would have found nothing of ours. One use is enough to have a file
// parsed, so each case has at most one, among things that could hide it from a scanner.

const CUSTOM = ["xor", "or", "$in", "für", "<=>", "|>", "⋅", "⋅/⋅", "<|>", ".*.", "%%", "##"];
export function config({ registerInfix }) {
  const call = { from: "ops", name: "f" };
  for (const name of CUSTOM) registerInfix(name, { cls: name === "or" ? "low" : "match", call });
  registerInfix("off", { cls: "add", call, permitHintkey: "key" });
  registerInfix("barred", { cls: "add", call, permit: () => false });
}

export const OPERATORS = [
  ...[...CUSTOM, "off", "barred", "is", "is", "is", "is not", "not elem", "not ∈", "not"],
  ..."equ elem eqv ∈ ∉ ≡ ===u !==u ===U EQU Is elme eq elemm xr fur ∊ ϵ ⊗".split(" "),
];
const GAPS = [
  " ",
  " ",
  " ",
  " ",
  " ",
  "",
  "\n",
  "\t",
  "\u00a0",
  "/**/",
  " /* ' */ ",
  " // `\n",
  "/*\n*/",
];

// `E` stands for an expression, `S` for a statement, `T` for a type, and `_` for a gap.
const OPERANDS = String.raw`a ¦ a ¦ is ¦ elem ¦ a.is ¦ a.return ¦ a?.typeof ¦ of ¦ u ¦ match ¦ this ¦ 1 ¦ 1. ¦ .5 ¦ 1n ¦ a++ ¦ a--
  ¦ "'" ¦ '"' ¦ "//" ¦ "/*" ¦ "*/" ¦ '\'' ¦ "\\" ¦ "a is b" ¦ /'/ ¦ /"/g ¦ /[/]/ ¦ /\// ¦ /[/*]/ ¦ /§/ ¦ /=/ ¦ /a is b/ ¦ /}/
  ¦ §'§ ¦ §\§§ ¦ §//§ ¦ §$§ ¦ §\¤a is b}§ ¦ {} ¦ [] ¦ function () {} ¦ class {}`;
const EXPRESSIONS = String.raw`(E) ¦ [E,_E] ¦ f(E) ¦ a[E] ¦ E_/_E ¦ E_/_E_/_E ¦ (E)_/_E ¦ E_<_E ¦ E_>_E ¦ E_<<_E ¦ E_+_E ¦ E_&&_E ¦ !E ¦ typeof E
  ¦ E_?_E_:_E ¦ a ? (E)_:_E ¦ a ? (a = (E))_:_E ¦ a ? a = (a) : E ¦ (a_=_E) ¦ ((a)_=>_E) ¦ (() => { S }) ¦ ({ a:_E }) ¦ ({ a: (a) => E })
  ¦ §'¤E}'§ ¦ f§¤E}/*¤E}§ ¦ §¤{ a: E }.a}"§ ¦ a.match(E) ¦ f(...E) ¦ a.extends(E)`;
const JSX = String.raw`<p>it's {E} it's</p> ¦ <a b="\" c={E} d='"' /> ¦ <>http://a {E}</> ¦ <p>/* {E} */</p> ¦ <p>a is b</p>
  ¦ <p>(§{E}§)</p> ¦ <a.b {...E} /* ' */ c="//">"<b />{E}"</a.b> ¦ < p >'{E}'< /p > ¦ <a b=<c>'</c> d={E} />`;
const TYPED = String.raw`E as T ¦ a! ¦ f<T>(E) ¦ (<A,>(a: T) => E) ¦ ((a: T)_=>_E) ¦ ((a: T): T => E) ¦ f((a): a is T => E) ¦ ((a: T): a is T => E)
  ¦ ((b: (a) => a is T = E) => E) ¦ f(a ? b : (a: T) => E) ¦ ({ a, b: (a: T) => E }) ¦ E satisfies T`;
const TYPES = String.raw`A ¦ A<B> ¦ A[] ¦ void ¦ const ¦ "'" ¦ { a: T } ¦ (a: T) => T ¦ (a) => a is T ¦ <A>(a: "</A>") => T ¦ §¤A}'§ ¦ typeof a`;
const STATEMENTS = String.raw`E; ¦ E; ¦ a = E; ¦ a = E¶ ¦ if (E)_E; ¦ {}_E; ¦ { S } ¦ let b¶E; ¦ return_E; ¦ a: E; ¦ switch (a) { case a, (E): E; }
  ¦ for (a of_E) S ¦ function* g() { yield_E; } ¦ do S while (a)_E; ¦ // it's¶ ¦ /* § */ ¦ <!-- §¶ ¦ ¶--> §¶ ¦ export default E;
  ¦ import "a"¶E; ¦ export { default as is } from "a"; ¦ match_(E);`;
const TYPED_STATEMENTS = String.raw`type A = T; ¦ type A = T¶E; ¦ type A<B> = <C>(a) => a is T; ¦ function h(a: T): asserts a is T { S }
  ¦ interface I { <A>(a: T): a is T } ¦ type A = B extends (a) => a is T ? T : T; ¦ type¶a = (a) => E;`;
const OUR_STATEMENTS = String.raw`match_(E : equ) { case (E) {} } ¦ match_(const c = E : ===) {} ¦ match (E) { } ¦ a = 1.¶match (E : ==) {} ¦ f(...match(a : b));
  ¦ import { equ as same } from "fp-equal.macro"; a same E; ¦ import same from "fp-equal\x2emacro"; a same E;
  ¦ const { is: fits } = require(§fp-equal.macro§); a fits E; ¦ infix("dot", f); a dot E; ¦ if (elem a) {}
  ¦ import_infix_{_dot (add)_}_from "a"; a dot E; ¦ import_infix_{_}_from "a"; ¦ export_infix_{ <+> as dot }_from "a";
  ¦ export_infix_(_§dot§, f, { cls: "add" }); ¦ f((%%)); ¦ f((<|>), E); ¦ (===u)(E); ¦ f(( ⋅/⋅ )); ¦ for (a of 0..<E); ¦ a = E_..=_E; ¦ a = E_mod_E;`;

function judge(source) {
  const isSkipped = !mayBeOurs(source);
  const { isOurs, file } = parseSource(source);
  assert.ok(
    !(isSkipped && isOurs),
    `skipped wrongly\n${source.filename}\n${source.code.slice(0, 2000)}`,
  );
  if (isOurs) return file ? "ours" : "slip";
  return !file ? "broken" : isSkipped ? "skipped" : "parsed for nothing";
}

export const hidden = (seed) => judge(awkwardProgram(seed));

/** Builds a short program from awkward pieces. */
export function awkwardProgram(seed) {
  const { below, pick } = randomFrom(seed);
  const extension = pick(["js", "cjs", "ts", "ts", "tsx"]);
  const isTyped = extension.startsWith("ts");
  const forms = {
    E: listOf(EXPRESSIONS, extension !== "ts" && JSX, isTyped && TYPED),
    S: listOf(STATEMENTS, isTyped && TYPED_STATEMENTS),
    T: listOf(TYPES),
  };
  const operands = listOf(OPERANDS);
  let holesBeforeUse = 1 + below(7);
  const fill = (form, depth) =>
    form.replace(/[EST_]/g, (hole) => {
      if (hole === "_") return pick(GAPS);
      if (hole !== "T" && holesBeforeUse-- === 0) {
        if (hole === "S" && below(2)) return fill(pick(listOf(OUR_STATEMENTS)), 0);
        const left = below(3) ? fill("E_", depth - 1) : "a ";
        return left + pick(OPERATORS) + fill(hole === "S" ? "_E;" : "_E", 0);
      }
      if (depth > 0 && (hole === "S" || below(3))) return fill(pick(forms[hole]), depth - 1);
      return { E: pick(operands), S: ";", T: "A" }[hole];
    });
  return {
    code: fill(pick(["S", "S", "S_S", "S_S_S"]), 2 + below(2)),
    filename: `input.${extension}`,
    config,
  };
}

let files;

/** Puts one of our operators in the place of one of JavaScript's in real code, or in its comments or text. */
export function planted(seed) {
  const { below, pick } = randomFrom(seed);
  const filename = pick((files ??= corpus()));
  const text = readFileSync(filename, "utf8");
  const found = pick([...text.matchAll(/ (?:[=!]==?|[-+*/<>]|&&|\|\||in|is) |&&/g)]);
  const code = found
    ? `${text.slice(0, found.index)} ${pick(OPERATORS)} ${text.slice(found.index + found[0].length)}`
    : text;
  return judge({ code, filename, config: below(2) ? config : false });
}
