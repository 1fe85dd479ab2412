// In the checkout, the package's name means dist/. This makes it mean the stripped source instead.
import Module from "node:module";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { ROOT, STRIPPED } from "../../scripts/sources.js";

const OWN_NAME = /^fp-equal\.macro(?:\/|$)/;
const MANIFEST = join(STRIPPED, "package.json");

export function resolve(specifier, context, next) {
  const isOwn =
    OWN_NAME.test(specifier) && context.parentURL?.startsWith(`${pathToFileURL(ROOT)}/`);
  return next(specifier, isOwn ? { ...context, parentURL: pathToFileURL(MANIFEST).href } : context);
}

// A test's project links to the stripped source, so a process that runs there is left as a user's is.
if ((process.cwd() + sep).startsWith(ROOT + sep)) {
  // Node 26 warns of `register`, and in earlier ones `registerHooks` is missing or faulty.
  if (parseInt(process.versions.node) >= 26) Module.registerHooks({ resolve });
  else if (isMainThread) Module.register(import.meta.url);
  const { _resolveFilename: resolveBefore } = Module;
  Module._resolveFilename = (specifier, parent, ...rest) => {
    const isOwn = OWN_NAME.test(specifier) && parent?.filename?.startsWith(ROOT + sep);
    return resolveBefore.call(Module, specifier, isOwn ? { filename: MANIFEST } : parent, ...rest);
  };
}
