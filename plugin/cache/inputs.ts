import { digestOf, hash } from "./digests.ts";
import { remembered } from "./disk-memory.ts";

// The one rule of every cache: a result is reused only under the same key, and while its inputs are current.
//
// The key is what is known before the work starts, such as a text, a path and options. An input is what
// the work turns out to read: a file, the absence of one, or a part of the environment. It is kept as a
// name and a digest, and is current while that name still has that digest.
//
// The cache on disk stores the inputs beside each result, and so does a loaded config. A host's cache
// takes only a key, so it is given one that stands for inputs: their fingerprint, or an edition.

/** The name is a path or a part of the environment. The digest is null for what does not exist. */
export type Input = [name: string, digest: string | null];

/** Starts the name of a part of the environment. No path holds this character. */
export const VARIABLE = "\0";
/** No variable's name holds an equals sign. */
export const VARIABLE_NAMES = `${VARIABLE}=names`;
export const COMMAND_LINE = `${VARIABLE}=argv`;

export class Inputs extends Map<string, string | null> {
  /** Call this before reading the file, so that an edit in between counts as a change. */
  noteFile(path: string): void {
    if (!this.has(path)) this.set(path, digestOf(path));
  }

  files(): Input[] {
    return [...this].filter(([name]) => !name.startsWith(VARIABLE));
  }

  fingerprint(): string {
    return hash(JSON.stringify([...this]));
  }
}

export function areCurrent(inputs: Iterable<Input>): boolean {
  return [...inputs].every(([name, digest]) =>
    name.startsWith(VARIABLE)
      ? digestIn(process, name) === digest
      : remembered("digest", name, () => digestOf(name)) === digest,
  );
}

/** The digest of a part of the environment. A cache never holds the value, which may be a secret. */
export function digestIn(
  { env, argv }: Pick<NodeJS.Process, "env" | "argv">,
  name: string,
): string | null {
  if (name === VARIABLE_NAMES) return hash(Object.keys(env).sort().join("="));
  const value = name === COMMAND_LINE ? JSON.stringify(argv) : env[name.slice(VARIABLE.length)];
  return value === undefined ? null : hash(String(value));
}
