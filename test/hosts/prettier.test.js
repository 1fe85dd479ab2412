import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hostProject, tool } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { node, outputOf } from "../support/project.js";

const CONFIG = `export default function ({ registerInfix }) {
  registerInfix("<=>", {
    cls: "ordering",
    newOp: ({ lhs, rhs, template }) =>
      template.expression.ast\`Math.sign(\${lhs} - \${rhs})\`,
  });
}
`;
const UNTIDY = `import {infix} from 'fp-equal.macro'
infix('⊕',(a:number,b:number)=>a+b,{cls:'add'})
match((1⊕2)<=>5:===u){case(-1){console.log('less',1 not   elem [2])}}`;
const TIDY = `import { infix } from "fp-equal.macro";
infix("⊕", (a: number, b: number) => a + b, { cls: "add" });
match (1 ⊕ 2 <=> 5 : ===u) {
  case (-1) {
    console.log("less", 1 not elem [2]);
  }
}
`;

function projectWith(files) {
  return hostProject({ ...setUpFor("Prettier"), "infix.config.js": CONFIG, ...files });
}

describe("Prettier's command line, with the packed package", () => {
  it("rewrites a file, which then passes the check and still runs", () => {
    const project = projectWith({ "src/main.ts": UNTIDY });
    assert.equal(tool(project, "prettier", "--check", "src").status, 1);
    outputOf(tool(project, "prettier", "--write", "src"));
    assert.equal(readFileSync(join(project, "src/main.ts"), "utf8"), TIDY);
    outputOf(tool(project, "prettier", "--check", "src"));
    assert.equal(outputOf(tool(project, "fp-equal", "run", "src/main.ts")), "less true\n");
  });

  it("formats standard input, with or without a file's name", () => {
    const cwd = projectWith({});
    const command = join(cwd, "../node_modules/.bin/prettier");
    for (const args of [
      ["--stdin-filepath", "src/main.ts"],
      ["--parser", "typescript", "--config", ".prettierrc.json"],
    ]) {
      const result = spawnSync(command, args, { cwd, input: UNTIDY, encoding: "utf8" });
      assert.equal(outputOf(result), TIDY);
    }
  });

  it("reports a fault with its place", () => {
    const project = projectWith({ "main.js": "first();\na <=> b equ c;\n" });
    const { status, stderr } = tool(project, "prettier", "main.js");
    assert.equal(status, 2);
    assert.match(stderr, /main\.js: SyntaxError: `<=>` and `equ` are on one level .* \(2:9\)/);
  });

  it("can be loaded with require", () => {
    const script = `const plugins = [require("fp-equal.macro/prettier")];
      require("prettier").format("a   <=> b", { parser: "typescript", plugins }).then(console.log);`;
    assert.equal(outputOf(node(projectWith({ "main.cjs": script }), "main.cjs")), "a <=> b;\n\n");
  });
});
