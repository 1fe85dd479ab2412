/** The bundler puts this in place of Node's global. */
export const process = { env: {}, argv: [], cwd: (): string => "/" };
