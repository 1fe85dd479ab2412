// Compiles an example through babel.config.js, shows what it became, and runs it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { transformFileAsync } from "@babel/core";

const EXAMPLE = "examples/orders.ts";

const { code } = await transformFileAsync(EXAMPLE);
console.log(`──── ${EXAMPLE}\n\n${readFileSync(EXAMPLE, "utf8")}`);
console.log(`──── compiled through babel.config.js\n\n${code}\n`);
console.log("──── its output\n");
execFileSync(process.execPath, ["--input-type=module"], {
  input: code,
  stdio: ["pipe", "inherit", "inherit"],
});
