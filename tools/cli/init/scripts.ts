import { forEachChild, parse, type Command, type SyntaxNode } from "unbash";
import type { Plan } from "./plan.ts";

// Finds where the scripts of package.json run a tool.

export interface Call {
  /** The name of its script. */
  script: string;
  tool: string;
  /** The call's own arguments, and then the same with what each other script passes on. */
  uses: string[][];
  /** Whether it follows a `cd`, so that its paths are not ours. */
  isElsewhere: boolean;
  /** The text to replace. Absent under an unknown launcher, or where the shell computes arguments. */
  span: [start: number, end: number] | undefined;
}

interface Word {
  value: string;
  start: number;
  end: number;
}

interface Line {
  words: Word[];
  isElsewhere: boolean;
  isExact: boolean;
}

/** Commands whose arguments are no commands. */
const RUNS_NOTHING = /^(?:echo|printf|rm|rimraf|mkdir|cp|mv|cd|git|grep)$/;
/** Tools that run a quoted command as it stands, in this folder. */
const RUNS_QUOTED = /^(?:concurrently|conc|cross-env-shell|sh|bash)$/;
/** The words before a script's name. */
const RUNS_SCRIPT =
  /(?:^| )(?:(?:npm|pnpm|yarn|bun)(?: -\S+)*(?: run(?:-script)?(?: -\S+)*)?|node --run|(?:run-[sp]|npm-run-all)(?: \S+)*)$/;
/** After these words, a tool is only named: as a package or a script, or as a flag's value. */
const NAMES_IT =
  /(?:^| )(?:(?:install|add|i|npm run)(?: |$)|(?:-n|--(?:names?|parser|loader|import|require|package|ext|tag))$)/;
/** Prefixes that only set variables. */
const SETTERS = /^(?:(?:npx )?(?:cross-env|env)(?: \w+=\S*)*(?: |$))?/;
/** Prefixes that only find an installed command, which a script's PATH does too. */
const FINDERS =
  /^(?:|(?:npx|bunx|npm exec)(?: --no(?:-install)?)?(?: --)?|(?:pnpm|yarn|bun)(?: run| exec| x)?)$/;

const textOf = (words: Word[]): string =>
  words.map(({ value }) => value.replace(/\s/g, "_")).join(" ");

/** The simple commands of a script, with those that it quotes. */
function linesOf(text: string, offset = 0, outer = { isElsewhere: false, isExact: true }): Line[] {
  const tree = parse(text);
  const lines: Line[] = [];
  let { isElsewhere } = outer;
  const add = ({ name, args }: Command): void => {
    if (!name) return;
    isElsewhere ||= /^(?:cd|pushd)$/.test(name.value);
    if (RUNS_NOTHING.test(name.value)) return;
    const words = [name, ...args].map((word) => ({
      value: word.type === "Word" ? word.value : word.text,
      start: offset + word.pos,
      end: offset + word.end,
    }));
    const isExact = outer.isExact && !tree.errors?.length;
    const isComputed = args.some((word) => /[$`]|%\w+%|\{[@*\d]\}/.test(word.text));
    lines.push({ words, isElsewhere, isExact: isExact && !isComputed });
    for (const [index, { value, start, end }] of words.entries()) {
      if (index === 0 || !/\s/.test(value)) continue;
      const isVerbatim = text.slice(start - offset + 1, end - offset - 1) === value;
      const before = words.slice(0, index);
      const isRun = before.some(
        (word, at) => RUNS_QUOTED.test(word.value) && finderIn(before.slice(0, at)) !== undefined,
      );
      const inner = { isElsewhere, isExact: isExact && isVerbatim && isRun };
      // `run-s "lint -- --fix"` quotes a script's name, and no command.
      const runner = RUNS_SCRIPT.test(textOf(before)) ? "npm run " : "";
      lines.push(...linesOf(runner + value, start + 1 - runner.length, inner));
    }
  };
  const visit = (node: SyntaxNode): void => {
    if (node.type === "Command") add(node);
    // Inside backquotes, positions may be those of the unescaped text.
    if (node.type !== "CommandExpansion") return forEachChild(node, visit);
    const inner = node.text.replace(/^(?:\$\(|`)|[)`]$/g, "");
    lines.push(...linesOf(inner, 0, { isElsewhere, isExact: false }));
  };
  visit(tree);
  return lines;
}

/** How many of the words before a command only find it, if the others only set variables. */
function finderIn(before: Word[]): number | undefined {
  const finder = textOf(before).replace(SETTERS, "");
  return FINDERS.test(finder) ? finder.split(" ").filter(Boolean).length : undefined;
}

/** The script that this word runs. `yarn tsc` prefers a script of that name to the command. */
function scriptAt(plan: Plan, words: Word[], index: number): string | undefined {
  const value = (words[index] as Word).value;
  const name = value.replace(/^(?:npm|pnpm|yarn|bun):/, "");
  const isRun = name !== value || RUNS_SCRIPT.test(textOf(words.slice(0, index)));
  return isRun && Object.hasOwn(plan.scripts, name) ? name : undefined;
}

const valuesAfter = (words: Word[], index: number): string[] =>
  words.slice(index + 1).map(({ value }) => value);

/** A script's last command also gets what other scripts pass, as in `npm run lint -- --fix`. */
function usesOf(
  plan: Plan,
  script: string,
  words: Word[],
  args: string[],
  seen = [script],
): string[][] {
  if ((words.at(-1) as Word).end < (plan.scripts[script] as string).trimEnd().length) return [args];
  const passed = Object.entries(plan.scripts).flatMap(([caller, text]) =>
    (seen.includes(caller) ? [] : linesOf(text)).flatMap((line) => {
      const index = line.words.findIndex((_, at) => scriptAt(plan, line.words, at) === script);
      if (index < 0) return [];
      const isList = /\b(?:run-[sp]|npm-run-all|concurrently) /.test(textOf(line.words));
      const more = isList ? [] : valuesAfter(line.words, index).filter((word) => word !== "--");
      return usesOf(plan, caller, line.words, [...args, ...more], [...seen, caller]);
    }),
  );
  return [args, ...passed];
}

function callsIn(plan: Plan, script: string, tools: string[]): Call[] {
  return linesOf(plan.scripts[script] as string).flatMap(({ words, isElsewhere, isExact }) => {
    const toolOf = ({ value }: Word): string =>
      /(?:^|\/\.?bin\/_?)([\w-]+)(?:\.[cm]?js|@.*)?$/.exec(value)?.[1] ?? "";
    const index = words.findIndex(
      (word, at) =>
        tools.includes(toolOf(word)) &&
        !scriptAt(plan, words, at) &&
        !NAMES_IT.test(textOf(words.slice(0, at))),
    );
    const word = words[index];
    if (!word) return [];
    const tool = toolOf(word);
    const finder = finderIn(words.slice(0, index));
    const isOwn = word.value.replace(/^(?:\.\/)?node_modules\/\.bin\//, "") === tool;
    const first = isExact && isOwn && finder !== undefined ? words[index - finder] : undefined;
    const uses = usesOf(plan, script, words, valuesAfter(words, index));
    return { script, tool, uses, isElsewhere, span: first && [first.start, word.end] };
  });
}

export function callsOf(plan: Plan, ...tools: string[]): Call[] {
  return Object.keys(plan.scripts).flatMap((script) => callsIn(plan, script, tools));
}

/** @param mayReplace Leaves a note of its own where it refuses. */
export function replaceCalls(
  plan: Plan,
  tools: string[],
  command: string,
  mayReplace: (call: Call) => boolean,
): void {
  for (const [name, script] of Object.entries(plan.scripts)) {
    const spans = callsIn(plan, name, tools).flatMap((call) => {
      if (!mayReplace(call)) return [];
      if (call.span) return [call.span];
      plan.ask(
        `The script "${name}" runs ${call.tool}, which cannot read operators, in a way that init cannot follow, so it is left alone. Use this in its place:`,
        command,
      );
      return [];
    });
    const switched = spans
      .sort(([a], [b]) => b - a)
      .reduce((text, [start, end]) => text.slice(0, start) + command + text.slice(end), script);
    if (switched === script) continue;
    plan.scripts[name] = switched;
    plan.replaceString(["scripts", name], switched, `the script "${name}" is now: ${switched}`);
  }
}
