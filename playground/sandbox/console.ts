import { format } from "./format.ts";
import { MOST_CHARACTERS, MOST_LINES, type Level, type Message } from "./messages.ts";

/** Sends what the program prints to the page. Output is counted here, before it can pile up there. */
export function captureConsole(send: (message: Message) => void): void {
  let lines = MOST_LINES;
  let characters = MOST_CHARACTERS;
  let indent = "";
  const printer =
    (level: Level) =>
    (...values: unknown[]): void => {
      if (lines < 0 || characters < 0) return;
      const whole = format(values).replace(/^/gm, indent);
      const shown = whole.slice(0, characters).split("\n");
      if (lines > 0) send({ kind: "printed", level, text: shown.slice(0, lines).join("\n") });
      lines -= shown.length;
      characters -= whole.length;
      if (lines < 0 || characters < 0) send({ kind: "flooded" });
    };
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];

  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  function timeLog(label = "default", ...values: unknown[]): void {
    const start = starts.get(label);
    if (start === undefined) warn(`There is no timer "${label}". Start it with console.time.`);
    else log("%s: %s ms", label, (performance.now() - start).toFixed(1), ...values);
  }
  function group(...values: unknown[]): void {
    if (values.length > 0) log(...values);
    indent += "  ";
  }

  Object.assign(console, {
    log,
    warn,
    error,
    info: log,
    debug: log,
    trace: log,
    dirxml: log,
    dir: (value) => log(value),
    table: (value) => log(value),
    assert: (holds, ...values) => void (holds || error("Assertion failed", ...values)),
    clear: () => log("(The playground keeps its output at console.clear.)"),
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log("%s: %d", label, counts.get(label));
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void starts.set(label, performance.now()),
    timeLog,
    timeEnd: (label = "default") => void (timeLog(label), starts.delete(label)),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
  } satisfies Partial<Console>);
}
