import { asInput, createRandom } from "../random.js";
import { useRuntimeOnOtherTypes } from "./mixed-use.js";

const VERBS = `accept append assign cancel change create delete deploy export filter
  follow import insert launch remove rename report resume search update`.split(/\s+/);
const WORDS = [...VERBS, "unknown", "other", "nothing", "misc"];

function inputs(make) {
  const random = createRandom();
  return () => Array.from({ length: 512 }, () => make(random));
}

function beside(name, byHand, ours) {
  return { "fp-equal.macro": () => (useRuntimeOnOtherTypes(), ours), [name]: () => byHand };
}

function pairs(spell) {
  return inputs((random) => {
    const [a, b] = asInput([spell(random(4)), spell(random(4))]);
    return [a, b, a === b];
  });
}

function matched(verb) {
  match (verb : equ) {
    case ("accept") {
      return 1;
    }
    case ("append") {
      return 2;
    }
    case ("assign") {
      return 3;
    }
    case ("cancel") {
      return 4;
    }
    case ("change") {
      return 5;
    }
    case ("create") {
      return 6;
    }
    case ("delete") {
      return 7;
    }
    case ("deploy") {
      return 8;
    }
    case ("export") {
      return 9;
    }
    case ("filter") {
      return 10;
    }
    case ("follow") {
      return 11;
    }
    case ("import") {
      return 12;
    }
    case ("insert") {
      return 13;
    }
    case ("launch") {
      return 14;
    }
    case ("remove") {
      return 15;
    }
    case ("rename") {
      return 16;
    }
    case ("report") {
      return 17;
    }
    case ("resume") {
      return 18;
    }
    case ("search") {
      return 19;
    }
    case ("update") {
      return 20;
    }
    default {
      return 0;
    }
  }
}

function switched(verb) {
  switch (verb) {
    case "accept":
      return 1;
    case "append":
      return 2;
    case "assign":
      return 3;
    case "cancel":
      return 4;
    case "change":
      return 5;
    case "create":
      return 6;
    case "delete":
      return 7;
    case "deploy":
      return 8;
    case "export":
      return 9;
    case "filter":
      return 10;
    case "follow":
      return 11;
    case "import":
      return 12;
    case "insert":
      return 13;
    case "launch":
      return 14;
    case "remove":
      return 15;
    case "rename":
      return 16;
    case "report":
      return 17;
    case "resume":
      return 18;
    case "search":
      return 19;
    case "update":
      return 20;
    default:
      return 0;
  }
}

const hundred = asInput(Array.from({ length: 100 }, (_, index) => `item${index}`));

export default {
  "`a equ b`, short strings": {
    contestants: beside(
      "===",
      (a, b) => a === b,
      (a, b) => a equ b,
    ),
    inputs: pairs((index) => VERBS[index]),
  },
  "`a equ b`, long strings": {
    contestants: beside(
      "===",
      (a, b) => a === b,
      (a, b) => a equ b,
    ),
    inputs: pairs((index) => `/api/v2/${VERBS[index]}/resource`),
  },
  "`x elem [literals]`": {
    contestants: beside(
      "a chain of ===",
      (x) => x === "create" || x === "update" || x === "delete" || x === "insert" || x === "remove",
      (x) => x elem ["create", "update", "delete", "insert", "remove"],
    ),
    inputs: inputs((random) => {
      const word = asInput(WORDS[random(WORDS.length)]);
      return [word, undefined, /create|update|delete|insert|remove/.test(word)];
    }),
  },
  "`match`, 20 labels": {
    contestants: beside("switch", switched, matched),
    inputs: inputs((random) => {
      const word = asInput(WORDS[random(WORDS.length)]);
      return [word, undefined, VERBS.indexOf(word) + 1];
    }),
  },
  "`x elem list`, 100 strings": {
    contestants: beside(
      "includes",
      (x, list) => list.includes(x),
      (x, list) => x elem list,
    ),
    inputs: inputs((random) => {
      const index = random(200);
      return [asInput(`item${index}`), hundred, index < 100];
    }),
  },
};
