import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { MACRO } from "../../../plugin/compiler.ts";

/** Where a package really is. */
export function packageFolder(name: string, from: string): string | undefined {
  const path = join(from, "node_modules", name);
  if (existsSync(path)) return realpathSync(path);
  return dirname(from) === from ? undefined : packageFolder(name, dirname(from));
}

/** As in a monorepo. Unlike an installed package, it may have sources with operators. */
export function isLinked(name: string, folder: string): boolean {
  return name !== MACRO && !/[/\\]node_modules[/\\]/.test(folder);
}

/** The folders of the linked packages on which the package in a folder depends. */
export function linkedPackagesOf(folder: string): string[] {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const { dependencies, devDependencies, peerDependencies } = manifest;
    const names = Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies });
    return names.flatMap((name) => {
      const found = packageFolder(name, folder);
      return found && isLinked(name, found) ? found : [];
    });
  } catch {
    // Not every project is a package.
    return [];
  }
}
