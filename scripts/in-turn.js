import { readFileSync, rmSync, writeFileSync } from "node:fs";

/** Runs `work` while no other process works on `folder`. Test files run side by side, and share what they install. */
export function inTurn(folder, work) {
  const lock = `${folder}.lock`;
  while (!take(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  try {
    return work();
  } finally {
    rmSync(lock);
  }
}

function take(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
  }
  try {
    process.kill(Number(readFileSync(lock, "utf8")), 0);
  } catch (error) {
    // The lock's owner was interrupted.
    if (error.code === "ESRCH") rmSync(lock, { force: true });
  }
  return false;
}
