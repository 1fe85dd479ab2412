// One Vite build of a project from zod-project.js. Prints the CPU time of the whole process, all threads.
import assert from "node:assert/strict";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const OPTIONS = {
  logLevel: "error",
  build: { lib: { entry: "src/index.ts", formats: ["es"], fileName: "zod" } },
};
const [plain, ours, cache, contestant] = process.argv.slice(2);
const hasPlugin = contestant === "fp-equal.macro";
const root = hasPlugin ? ours : plain;
process.chdir(root);

// A cold build pays for filling the cache, but not for clearing the last one's.
const beforePreparing = process.cpuUsage();
if (hasPlugin && cache === "cold") rmSync("node_modules/.cache", { recursive: true, force: true });
rmSync("dist", { recursive: true, force: true });
writeFileSync(
  "vite.config.js",
  `${hasPlugin ? 'import infix from "fp-equal.macro/vite";' : ""}
  export default { ...${JSON.stringify(OPTIONS)}, plugins: [${hasPlugin ? "infix()" : ""}] };`,
);
const preparing = process.cpuUsage(beforePreparing);

process.argv.splice(2, Infinity, "build");
await import("./node_modules/vite/bin/vite.js");
await once(process, "beforeExit");
const { user, system } = process.cpuUsage(preparing);

const { z } = await import(pathToFileURL(join(root, "dist/zod.js")));
const User = z.object({ name: z.string().min(2), tags: z.array(z.enum(["a", "b"])).optional() });
assert.deepEqual(User.parse({ name: "Al", tags: ["b"] }), { name: "Al", tags: ["b"] });
assert.deepEqual(
  User.safeParse({ name: "A", tags: 1 }).error.issues.map(({ message }) => message),
  [
    "Too small: expected string to have >=2 characters",
    "Invalid input: expected array, received number",
  ],
);
console.log(JSON.stringify({ time: (user + system) * 1000 }));
