import assert from "node:assert/strict";
import { assertFormats, assertKept, format, formatStably } from "./format.js";

const STATEMENTS = `import infix { ⋅ ( mul , tighterThan + ) as × , ⊕ } from "./v.js" ;
export infix ( "⊙" , f , { cls : "mul" } ) ;
export infix { ⊖ ( add ) as ⊟ } from "./v.js" ;
f ( (⊕) , 1 ) ;`;

for (const filepath of ["input.js", "input.ts"]) {
  describe(`Prettier on the imports and exports of operators, in ${filepath}`, () => {
    it("lays them out as it does others", () =>
      assertFormats(
        `import infix {⋅,⊕ (add)as ⊞,orElse(logicalOr,lazy) as ⁇,± (add,none,tighterThan +)} from './v.js'
        export infix{⋅ as ×}from'./v.js';export infix('⊙',f,{cls:'mul'});f(((⊞)))`,
        `import infix {
  ⋅,
  ⊕ (add) as ⊞,
  orElse (logicalOr, lazy) as ⁇,
  ± (add, none, tighterThan +),
} from "./v.js";
export infix { ⋅ as × } from "./v.js";
export infix("⊙", f, { cls: "mul" });
f((⊞));`,
        { filepath },
      ));

    it("names the import that `|>` lacks, in a file that Prettier alone cannot read", () =>
      assert.rejects(format("a |> f equ b", { filepath }), /Add `import infix \{ \|> \}/));

    it("guards a statement that starts with (⊕), without semicolons", () =>
      assertKept('import infix { ⊕ } from "./v.js"\nf()\n;(⊕)(1, 2)\n;(⊕)(1, 2) ⊕ 3', {
        filepath,
        semi: false,
      }));

    it("keeps a comment between any two tokens, and the statements", async () => {
      const tokensOf = (code) => code.replace(/\/\* c \*\/|\/\/ c|[\s,;]/g, "");
      for (const { index } of STATEMENTS.matchAll(/\s/g)) {
        for (const [comment, semi] of [
          [" /* c */", true],
          [" // c\n", false],
        ]) {
          const code = STATEMENTS.slice(0, index) + comment + STATEMENTS.slice(index);
          const output = await formatStably(code, { filepath, semi });
          assert.ok(output.includes(comment.trim()), output);
          assert.equal(tokensOf(output), tokensOf(code));
        }
      }
    });
  });
}
