import assert from "node:assert/strict";
import { spawn as start } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "./babel.js";
import { until } from "./processes.js";
import { makeProject, outputOf, spawn, writeFiles } from "./project.js";

const RUN = [join(ROOT, "dist/cli.mjs"), "run"];

/** Prints each signal, and ends at SIGUSR2, so that one which came twice shows before that. */
const LISTENER = `const alive: unknown = setInterval(() => {}, 1e6);
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => console.log(name));
  process.on("SIGUSR2", () => (console.log("SIGUSR2"), (process.exitCode = 7), clearInterval(alive)));
  console.log(String(process.ppid));`;

async function listening() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

/** What `fp-equal run` passes between its caller and the program. */
export function testLaunchingOn(locateNode) {
  const run = (files, args, env) => spawn(locateNode(), [...RUN, ...args], makeProject(files), env);
  const started = [];
  const launch = (project, [command, ...args], stdio = ["pipe", "pipe", "inherit"]) => {
    const child = start(command, args, { cwd: project, detached: true, stdio });
    started.push(child);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return { child, exit: once(child, "exit"), line: async () => (await lines.next()).value };
  };
  const command = (...flags) => [locateNode(), ...RUN, ...flags, "main.ts"];
  const WITH_IPC = ["ignore", "pipe", "inherit", "ipc"];

  afterEach(() => {
    // A program that still holds the pipe is alive, even if its launcher is not.
    for (const { pid, stdout } of started.splice(0)) {
      try {
        if (!stdout.readableEnded) process.kill(-pid, "SIGKILL");
      } catch (error) {
        if (error.code !== "ESRCH") throw error;
      }
    }
  });

  it("gives Node the flags before the file, and the program those after it", () => {
    const files = {
      ".env": "WORD=set",
      "first.ts": "console.log((1 as number) equ 1);",
      "main.ts": "console.log(process.env.WORD, typeof gc, process.argv.slice(2));",
    };
    const args = ["--env-file", ".env", "--import", "./first.ts", "--expose-gc", "main.ts", "-v"];
    assert.equal(outputOf(run(files, args)), "true\nset function [ '-v' ]\n");
  });

  it("leaves the inspector's port to the program", async () => {
    const server = await listening();
    const address = `127.0.0.1:${server.address().port}`;
    await once(server.close(), "close");
    const files = { "main.ts": 'import { url } from "node:inspector"; console.log(url());' };
    const flag = `--inspect=${address}`;
    for (const ran of [
      run(files, [flag, "main.ts"]),
      run(files, ["main.ts"], { NODE_OPTIONS: flag }),
    ])
      assert.ok(outputOf(ran).startsWith(`ws://${address}/`), ran.stderr);
  });

  it("runs again under --watch when an import is edited", async () => {
    const project = makeProject({
      "main.ts": 'import { word } from "./word.js"; console.log(word);',
      "word.ts": 'export const word: string = "first";',
    });
    let output = "";
    launch(project, command("--watch")).child.stdout.on("data", (text) => (output += text));
    await until(
      () => /first[^]*Completed/.test(output),
      () => output,
    );
    // Node may not be watching yet, and puts off a restart for as long as edits keep coming.
    let polls = 0;
    await until(
      () => {
        if (polls++ % 50 === 0)
          writeFiles(project, { "word.ts": 'export const word: string = "second";' });
        return output.includes("second");
      },
      () => output,
    );
  });

  it("passes each signal on once, whether it was sent to the command or to its group", async () => {
    const { child, line, exit } = launch(makeProject({ "main.ts": LISTENER }), command());
    await line();
    for (const [target, signal] of [
      [child.pid, "SIGTERM"],
      [child.pid, "SIGHUP"],
      [child.pid, "SIGINT"],
      [-child.pid, "SIGINT"],
      [child.pid, "SIGUSR2"],
    ]) {
      process.kill(target, signal);
      assert.equal(await line(), signal);
    }
    assert.deepEqual([await line(), await exit], [undefined, [7, null]]);
  });

  it("passes on `kill -INT` and Ctrl-C in a terminal, once each", async function () {
    // Only util-linux's `script` has these flags.
    if (process.platform !== "linux") this.skip();
    const words = command().map((word) => `'${word}'`);
    const inTerminal = ["script", "-qec", `stty -echo; exec ${words.join(" ")}`, "/dev/null"];
    const { child, line, exit } = launch(makeProject({ "main.ts": LISTENER }), inTerminal);
    const launcher = Number(await line());
    process.kill(launcher, "SIGINT");
    assert.equal(await line(), "SIGINT");
    child.stdin.write("\x03");
    assert.equal(await line(), "SIGINT");
    process.kill(launcher, "SIGUSR2");
    assert.deepEqual([await line(), await exit], ["SIGUSR2", [7, null]]);
  });

  it("ends with a program that a signal ends", async () => {
    const project = makeProject({ "main.ts": 'console.log("busy"); for (;;);' });
    const { child, line, exit } = launch(project, command());
    await line();
    child.kill("SIGTERM");
    assert.deepEqual([await line(), await exit], [undefined, [143, null]]);
  });

  it("carries messages both ways, to the last one before the program ends", async () => {
    const main = 'process.once("message", (n: number) => process.send("x".repeat(n)));';
    const { child, exit } = launch(makeProject({ "main.ts": main }), command(), WITH_IPC);
    child.send(2e6);
    const lengths = [];
    child.on("message", ({ length }) => lengths.push(length));
    await once(child, "disconnect");
    assert.deepEqual([lengths, await exit], [[2e6], [0, null]]);
  });

  it("hands over a server, and tells the program of a disconnect", async () => {
    const main = `process.on("message", (_, server: any) => {
      server.on("connection", (socket) => socket.end("served"));
      process.on("disconnect", () => server.close());
      process.send("ready");
    });`;
    const { child, exit } = launch(makeProject({ "main.ts": main }), command(), WITH_IPC);
    const server = await listening();
    const { port } = server.address();
    child.send("serve", server);
    await once(child, "message");
    server.close();
    assert.equal(String(await once(connect(port, "127.0.0.1"), "data")), "served");
    child.disconnect();
    assert.deepEqual(await exit, [0, null]);
  });
}
