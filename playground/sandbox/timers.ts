type Schedule = (act: (...values: unknown[]) => void, ms?: number, ...values: unknown[]) => number;

/** Keeps count of the program's timers. The result waits until none is left. */
export function watchTimers(): () => Promise<void> {
  const { setTimeout, setInterval, clearTimeout } = self;
  const pending = new Set<number>();

  const counted =
    (schedule: Schedule, repeats: boolean): Schedule =>
    (act, ms, ...values) => {
      const id = schedule(() => {
        if (!repeats) pending.delete(id);
        act(...values);
      }, ms);
      pending.add(id);
      return id;
    };
  const clear = (id: number): void => {
    pending.delete(id);
    clearTimeout(id);
  };
  Object.assign(self, {
    setTimeout: counted(setTimeout, false),
    setInterval: counted(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });

  return async () => {
    // The first pause lets promises settle, and lets a rejection be reported.
    do await new Promise((resume) => setTimeout(resume, 20));
    while (pending.size > 0);
  };
}
