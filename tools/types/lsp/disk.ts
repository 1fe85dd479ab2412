import {
  readdirSync,
  realpathSync,
  statSync,
  watch,
  watchFile,
  type Dirent,
  type FSWatcher,
} from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { messageOf } from "../../../plugin/compiler.ts";

const SETTLING_MS = 30;
const POLLING_MS = 500;

export interface DiskChange {
  path: string;
  /** Created, changed or deleted, in the protocol's numbers. */
  type: 1 | 2 | 3;
}

const isSkipped = (folder: string): boolean => /^(?:node_modules$|\.)/.test(basename(folder));

/**
 * Lists and watches the files of some folders. Not every editor reports changes, and Node's own
 * recursive watcher would go through all of node_modules.
 */
export class Disk {
  readonly files: Set<string> = new Set();
  private readonly folders = new Map<string, FSWatcher | undefined>();
  private readonly linksByTarget = new Map<string, string>();
  private readonly polled = new Set<string>();
  private readonly touched = new Set<string>();
  private readonly report: (changes: DiskChange[]) => void;
  private warn: ((message: string) => void) | undefined;

  constructor(report: (changes: DiskChange[]) => void, warn: (message: string) => void) {
    this.report = report;
    this.warn = warn;
  }

  /** Gives the files that are new to it. */
  addFolder(folder: string): string[] {
    if (this.folders.has(folder)) return [];
    this.folders.set(folder, this.watchFolder(folder));
    return entriesOf(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return isSkipped(path) ? [] : this.addFolder(path);
      if (entry.isSymbolicLink() && kindAt(path) === "folder") return this.addLink(path);
      this.files.add(path);
      return path;
    });
  }

  /** Watches one file, which need not exist. */
  addFile(path: string): void {
    if (this.folders.has(dirname(path)) || this.polled.has(path)) return;
    this.polled.add(path);
    watchFile(path, { interval: POLLING_MS }, (now, before) => {
      if (now.mtimeMs !== before.mtimeMs) this.touch(path);
    });
  }

  /** Follows only the first link to a folder, and none to a folder above, so that no circle is endless. */
  private addLink(link: string): string[] {
    const target = realpathSync(link);
    const isAbove = join(realpathSync(dirname(link)), sep).startsWith(join(target, sep));
    if (isSkipped(link) || isAbove || (this.linksByTarget.get(target) ?? link) !== link) return [];
    this.linksByTarget.set(target, link);
    return this.addFolder(link);
  }

  private watchFolder(folder: string): FSWatcher | undefined {
    try {
      return watch(folder, (_, name) => name && this.touch(join(folder, name))).on("error", () =>
        this.touch(folder),
      );
    } catch (error) {
      if (/^(?:ENOENT|EACCES)$/.test(Object(error).code)) return undefined;
      this.warn?.(`Changes on disk may be missed: ${messageOf(error)}`);
      return (this.warn = undefined);
    }
  }

  private touch(path: string): void {
    if (this.touched.size === 0) setTimeout(() => this.settle(), SETTLING_MS);
    this.touched.add(path);
  }

  private settle(): void {
    const changes = [...this.touched].flatMap((path) => this.changesAt(path));
    this.touched.clear();
    if (changes.length > 0) this.report(changes);
  }

  private changesAt(path: string): DiskChange[] {
    const kind = kindAt(path);
    // A folder may have been replaced by another of its name, which the old watcher does not see.
    const before = new Set(this.folders.has(path) ? this.removeFolder(path) : []);
    if (this.files.delete(path) || this.polled.has(path)) before.add(path);
    if (kind === "file") this.files.add(path);
    const isListed = kind === "folder" && (before.size > 0 || !isSkipped(path));
    const after = new Set(kind === "file" ? [path] : isListed ? this.addFolder(path) : []);
    return [...new Set([...before, ...after])].map((file) => ({
      path: file,
      type: !before.has(file) ? 1 : after.has(file) ? 2 : 3,
    }));
  }

  private removeFolder(folder: string): string[] {
    const isInside = (path: string): boolean => (path + sep).startsWith(folder + sep);
    for (const [path, watcher] of this.folders) {
      if (!isInside(path)) continue;
      watcher?.close();
      this.folders.delete(path);
    }
    return [...this.files].filter((path) => isInside(path) && this.files.delete(path));
  }
}

// What cannot be read is no part of the project for TypeScript either.

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function kindAt(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}
