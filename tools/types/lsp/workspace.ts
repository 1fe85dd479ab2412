import { dirname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  readSource,
  SOURCE_FILE,
  withDiskMemory,
  type DiskMemory,
} from "../../../plugin/compiler.ts";
import { isCheckedSource } from "../language-plugin.ts";
import type { Disk } from "./disk.ts";
import type { Documents } from "./documents.ts";
import { linkedPackagesOf } from "./packages.ts";
import type { TextDocumentContentChangeEvent, TextDocumentItem } from "./protocol.ts";
import { mayDeclareGlobals, walkImports } from "./reach.ts";
import type { Renderer } from "./renderer.ts";

const FILES_AT_A_TIME = 25;

/**
 * Decides what TypeScript sees of each source file: the editor's text or the disk's, rendered. A file
 * waits until a request needs it or the editor is idle, since each costs TypeScript some time.
 */
export class Workspace {
  readonly edited: Map<string, TextDocument> = new Map();
  private readonly roots = new Set<string>();
  private readonly waiting = new Set<string>();
  private readonly withGlobals = new Set<string>();
  private readonly documents: Documents;
  private readonly disk: Disk;
  private readonly renderer: Renderer;
  private isWarm = false;

  constructor(documents: Documents, disk: Disk, renderer: Renderer) {
    this.documents = documents;
    this.disk = disk;
    this.renderer = renderer;
  }

  get isComplete(): boolean {
    return this.waiting.size === 0;
  }

  /** Takes in a folder, and the projects and linked packages that it refers to. */
  addFolder(folder: string): void {
    if (this.roots.has(folder)) return;
    this.roots.add(folder);
    this.enqueue(this.disk.addFolder(folder));
    const projects = this.renderer.projects.around(folder).map(({ tsconfig }) => dirname(tsconfig));
    for (const other of [...projects, ...linkedPackagesOf(folder)]) this.addFolder(other);
  }

  open(path: string, { uri, languageId, version, text }: TextDocumentItem): void {
    this.edited.set(path, TextDocument.create(uri, languageId, version, text));
    this.documents.open(path, text, { uri, languageId });
    this.enqueue([path]);
    const [project] = this.renderer.projects.around(dirname(path));
    if (project) this.addFolder(dirname(project.tsconfig));
  }

  change(path: string, changes: TextDocumentContentChangeEvent[], version: number): void {
    const document = this.edited.get(path);
    if (!document) return;
    TextDocument.update(document, changes, version);
    this.enqueue([path]);
  }

  close(path: string): void {
    this.edited.delete(path);
    this.load(path, new Map());
  }

  /** Says whether the changes could matter to TypeScript's answers. */
  followDisk(paths: string[]): boolean {
    const isOutdated = this.renderer.isOutdatedBy(paths, this.documents.snapshot().all());
    if (isOutdated) this.enqueue([...this.disk.files, ...this.edited.keys()]);
    const sources = paths.filter((path) => SOURCE_FILE.test(path) && !this.edited.has(path));
    this.enqueue(sources);
    return isOutdated || sources.length > 0;
  }

  /** Brings up to date all that can matter to one file, or else every file. */
  async prepare(path?: string): Promise<void> {
    const memory: DiskMemory = new Map();
    const textOf = async (file: string): Promise<string | undefined> => {
      await this.loadWaiting([file], memory);
      return this.documents.textAt(file) ?? textOnDisk(file);
    };
    const { projects } = this.renderer;
    const isEnough =
      path !== undefined &&
      this.waiting.size > FILES_AT_A_TIME &&
      (await walkImports([path, ...this.withGlobals], {
        files: this.disk.files,
        projects,
        textOf,
      }));
    if (!isEnough) await this.loadWaiting([...this.waiting], memory);
    this.documents.flush();
  }

  /** Does a little of what `prepare` would have to do. */
  async advance(): Promise<void> {
    await this.loadWaiting([...this.waiting].slice(0, FILES_AT_A_TIME), new Map());
    if (this.isComplete) this.documents.flush();
  }

  /** Renders an open file anew, once. The cache has spared loading Babel, and the first key would wait for that. */
  warmUp(): void {
    if (this.isWarm) return;
    const viewOf = this.documents.snapshot();
    const open = [...this.edited].find(([, { uri }]) => viewOf(uri));
    if (!open) return;
    this.isWarm = true;
    this.renderer.render(open[0], open[1].getText(), false);
  }

  private enqueue(paths: string[]): void {
    for (const path of paths.filter((each) => SOURCE_FILE.test(each))) {
      const text = this.edited.get(path)?.getText() ?? textOnDisk(path);
      if (text === undefined) this.documents.close(path);
      else if (isCheckedSource(path)) this.waiting.add(path);
      if (text && mayDeclareGlobals(text) && this.renderer.projects.isListed(path))
        this.withGlobals.add(path);
    }
  }

  private async loadWaiting(paths: string[], memory: DiskMemory): Promise<void> {
    for (const path of paths.filter((each) => this.waiting.has(each))) {
      this.load(path, memory);
      // Waiting a turn lets the message out, so that both processes work at once.
      if (!this.edited.has(path)) await nextTurn();
    }
  }

  private load(path: string, memory: DiskMemory): void {
    this.waiting.delete(path);
    const [saved, typed] = [textOnDisk(path), this.edited.get(path)?.getText()];
    const text = typed ?? saved;
    if (text === undefined) return this.documents.close(path);
    const view = withDiskMemory(memory, () => this.renderer.render(path, text, text === saved));
    if (!view && typed === undefined) return this.documents.close(path);
    this.documents.open(path, text);
    this.documents.show(path, text, view);
  }
}

function textOnDisk(path: string): string | undefined {
  try {
    return readSource(path).code;
  } catch {
    // The file is gone, or TypeScript will say what is wrong with it.
    return undefined;
  }
}
