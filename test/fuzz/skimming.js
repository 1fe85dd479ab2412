import { readFileSync } from "node:fs";
import { corpus } from "../support/corpus.js";
import { compareWithWhole } from "../support/skimming.js";
import { awkwardProgram, config as otherOperators, OPERATORS } from "./decision.js";
import { listOf, randomFrom } from "./forms.js";

// Leaving plain statements unread may change neither the output nor an error of ours.

function config(tools) {
  otherOperators(tools);
  tools.registerInfix("twice", {
    cls: "equality",
    newOp: ({ lhs, rhs, once, t }) =>
      t.arrayExpression([once(lhs), once(lhs), rhs, rhs, t.identifier("Math")]),
  });
  tools.registerInfix("bind", {
    cls: "equality",
    newOp: ({ lhs, rhs, template }) => template.expression.ast`((y) => [y, ${rhs}])(${lhs})`,
  });
}

// `N` stands for a name, `S` for a statement, `U` for a use of our syntax, and `~` for a gap.
const NAMES = "x x x y C C D String Array undefined Math _value _equ useState jest".split(" ");
const GAPS = [" ", " ", " ", " ", " ", "  ", "\n", "\r\n", "/* ; } */", " // {\n", "/*\n*/"];
const USES = String.raw`N equ "a"; ¦ N equ N; ¦ f(N is N); ¦ N is~N; ¦ f(N~,~N) is C; ¦ N twice~N; ¦ N bind~N; ¦ N elem [1, 2]; ¦ N ===u (N);
  ¦ try { N is String; } catch {} ¦ f(() => { S }) twice N; ¦ N twice (() => {¶S }); ¦ a equ /'/; ¦ a <=> /§/; ¦ a <|> N;
  ¦ while (a) match (N : equ) { case ("a") { S } case ("b") { S } default { S } } ¦ match (N : is) { case (~N) { S } }
  ¦ f(match (const y = N : equ) { case (1) => y, default => () => { S } }); ¦ N undeclared N; ¦ N +* N; ¦ a = {}~not eqv N;`;
const DECLARATIONS = String.raw`const~N~=~1; ¦ let~N; ¦ let a = [1, 2],~N; ¦ const~{ a: N }~= a; ¦ let b,~[N]~= a; ¦ const b = 1¶let N¶ ¦ using N = a;
  ¦ function~N() { S } ¦ async function~*~N() {} ¦ class N {} ¦ class N extends~N {} ¦ class N { static check() {} } ¦ { var N; }`;
const CHANGES = String.raw`N~=~1; ¦ N~+=~1; ¦ N >>>= 1; ¦ N ??= 1; ¦ N++; ¦ ++~N; ¦ N--¶ ¦ f(N++); ¦ --(N); ¦ (N)++; ¦ (N)~= 1; ¦ [a,~N]~= a; ¦ a: [...N] = a;
  ¦ ({ N }~= a); ¦ ({ a: [N] } = a); ¦ for~(N of a); ¦ for ([N] in a); ¦ if (a) a; else[N]=a; ¦ f(§¤N = 1}§); ¦ a ? a : N = 1; ¦ a.let¶N = 1;`;
const OTHERS = String.raw`f(N); ¦ f(N)¶ ¦ a.N = N; ¦ N(); ¦ N§a§; ¦ { S~S } ¦ if (a) { S }~else~{ S } ¦ if (a) f();~else~f(); ¦ do { S }~while (a); ¦ do f();~while (a)¶
  ¦ try { S }~catch (N) { S }~finally {} ¦ f((N) => { S~S }); ¦ f(function (N) { S~S~S }); ¦ switch (a) { case 1: S~S~default: S } ¦ for (;;) { S~break; }
  ¦ if (a) break; ¦ a = {}~in~a; ¦ a = {}¶(a); ¦ f(";}", /[;}]/, §;}¤a}{§); ¦ a = b / c / d; ¦ (a) / b / c; ¦ "use strict";`;
const JSX = String.raw`f(<p>it's;}{N = 1}</p>); ¦ f(<N />);`;
const TYPED = String.raw`N!~= 1; ¦ (N as A) = 1; ¦ for ((N as A) of a); ¦ N!++; ¦ enum N {} ¦ const enum N {} ¦ declare let N: A; ¦ const a: N = 1; ¦ a as const¶N = 1;
  ¦ namespace N { S } ¦ interface I<A = N>~extends B {}¶ ¦ type A = {}¶ ¦ a = {} as A; ¦ let b: Map<A, {}>, N; ¦ function h(a): a is N { S }`;
const HEADS = String.raw`import "m"; ¦ import "m"¶ ¦ export {}; ¦ import { D } from "m"; ¦ import "m"; let x; class C {}`;
const FRAMES = String.raw`S~S~U~S ¦ S~function g(x, y) { S~S~U~S~S }¶S ¦ S~f((x) => { S~U~S });~S~U ¦ class C {}¶S~let x;~U~S`;

/** Builds a module in which plain statements bear on a use of our syntax. */
export function entangled(seed) {
  const { below, pick } = randomFrom(seed);
  const extension = pick(["js", "ts", "tsx"]);
  const rare = listOf(extension !== "ts" && JSX, extension !== "js" && TYPED);
  const kinds = [DECLARATIONS, CHANGES, OTHERS, OTHERS].map((text) => listOf(text));
  // With few names, most statements are about the same ones.
  const names = [pick(NAMES), pick(NAMES)];
  const fill = (form, depth) =>
    form.replace(/~|\b[NSU]\b/g, (hole) => {
      if (hole === "~") return pick(GAPS);
      if (hole === "N") return pick(names);
      if (depth === 0) return "f();";
      return fill(
        pick(hole === "U" || !below(12) ? listOf(USES) : pick([...kinds, rare])),
        depth - 1,
      );
    });
  const code = pick(listOf(HEADS)) + fill(pick(listOf(FRAMES)), 1 + below(3));
  return compareWithWhole({ code, filename: `input.${extension}`, config });
}

/** Puts a use of our syntax before or after code that could mislead a scanner. */
export function beside(seed) {
  const { code, filename } = awkwardProgram(seed);
  const use = 'a.b equ "c";\n';
  const body = seed % 2 ? `${use}f(() => { g(); ${code}\n});` : `g(); ${code}\ng();\n${use}`;
  return compareWithWhole({ code: `import "m";\n${body}`, filename, config });
}

const REPLACEMENTS = { "===": ["equ", "twice", "bind"], "!==": ["not equ"], instanceof: ["is"] };
let files;

/** Converts some of the comparisons in real code, and now and then makes a slip. */
export function converted(seed, filename = randomFrom(seed).pick((files ??= corpus()))) {
  const { below, pick } = randomFrom(seed + 1);
  const [rarity, hasSlips] = [pick([1, 3, 10]), below(10) === 0];
  const text = readFileSync(filename, "utf8").replace(/ (===|!==|instanceof) /g, (plain, name) =>
    below(rarity) ? plain : ` ${pick(hasSlips ? OPERATORS : REPLACEMENTS[name])} `,
  );
  const code = `import "m"; a.b equ "c"; ${below(3) ? text : text.replace(/;$/gm, "")}`;
  return compareWithWhole({ code, filename, config });
}
