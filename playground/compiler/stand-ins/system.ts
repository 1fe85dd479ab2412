// Stands in for Node's other modules. To the compiler the disk is empty, so it has no config and no cache.

export { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "pathe";

export const existsSync = (): boolean => false;
export const statSync = (): undefined => undefined;
export const fileURLToPath = (url: string | URL): string => new URL(url).pathname;

export function unavailable(): never {
  throw new Error("The compiler asked for a part of Node that the playground lacks.");
}

// Only a config file, a tsconfig or the cache would lead to these.
export {
  unavailable as compileFunction,
  unavailable as hash,
  unavailable as isUtf8,
  unavailable as mkdirSync,
  unavailable as parseTsconfig,
  unavailable as pathToFileURL,
  unavailable as randomUUID,
  unavailable as readdirSync,
  unavailable as readFileSync,
  unavailable as realpathSync,
  unavailable as renameSync,
  unavailable as rmSync,
  unavailable as writeFileSync,
};
export default {};
