import { show } from "fp-equal.macro/runtime";
import { MOST_CHARACTERS, MOST_LINES, type Level, type Message } from "./messages.ts";

const asText = (value: unknown): string => (typeof value === "string" ? value : show(value));

const FORMATS: Record<string, (value: unknown) => string> = {
  "%s": asText,
  "%d": (value) => asText(typeof value === "bigint" ? value : Number(value)),
  "%i": (value) => String(parseInt(asText(value))),
  "%f": (value) => String(parseFloat(asText(value))),
  "%o": show,
  "%O": show,
  "%c": () => "",
};

function format(values: unknown[]): string {
  const [first, ...rest] = values;
  if (typeof first !== "string" || rest.length === 0) return values.map(asText).join(" ");
  const filled = first.replace(/%[sdifoOc%]/g, (sign) =>
    sign === "%%" ? "%" : rest.length > 0 ? (FORMATS[sign]?.(rest.shift()) ?? sign) : sign,
  );
  return [filled, ...rest.map(asText)].join(" ");
}

/** Sends what the program prints to the page. Output is counted here, before it can pile up there. */
export function captureConsole(send: (message: Message) => void): void {
  let lines = MOST_LINES;
  let characters = MOST_CHARACTERS;
  const printer =
    (level: Level) =>
    (...values: unknown[]): void => {
      if (lines < 0 || characters < 0) return;
      const whole = format(values);
      const shown = whole.slice(0, characters).split("\n");
      if (lines > 0) send({ kind: "printed", level, text: shown.slice(0, lines).join("\n") });
      lines -= shown.length;
      characters -= whole.length;
      if (lines < 0 || characters < 0) send({ kind: "flooded" });
    };
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];
  Object.assign(console, { log, warn, error, info: log, debug: log, trace: log, group: log });
  console.dir = console.table = (value: unknown) => log(value);
  console.assert = (holds?: unknown, ...values: unknown[]) => {
    if (!holds) error("Assertion failed", ...values);
  };
}
