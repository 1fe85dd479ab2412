/** What has been looked up on disk, for a stretch of work during which the disk is taken not to change. */
export type DiskMemory = Map<string, unknown>;

let current: DiskMemory | undefined;

/** Spares `act` the look-ups that are in `memory`, and adds the others. An outer call's memory prevails. */
export function withDiskMemory<T>(memory: DiskMemory, act: () => T): T {
  if (current) return act();
  current = memory;
  try {
    return act();
  } finally {
    current = undefined;
  }
}

/** What `look` gives. Outside `withDiskMemory`, it is called every time. An error is never remembered. */
export function remembered<T>(kind: string, key: string, look: () => T): T {
  if (!current) return look();
  const [memory, name] = [current, `${kind}\0${key}`];
  if (!memory.has(name)) memory.set(name, look());
  return memory.get(name) as T;
}
