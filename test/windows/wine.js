import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeFolder, outputOf, spawn } from "../support/project.js";

const NEEDS = `Outside Windows, these tests need micromamba, and Debian's wine, wine64 and binutils-mingw-w64-x86-64.`;

/** Sets up Wine and conda-forge's Windows Node in the folder, where they are kept between runs. */
export function setUpWine(folder) {
  const prefix = join(folder, "wine");
  const variables = {
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    // Wine would offer to download .NET and a browser, and open a debugger on a crash.
    WINEDLLOVERRIDES: "mscoree,mshtml=;winedbg.exe=d",
    DISPLAY: "",
    LC_ALL: "C.UTF-8",
  };
  const run = (command, args, cwd = folder) => {
    const result = spawn(command, args, cwd, variables);
    if (result.error) throw new Error(`${command} did not start. ${NEEDS}`);
    outputOf(result);
  };
  const drives = { C: join(prefix, "drive_c"), D: join(folder, "drive-d") };
  if (!existsSync(join(folder, "ready"))) {
    mkdirSync(drives.D, { recursive: true });
    const source = ["--platform", "win-64", "--override-channels", "-c", "conda-forge"];
    run("micromamba", ["create", "-qy", "-p", join(folder, "node"), ...source, "nodejs=22"]);
    run("wine", ["winecfg", "-v", "win10"]);
    addProcessPrng(join(drives.C, "windows/system32/bcryptprimitives.dll"), run);
    const link = join(prefix, "dosdevices/d:");
    if (!existsSync(link)) symlinkSync(drives.D, link);
    writeFileSync(join(folder, "ready"), "");
  }
  return { node: join(folder, "node/node.exe"), drives, variables };
}

/** Programs in Rust, such as SWC, get random bytes from a library that Wine 8 lacks. This one forwards to an older call. */
function addProcessPrng(library, run) {
  if (existsSync(library)) return;
  const folder = makeFolder({
    "forward.def": "LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n",
  });
  run("x86_64-w64-mingw32-ld", ["--shared", "--entry=0", "forward.def", "-o", library], folder);
}
