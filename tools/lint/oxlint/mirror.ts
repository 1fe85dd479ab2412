import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse, sep } from "node:path";
import { Report } from "../../../plugin/compiler.ts";

/** What Oxlint may read besides sources. */
const SETTINGS_FILE = /(?:\.jsonc?|ignore|\.[cm]?[jt]s)$/;

/**
 * The whole disk as Oxlint is to see it, in a temporary folder. The given files and the folders that
 * lead to them are its own, and all else in those folders is a link. So Oxlint itself finds nested
 * configs, ignore files, packages and whatever a config extends, by its own rules.
 */
export class Mirror {
  private readonly root: string;

  constructor() {
    const temporary = realpathSync(tmpdir());
    if (join(temporary, sep).startsWith(process.cwd() + sep)) {
      throw new Report(
        `The folder for temporary files, ${temporary}, is inside the project. Set TMPDIR to one outside it.`,
      );
    }
    this.root = mkdtempSync(join(temporary, "fp-equal-oxlint-"));
  }

  pathOf(original: string): string {
    return join(this.root, original.slice(parse(original).root.length));
  }

  /** A text of Oxlint's, with the original paths. */
  unmirrored(text: string): string {
    return text.replaceAll(this.root + sep, parse(process.cwd()).root);
  }

  /** All files are written before any link is made, so nothing can be written through one. */
  fill(files: Map<string, string | Buffer>): void {
    const folders = new Set<string>();
    for (let folder of [process.cwd(), ...[...files.keys()].map((file) => dirname(file))]) {
      for (; !folders.has(folder); folder = dirname(folder)) folders.add(folder);
    }
    for (const folder of folders) mkdirSync(this.pathOf(folder), { recursive: true });
    for (const [path, content] of files) writeFileSync(this.pathOf(path), content);
    for (const path of [...folders].flatMap(entriesOf)) {
      if (!folders.has(path) && !files.has(path)) link(path, this.pathOf(path));
    }
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }
}

/** A folder above the project may be closed to listing. */
function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function link(original: string, path: string): void {
  if (process.platform !== "win32") return symlinkSync(original, path);
  // On Windows, only a link to a folder needs no privilege, and some system files cannot even be looked at.
  try {
    if (statSync(original).isDirectory()) symlinkSync(original, path, "junction");
    else if (SETTINGS_FILE.test(original)) copyFileSync(original, path);
  } catch (error) {
    if (original.startsWith(process.cwd())) throw error;
  }
}
