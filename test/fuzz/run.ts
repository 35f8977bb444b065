// Usage: npm run fuzz -- [--count N] [--from N] [FOLDER]
// FOLDER's small files are seeds too. Each finding is saved in fuzz-findings/.
import { mkdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { runInNewContext } from "node:vm";
import { ownSeeds, seedsIn } from "./seeds.js";
import { Trials } from "./trial.js";

const HANG_MILLISECONDS = 10_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "100000" }, from: { type: "string", default: "0" } },
});
const all = [...ownSeeds(), ...positionals.flatMap(seedsIn)].map((seed) => new Trials(seed));
const tally = { refused: 0, "partly read": 0, read: 0, findings: 0 };
const [first, end] = [Number(values.from), Number(values.from) + Number(values.count)];
let slowest = 0;
let number = first;

function runSome(): void {
  for (const stop = Math.min(end, number + 50); number < stop; number++) {
    const started = performance.now();
    tally[all[number % all.length].run(number)]++;
    slowest = Math.max(slowest, performance.now() - started);
  }
}

while (number < end) {
  try {
    // The timeout stops even a loop that never yields.
    runInNewContext("runSome()", { runSome }, { timeout: HANG_MILLISECONDS, displayErrors: false });
  } catch (error) {
    const trials = all[number % all.length];
    mkdirSync("fuzz-findings", { recursive: true });
    writeFileSync(`fuzz-findings/${number}`, trials.input(number));
    console.log(`${number}, from ${trials.seed.name}: ${(error as Error).stack?.split("\n", 3).join("\n")}`);
    tally.findings++;
    number++;
  }
}
console.log(`${end - first} mutations of ${all.length} seeds; the slowest took ${Math.ceil(slowest)} ms`, tally);
process.exitCode = tally.findings > 0 ? 1 : 0;
