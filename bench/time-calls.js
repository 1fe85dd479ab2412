// One contestant on one case, in a process of its own. Prints nanoseconds of CPU time for a call.
import assert from "node:assert/strict";
import { cpuTimeOf } from "./cpu-time.js";

const [file, name, contestant] = process.argv.slice(2);
const { contestants, inputs } = (await import(`./cases/${file}`)).default[name];
const subject = await contestants[contestant]();
const rows = inputs();
const [lefts, rights, answers] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
const total = answers.reduce((sum, answer) => sum + answer, 0);

function onePass() {
  let sum = 0;
  for (let index = 0; index < lefts.length; index++) sum += subject(lefts[index], rights[index]);
  return sum;
}

function timeOf(passes) {
  return cpuTimeOf(() => {
    for (let pass = 0; pass < passes; pass++)
      if (onePass() !== total) assert.fail("a wrong answer");
  });
}

rows.forEach(([left, right, answer]) => assert.equal(subject(left, right), answer));
let passes = 1;
while (timeOf(passes) < 30e6) passes *= 2;
timeOf(passes * 2);
const times = Array.from({ length: 5 }, () => timeOf(passes)).sort((a, b) => a - b);
console.log(JSON.stringify({ time: times[2] / passes / rows.length }));
