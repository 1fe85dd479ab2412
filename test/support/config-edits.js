import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "./project.js";

// A workspace in which `6 op 3` changes its meaning by each kind of edit in turn.

export const MAIN = "packages/a/src/main.js";
const CONFIG = "packages/a/infix.config.js";
const NEARER = "packages/a/src/infix.config.js";

/** A config in which `op` is the JavaScript operator that the expression `sign` names. */
export const configOf = (sign, prelude = "") => `${prelude}
  export default ({ registerInfix }) => registerInfix("op", {
    cls: "add",
    newOp: ({ t }) => t.binaryExpression(${sign}, t.numericLiteral(6), t.numericLiteral(3)),
  });`;

const installed = (version, sign) => ({
  "node_modules/signs/package.json": { name: "signs", version },
  "node_modules/signs/index.js": 'module.exports = require("./sign.js");',
  "node_modules/signs/sign.js": `module.exports = "${sign}";`,
});

export const WORKSPACE = {
  [MAIN]: 'console.log("result: " + (6 op 3) + ";");',
  [CONFIG]: configOf('"+"'),
  "packages/ops/package.json": { name: "ops", type: "module", exports: "./index.js" },
  "packages/ops/index.js": 'export default "*";',
  ...installed("1.0.0", "<<"),
};

const writing = (files) => (project) => writeFiles(project, files);

function importWorkspacePackage(project) {
  mkdirSync(join(project, "node_modules"), { recursive: true });
  symlinkSync(join(project, "packages/ops"), join(project, "node_modules/ops"), "junction");
  writeFiles(project, { [CONFIG]: configOf("sign", 'import sign from "ops";') });
}

/** Each edit, with the value of `6 op 3` after it. */
export const EDITS = [
  ["nothing", () => {}, 9],
  ["an edit of a package's config", importWorkspacePackage, 18],
  [
    "an edit of a workspace package",
    writing({ "packages/ops/index.js": 'export default "-";' }),
    3,
  ],
  ["a nearer config", writing({ [NEARER]: configOf("sign", 'import sign from "signs";') }), 48],
  ["an upgrade of an installed package", writing(installed("2.0.0", "**")), 216],
  ["a removed config", (project) => rmSync(join(project, NEARER)), 3],
];
