import { asInput, createRandom } from "../random.js";
import { useRuntimeOnOtherTypes } from "./mixed-use.js";

/** The index of each is the answer for it. */
const EVENTS = [
  { type: "blur" },
  { type: "key", key: "Enter" },
  { type: "key", key: "a" },
  { type: "click", at: [3, 4] },
  { type: "scroll", by: 2 },
  { type: "resize", size: { width: 640, height: 480 } },
  { type: "paste", text: "hello" },
  { type: "focus" },
  { type: "close", isSaved: true },
];

const matched = (event) => match (event : is) {
  case ({ type: "key", key: "Enter" }) => 1,
  case ({ type: "key", key: String }) => 2,
  case ({ type: "click", at: [Number, Number] }) => 3,
  case ({ type: "scroll" }) if (event.by > 0) => 4,
  case ({ type: "resize", size: { width: Number, height: Number } }) => 5,
  case ({ type: "paste", text: String }) => 6,
  case ({ type: "focus" }) => 7,
  case ({ type: "close", isSaved: true }) => 8,
  default => 0,
};

const isNumber = (value) => typeof value === "number" && !Number.isNaN(value);

function byHand(event) {
  switch (event?.type) {
    case "key":
      if (event.key === "Enter") return 1;
      return typeof event.key === "string" ? 2 : 0;
    case "click": {
      const { at } = event;
      return Array.isArray(at) && at.length === 2 && isNumber(at[0]) && isNumber(at[1]) ? 3 : 0;
    }
    case "scroll":
      return event.by > 0 ? 4 : 0;
    case "resize": {
      const { size } = event;
      return isNumber(size?.width) && isNumber(size.height) ? 5 : 0;
    }
    case "paste":
      return typeof event.text === "string" ? 6 : 0;
    case "focus":
      return 7;
    case "close":
      return event.isSaved === true ? 8 : 0;
    default:
      return 0;
  }
}

async function withTsPattern() {
  const { match: on, P } = await import("ts-pattern");
  return (event) =>
    on(event)
      .with({ type: "key", key: "Enter" }, () => 1)
      .with({ type: "key", key: P.string }, () => 2)
      .with({ type: "click", at: [P.number, P.number] }, () => 3)
      .with(
        { type: "scroll" },
        ({ by }) => by > 0,
        () => 4,
      )
      .with({ type: "resize", size: { width: P.number, height: P.number } }, () => 5)
      .with({ type: "paste", text: P.string }, () => 6)
      .with({ type: "focus" }, () => 7)
      .with({ type: "close", isSaved: true }, () => 8)
      .otherwise(() => 0);
}

export default {
  "`match` on eight patterns": {
    contestants: {
      "fp-equal.macro": () => (useRuntimeOnOtherTypes(), matched),
      "by hand": () => byHand,
      "ts-pattern": withTsPattern,
    },
    inputs() {
      const random = createRandom();
      const indices = Array.from({ length: 512 }, () => random(EVENTS.length));
      return indices.map((index) => [asInput(EVENTS[index]), undefined, index]);
    },
  },
};
