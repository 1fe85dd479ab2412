import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PAIRS, PRELUDE, UNSOUND } from "../../fixtures/narrowing/pairs.js";
import { tool } from "../support/environments.js";
import { node, outputOf } from "../support/project.js";
import {
  filesIn,
  makeTypedProject,
  plantedIn,
  reportedIn,
  VERSIONS,
} from "../support/typescript.js";

const FIXTURES = filesIn("fixtures/narrowing");
const check = (project) => tool(project, "fp-equal", "check");
const tsc = (project) => node(project, "node_modules/typescript/bin/tsc", "--noEmit");
const withOptions = (options) => ({ plugins: [{ name: "fp-equal.macro/typescript", ...options }] });

const HEADER = `import { elem, equ, is } from "fp-equal.macro";
export { elem, equ, is };${PRELUDE}
enum Other { Red = "red" }
declare const coin: boolean;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<const A, const B>(a: A, b: B, ...mismatch: Same<A, B> extends true ? [] : [A, B]): void;
`;

/** One line that compiles only if the watched expressions get the same types from both tests. */
function compared(parameters, watched, ours, theirs, branches = [0, 1], generics = "") {
  const under = (test, branch) =>
    `${branch ? "!" : ""}(${test}) ? [${watched}] as const : undefined`;
  const calls = branches.map((branch) => `same(${under(ours, branch)}, ${under(theirs, branch)});`);
  return `void function ${generics}(${parameters}) { ${calls.join(" ")} };`;
}

const pairs = PAIRS.map(([parameters, watched, ours, theirs, generics]) =>
  compared(parameters, watched, ours, theirs, undefined, generics),
);
const unsound = (spell) =>
  UNSOUND.map(([parameters, watched, ours, branch, generics]) =>
    compared(
      parameters,
      watched,
      spell(ours),
      "coin",
      { "true branch": [0], "false branch": [1] }[branch],
      generics,
    ),
  );
const asCall = (test) => test.replace(/^(.*) (equ|elem|is) (.*)$/, "$2($1, $3)");

/** The lines that TypeScript complains of, with its words. */
function faultsOf(run, lines, version, options) {
  const text = HEADER + lines.join("\n");
  const { stdout, stderr } = run(
    makeTypedProject({ "a.ts": text }, version, { noUnusedLocals: false, ...options }),
  );
  assert.equal(stderr, "");
  return [...stdout.matchAll(/^(?:a\.ts\((\d+),)?.*error TS.*/gm)].map(
    ([message, line]) => `${text.split("\n")[line - 1]}\n${message}`,
  );
}

for (const version of Object.keys(VERSIONS)) {
  describe(`narrowing on TypeScript ${version}`, () => {
    it("gives each operator the types of the JavaScript that it replaces, and none that is unsound", () => {
      const wrong = compared("s: Status", "s", 's equ "paid"', 's === "new"', [0]);
      const faults = faultsOf(check, [...pairs, ...unsound(String), wrong], version);
      assert.deepEqual(faults.slice(0, -1), []);
      assert.ok(faults.at(-1).startsWith(wrong));
    });

    it("narrows by the function forms under plain tsc, as soundly", () => {
      const lines = [
        ...[
          ["s: Status", 'equ(s, "paid")', 's === "paid"'],
          ["s: Status | undefined", 'equ("paid", s)', 's === "paid"'],
          ["s: Status | null", "equ(s, undefined)", "s == null"],
          ["s: Colour", "equ(s, Colour.Red)", "s === Colour.Red"],
          ["s: string", "elem(s, DONE)", 's === "paid" || s === "packed"'],
          ["s: Status | undefined", 'elem(s, ["paid", null])', 's === "paid" || s == null'],
          ["s: readonly string[] | string", "is(s, Array)", 'typeof s !== "string"'],
          ["s: Token | string", "is(s, Token)", "s instanceof Token"],
        ].map(([parameters, ours, theirs]) => compared(parameters, "s", ours, theirs)),
        'void function (s: string, set: Set<Status>) { if (elem(s, set)) s satisfies Status; else same(s, "" as string); };',
        "void function (s: string, set: Set<Status>, r: Record<Status, 1>) { if (elem(s, set)) r[s]; };",
        "void function (s: Status, all: Status[], r: Record<Status, 1>) { if (elem(s, all)) r[s]; else r[s]; };",
        "void function (s: Status | undefined, all: Status[]) { if (elem(s, all)) s satisfies Status; else same(s, undefined as Status | undefined); };",
        'void function (all: string[]) { all.filter((s) => elem(s, all)).push("z"); };',
        'void function (s: any) { if (equ(s, null) || equ("a", s) || elem(s, ["b"])) s.field; };',
        // A call can tell the members of two enums by their text.
        ...unsound(asCall).filter((line) => !line.includes("Other.Red")),
      ];
      assert.deepEqual(faultsOf(tsc, lines, version), []);
    });

    it("writes declarations that tsc can read", () => {
      const code =
        "export const f = <X extends string | number>(x: X) => (x is Number ? [x] : null);";
      const project = makeTypedProject({ "a.ts": code }, version, { rootDir: ".", outDir: "out" });
      outputOf(tool(project, "fp-equal", "check", "--declaration"));
      const declared = readFileSync(join(project, "out/a.d.ts"), "utf8");
      assert.deepEqual(faultsOf(tsc, [declared], version), []);
    });

    it("finds a match exhaustive where a switch would be, and only there", () => {
      const { stdout } = check(makeTypedProject({ "a.ts": FIXTURES["match.ts"] }, version));
      assert.deepEqual(reportedIn(stdout), plantedIn(FIXTURES["match.ts"]), stdout);
      assert.doesNotMatch(stdout, /__infix/);
    });

    it("types patterns, guards, a match with a value and OP=", () => {
      const { stdout } = check(makeTypedProject({ "a.ts": FIXTURES["values.ts"] }, version));
      assert.deepEqual(reportedIn(stdout), plantedIn(FIXTURES["values.ts"]), stdout);
      assert.doesNotMatch(stdout, /__infix/);
    });

    it('reports slips under "strict", and only then', () => {
      const files = { "a.ts": FIXTURES["strict.ts"] };
      const { stdout } = check(makeTypedProject(files, version, withOptions({ strict: true })));
      assert.deepEqual(reportedIn(stdout), plantedIn(files["a.ts"]), stdout);
      assert.match(stdout, /types 'Status' and '"piad"' have no overlap[^]*write `x is not y`/);
      const lenient = outputOf(check(makeTypedProject(files, version)));
      assert.match(lenient, /^(?:.*: warning TS99011[01]: .*\n){5}$/);
    });

    it('narrows as the first release did under "narrow": false', () => {
      const lines = [
        ...['s equ "paid"', 'equ(s, "paid")', "s elem DONE", "elem(s, DONE)"].map((test) =>
          compared("s: Status", "s", test, "coin"),
        ),
        compared("r: Result", "r", "r.error is null", "coin"),
        compared("x: string | Date", "x", "x is Date", "x instanceof Date"),
        "void function (x: unknown) { if (x is Array) same(x, [] as unknown[]); };",
        'void function (s: "a") { match (s : equ) { case ("a") { return 1; } } return 2; };',
      ];
      assert.deepEqual(
        faultsOf(check, lines, version, {
          ...withOptions({ narrow: false }),
          allowUnreachableCode: false,
        }),
        [],
      );
    });

    it("refuses an option that it does not have", () => {
      const { stderr, status } = check(
        makeTypedProject({ "a.ts": "" }, version, withOptions({ strict: "yes" })),
      );
      assert.deepEqual(
        [stderr, status],
        [
          'tsconfig.json: the entry for fp-equal.macro/typescript cannot have "strict": "yes". Its options are "strict" and "narrow", each true or false, and "warnings", which is "warn", "error" or "off".\n',
          1,
        ],
      );
    });
  });
}

describe("eject, for TypeScript", () => {
  it("leaves errors only in the functions whose lines it lists", () => {
    const noWider = HEADER.replace("Same<A, B> extends true ?", "[A] extends [B] ?");
    const passing = FIXTURES["match.ts"].slice(
      0,
      FIXTURES["match.ts"].indexOf("export function missing"),
    );
    const project = makeTypedProject(
      { "a.ts": noWider + pairs.join("\n"), "b.ts": passing },
      "6.0",
      { noUnusedLocals: false },
    );
    const { stderr } = tool(project, "fp-equal", "eject", "a.ts", "b.ts", "--write");
    const functionsAt = (text, pattern) =>
      [...text.matchAll(pattern)].map(([, name, line]) => {
        const above = readFileSync(join(project, name), "utf8").split("\n").slice(0, line);
        return above.findLast((each) => /^(?:export|void) function/.test(each));
      });
    const listed = functionsAt(stderr, /^(\w\.ts):(\d+): /gm);
    const failing = functionsAt(tsc(project).stdout, /^(\w\.ts)\((\d+),/gm);
    assert.ok(failing.length > 0 && listed.length < 2 * pairs.length);
    assert.deepEqual(
      failing.filter((line) => !listed.includes(line)),
      [],
    );
  });

  it("writes a switch, which keeps a path narrowed and a match exhaustive", () => {
    const code = `export function f(pen: { tip: "fine" | "broad" | "dry" }, log: string[]): "fine" | 0 {
  match (pen.tip : ===) {
    // why
    case ("fine") {
      return pen.tip;
    }
    case ("broad"), case ("dry") {
      return log.length is 0 ? log.length : 0;
    }
  }
}
match (const n = f({ tip: "dry" }, []) : is) { case (0) { console.log(n); } default { console.log("no"); } }
`;
    const project = makeTypedProject({ "a.ts": code });
    assert.equal(tool(project, "fp-equal", "eject", "a.ts", "--write").stderr, "");
    assert.match(
      readFileSync(join(project, "a.ts"), "utf8"),
      /\n {2}switch \(pen.tip\) \{\n {4}\/\/ why\n {4}case "fine": \{\n[^]*case "broad": case "dry": \{/,
    );
    assert.equal(outputOf(tsc(project)), "");
    assert.equal(outputOf(tool(project, "fp-equal", "run", "a.ts")), "0\n");
  });
});
