// Where Node has no `registerHooks`, it runs these in its loader thread.

import type { LoadHook, ResolveHook } from "node:module";
import { loading, resolving, type Steps } from "./hooks.ts";

export const resolve: ResolveHook = (specifier, context, next) =>
  awaitingEach(resolving(specifier, context), next);

export const load: LoadHook = (url, context, next) => awaitingEach(loading(url, context), next);

async function awaitingEach<Context, Result>(
  steps: Steps<Context, Result>,
  next: (name: string, context: Context) => Result | Promise<Result>,
): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    const request = step.value;
    step = await (async () => next(...request))().then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}
