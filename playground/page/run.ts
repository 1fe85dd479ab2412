import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import runner from "text:sandbox/runner.ts";
import type { Fault, Place } from "../compiler/compile.ts";
import type { Runnable } from "../compiler/runnable.ts";
import { MOST_SECONDS, SCRIPT_NAME, type Level, type Message } from "../sandbox/messages.ts";

// A program runs in a worker, so it has no DOM and cannot freeze the page. The worker belongs to a
// sandboxed frame, so it has no origin and no storage, and takes over that frame's ban on requests.
const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data:; worker-src blob:">
<script>
  onmessage = ({ source, data, ports }) => {
    if (source !== parent) return;
    const url = URL.createObjectURL(new Blob([data.runner], { type: "text/javascript" }));
    self.worker = new Worker(url);
    worker.postMessage(data.script, ports);
  };
</script>`;

export interface Listener {
  printed(level: Level, text: string): void;
  finished(): void;
  threw(fault: Fault): void;
  stopped(reason: string): void;
}

/** Starts a program, and gives the function that stops it. */
export function run({ script, maps }: Runnable, listener: Listener): () => void {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.setAttribute("sandbox", "allow-scripts");
  const { port1: port, port2 } = new MessageChannel();
  let timer: number | undefined;
  let hasFinished = false;

  function stop(): void {
    clearTimeout(timer);
    port.onmessage = null;
    port.close();
    frame.remove();
  }
  function timeIsUp(): void {
    stop();
    if (!hasFinished) listener.stopped(`it had not finished after ${MOST_SECONDS} seconds`);
  }

  port.onmessage = ({ data: message }: MessageEvent<Message>) => {
    switch (message.kind) {
      case "started":
        timer = window.setTimeout(timeIsUp, MOST_SECONDS * 1000);
        return;
      case "printed":
        return listener.printed(message.level, message.text);
      case "finished":
        // It keeps the rest of its time, since it may await something other than a timer.
        hasFinished = true;
        return listener.finished();
      case "flooded":
        stop();
        return listener.stopped("it printed too much");
      case "threw":
        stop();
        return listener.threw({ message: message.text, place: placeOf(message.stack, maps) });
    }
  };
  frame.onload = () => frame.contentWindow?.postMessage({ runner, script }, "*", [port2]);
  document.body.append(frame);
  return stop;
}

/** The place in the source of the innermost call that has one. */
function placeOf(stack: string, maps: string[]): Place | undefined {
  const traces = maps.map((map) => new TraceMap(map));
  for (const [, line, column] of stack.matchAll(new RegExp(`${SCRIPT_NAME}:(\\d+):(\\d+)`, "g"))) {
    let place: Place | undefined = { line: Number(line), column: Number(column) - 1 };
    for (const trace of traces) place &&= originOf(place, trace);
    if (place) return place;
  }
  return undefined;
}

function originOf(place: Place, trace: TraceMap): Place | undefined {
  const origin = originalPositionFor(trace, place);
  return origin.line === null ? undefined : origin;
}
