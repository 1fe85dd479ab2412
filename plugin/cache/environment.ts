// A config is a program: it, and its `permit` and `newOp`, may read the environment or the command line.
// Keying a cache on all of those would never hit, so we watch which parts are read.

/** No variable's name holds an equals sign. */
const EVERY_NAME = "=names";
const COMMAND_LINE = "=argv";

let isWatching = false;

/** What this process has been seen to read, with the value that it got. It may be kept in a closure. */
export const surroundingsRead = new Map<string, string | undefined>();

export function surrounding(name: string): string | undefined {
  if (name === EVERY_NAME) return namesOf(process.env);
  return name === COMMAND_LINE ? JSON.stringify(process.argv) : process.env[name];
}

/** Runs `act`, and adds what it reads of `process.env` and `process.argv` to `surroundingsRead`. */
export function watchingSurroundings<T>(act: () => T): T {
  if (isWatching) return act();
  const { env, argv } = process;
  const noteVariable = (name: string | symbol): unknown =>
    typeof name === "string" && surroundingsRead.set(name, env[name]);
  const watchedEnv = new Proxy(env, {
    get: (_, name) => (noteVariable(name), Reflect.get(env, name)),
    has: (_, name) => (noteVariable(name), name in env),
    getOwnPropertyDescriptor: (_, name) => (
      noteVariable(name),
      Reflect.getOwnPropertyDescriptor(env, name)
    ),
    set: (_, name, value) => Reflect.set(env, name, value),
    ownKeys: () => (surroundingsRead.set(EVERY_NAME, namesOf(env)), Reflect.ownKeys(env)),
  });
  const watchedArgv = new Proxy(argv, {
    get: (_, key) => (
      surroundingsRead.set(COMMAND_LINE, JSON.stringify(argv)),
      Reflect.get(argv, key)
    ),
  });
  Object.assign(process, { env: watchedEnv, argv: watchedArgv });
  isWatching = true;
  try {
    return act();
  } finally {
    isWatching = false;
    if (process.env === watchedEnv) process.env = env;
    if (process.argv === watchedArgv) process.argv = argv;
  }
}

/** Runs `act` and forgets what it read. Loading Babel reads the command line, but only to choose colours. */
export function ignoringSurroundings<T>(act: () => T): T {
  const before = [...surroundingsRead];
  try {
    return act();
  } finally {
    surroundingsRead.clear();
    for (const [name, value] of before) surroundingsRead.set(name, value);
  }
}

function namesOf(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).sort().join("=");
}
