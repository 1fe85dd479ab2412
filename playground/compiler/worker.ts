// The compiler has a thread of its own, so that loading it and running it never hold up typing.
import { compile, type Program } from "./compile.ts";

addEventListener("message", async ({ data }: MessageEvent<Program>) =>
  postMessage(await compile(data)),
);
