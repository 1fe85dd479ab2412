// Starts the TypeScript server that comes with VS Code, with our plugin. A workspace's settings cannot
// give that server a plugin, and TypeScript 7 has no such server.
const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");

function addTo(flag, value) {
  const at = process.argv.indexOf(flag) + 1;
  if (at === 0) process.argv.push(flag, value);
  else if (!process.argv[at].split(",").includes(value)) process.argv[at] += `,${value}`;
}

// This names a file in the editor's `out` folder.
const { defaultMessagesFile = "" } = JSON.parse(process.env.VSCODE_NLS_CONFIG ?? "{}");
const server = join(
  defaultMessagesFile,
  "../../extensions/node_modules/typescript/lib/tsserver.js",
);
if (!existsSync(server)) {
  console.error("VS Code's own TypeScript was not found. See docs/vscode.md in fp-equal.macro.");
  process.exit(1);
}
addTo("--globalPlugins", "fp-equal.macro/typescript");
// Unlike __dirname, this stays inside the project's node_modules where the package is a link.
addTo("--pluginProbeLocations", dirname(process.argv[1]));
require(server);
