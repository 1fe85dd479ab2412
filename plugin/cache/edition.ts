import { randomUUID } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { hash } from "./digests.ts";
import { areCurrent, type Input } from "./inputs.ts";

// babel-jest and @babel/register ask a plugin for a cache key without saying for which file, so no
// config's fingerprint can be the key. A ledger on disk lists instead the inputs of every compiled
// file. The key is the ledger's edition, a random name on its first line. When an input is no longer
// current, or the ledger is lost, a new edition starts.
//
// Processes need no lock. A result is stored under an edition that was read before its inputs were
// added, so they reach either that edition's ledger, or a later one once that edition is dead.

/** Checking the ledger takes at most about one part in this many of a build. */
const CHECK_RATIO = 20;

let ledger: { file: string; edition: string; lines: Set<string>; trustedUntil: number } | undefined;

/** A key that changes when any input given to `noteInEdition`, by any process, has changed. */
export function cacheEdition(): string {
  const start = performance.now();
  if (ledger && start < ledger.trustedUntil) return ledger.edition;
  const file = ledger?.file ?? ledgerFile();
  const [edition, ...lines] = currentLines(file) ?? [startEdition(file)];
  const trustedUntil = start + (performance.now() - start) * CHECK_RATIO;
  ledger = { file, edition: edition as string, lines: new Set(lines), trustedUntil };
  return ledger.edition;
}

/** Adds inputs to the ledger. In a host that never asked for the edition, there is no ledger. */
export function noteInEdition(inputs: Input[]): void {
  if (!ledger) return;
  const { file, lines } = ledger;
  const added = inputs.map((input) => JSON.stringify(input)).filter((line) => !lines.has(line));
  if (added.length === 0) return;
  for (const line of added) lines.add(line);
  try {
    appendFileSync(file, `\n${added.join("\n")}`);
  } catch {
    // `currentLines` trusts no ledger that cannot be written.
  }
}

function currentLines(file: string): string[] | undefined {
  try {
    const lines = readFileSync(file, { encoding: "utf8", flag: "r+" }).split("\n");
    const inputs = lines.slice(1).map((line) => JSON.parse(line) as Input);
    return lines[0] && areCurrent(inputs) ? lines : undefined;
  } catch {
    return undefined;
  }
}

function startEdition(file: string): string {
  const edition = randomUUID();
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${edition}`, edition);
    renameSync(`${file}.${edition}`, file);
  } catch {
    // No other process will learn this edition, so nothing stale can be served.
  }
  return edition;
}

function ledgerFile(folder = process.cwd()): string {
  const name = `${hash(process.cwd()).slice(0, 16)}.ledger`;
  if (existsSync(join(folder, "node_modules")))
    return join(folder, "node_modules/.cache/fp-equal.macro", name);
  return dirname(folder) === folder
    ? join(tmpdir(), `fp-equal-${name}`)
    : ledgerFile(dirname(folder));
}
