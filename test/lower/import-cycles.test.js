import assert from "node:assert/strict";
import { cli, makeProject, node, outputOf } from "../support/project.js";

const MACRO = 'import { ArrayOf, Maybe, Shape, equalBy, is, lazy } from "fp-equal.macro";\n';
const USER = `${MACRO}import "./team.js"; export const User = Shape({ name: String });`;
const MAIN = `${MACRO}import "./user.js"; import { Team } from "./team.js";
  console.log(is({ lead: { name: "Ada" } }, Team), is({}, Team));`;

function outcomeOf(files) {
  const project = makeProject({
    "package.json": { type: "commonjs" },
    "src/main.js": MAIN,
    "src/user.js": USER,
    ...files,
  });
  outputOf(cli(project, "compile", "src", "--out-dir", "out"));
  return node(project, "out/main.js");
}

describe("a constraint made of an import, in CommonJS", () => {
  for (const [name, team] of [
    ["User", 'import { User } from "./user.js"; export const Team = Shape({ lead: User });'],
    ["User", 'import { User } from "./user.js"; export const Team = Shape({ lead: Maybe(User) });'],
    ["lead", 'import { User as lead } from "./user.js"; export const Team = Shape({ lead });'],
    ["User", 'const { User } = require("./user.js"); export const Team = Shape({ lead: User });'],
    [
      "users.User",
      'const users = require("./user.js"); export const Team = Shape({ lead: users.User });',
    ],
  ]) {
    it(`names the import and lazy if a cycle left it undefined: ${team}`, () => {
      const { stdout, stderr } = outcomeOf({ "src/team.js": MACRO + team });
      assert.equal(stdout, "");
      assert.match(
        stderr,
        new RegExp(`TypeError: The import ${name} was undefined .* import cycle. Write lazy`),
      );
    });
  }

  for (const [part, expected] of [
    ["User", /TypeError: The import User was undefined/],
    ["{ lead: Maybe(User) }", /TypeError: The import User was undefined/],
    ["{ lead: lazy(() => User) }", /^true\n$/],
  ]) {
    it(`is never compared whole by equalBy(${part})`, () => {
      const { stdout, stderr } = outcomeOf({
        "src/team.js": `${MACRO}import { User } from "./user.js"; export const same = equalBy(${part});`,
        "src/main.js": `import "./user.js"; import { same } from "./team.js";
          console.log(same({ lead: { name: "Ada", visits: 1 } }, { lead: { name: "Ada" } }));`,
      });
      assert.match(stdout + stderr, expected);
    });
  }

  it("works in the cycle with lazy", () => {
    const team =
      'import { User } from "./user.js"; export const Team = Shape({ lead: lazy(() => User) });';
    assert.equal(outputOf(outcomeOf({ "src/team.js": MACRO + team })), "true false\n");
  });

  it("takes an import that is meant to be undefined for that", () => {
    const files = {
      "src/none.js": "export const NONE = undefined;",
      "src/team.js": `${MACRO}import { NONE } from "./none.js"; export const Team = Shape({ lead: NONE });`,
    };
    assert.equal(outputOf(outcomeOf(files)), "false true\n");
  });
});
