import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { environment, hostProject } from "../support/environments.js";
import { setUpFor } from "../support/manual.js";
import { npm } from "../support/packed.js";
import { makeFolder, node, outputOf, spawn } from "../support/project.js";

const SOURCE = `import { Shape } from "fp-equal.macro";
export const User = Shape({ name: String });
export const isPaid = (status: string) => status elem ["paid", "packed"];
export const nameOf = (value: unknown) => (value is User ? value.name : undefined);
export const isEmpty = (value: unknown) => value eqv [];
`;
const USE = `import { isEmpty, isPaid, nameOf, User } from "my-library";
const paid: boolean = isPaid("paid");
const name: string | undefined = nameOf({ name: "Ada" });
// @ts-expect-error It is not any.
const wrong: number = nameOf(1);
// @ts-expect-error Nor is this.
const other: number = User;
console.log(paid, name, isEmpty([]));
`;
const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [] };

describe("a library published by the manual's recipe", () => {
  it("runs and checks for a user who has nothing of ours", () => {
    const library = hostProject(
      {
        ...setUpFor("Publishing a library"),
        "tsconfig.json": { compilerOptions, include: ["src"] },
        "src/index.ts": SOURCE,
      },
      "setups",
    );
    const modules = join(environment("setups"), "node_modules");
    const PATH = join(modules, ".bin") + delimiter + process.env.PATH;
    outputOf(spawn("npm", ["pack"], library, { PATH }));

    const user = makeFolder({
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions },
      "main.ts": USE,
    });
    npm(user, "install", "--offline", join(library, "my-library-1.0.0.tgz"));
    assert.deepEqual(readdirSync(join(user, "node_modules")), [".package-lock.json", "my-library"]);
    outputOf(node(user, join(modules, "typescript/bin/tsc")));
    assert.equal(outputOf(node(user, "main.js")), "true Ada true\n");
  });
});
