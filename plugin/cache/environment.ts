import { COMMAND_LINE, digestIn, Inputs, VARIABLE, VARIABLE_NAMES } from "./inputs.ts";

// The environment is `process.env` and `process.argv`. A config, with its `permit` and `newOp`, may read
// them. A key that held all of the environment would never match, so the parts that are read become inputs.

/** What this process has been seen to read. A closure may carry any of it into a later result. */
export let environmentRead = new Inputs();
/** The inputs of the innermost work that is being watched. */
let watched: Inputs | undefined;

/** Runs `act`, and adds what it reads of the environment to `inputs` and to `environmentRead`. */
export function watchingEnvironment<T>(inputs: Inputs, act: () => T): T {
  const outer = watched;
  const stopWatching = outer ? undefined : startWatching();
  watched = inputs;
  try {
    return act();
  } finally {
    watched = outer;
    stopWatching?.();
  }
}

/** Runs `act` as if nothing had been read, and forgets what it reads, as when Babel chooses colours. */
export function ignoringEnvironment<T>(act: () => T): T {
  const before = [environmentRead, watched] as const;
  [environmentRead, watched] = [new Inputs(), watched && new Inputs()];
  try {
    return act();
  } finally {
    [environmentRead, watched] = before;
  }
}

function startWatching(): () => void {
  const { env, argv } = process;
  function note(name: string): void {
    const digest = digestIn({ env, argv }, name);
    environmentRead.set(name, digest);
    if (!watched?.has(name)) watched?.set(name, digest);
  }
  const noteVariable = (name: string | symbol): unknown =>
    typeof name === "string" && note(VARIABLE + name);
  const watchedEnv = new Proxy(env, {
    get: (_, name) => (noteVariable(name), Reflect.get(env, name)),
    has: (_, name) => (noteVariable(name), name in env),
    getOwnPropertyDescriptor: (_, name) => (
      noteVariable(name),
      Reflect.getOwnPropertyDescriptor(env, name)
    ),
    set: (_, name, value) => Reflect.set(env, name, value),
    ownKeys: () => (note(VARIABLE_NAMES), Reflect.ownKeys(env)),
  });
  const watchedArgv = new Proxy(argv, {
    get: (_, key) => (note(COMMAND_LINE), Reflect.get(argv, key)),
  });
  Object.assign(process, { env: watchedEnv, argv: watchedArgv });
  return () => {
    if (process.env === watchedEnv) process.env = env;
    if (process.argv === watchedArgv) process.argv = argv;
  };
}
