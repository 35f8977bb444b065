// `npm start -- ARGS` runs the command. With no arguments, it extracts a sample.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

const SAMPLE = "samples/tour.sit.hqx";
const command = resolve("dist/paleopack.cjs");

function paleopack(args, cwd) {
  process.exitCode ||= spawnSync(process.execPath, [command, ...args], { stdio: "inherit", cwd }).status ?? 1;
}

if (process.argv.length > 2) {
  // npm runs scripts in the project's folder, but paths are meant from where the user stands.
  paleopack(process.argv.slice(2), process.env.INIT_CWD);
} else {
  paleopack(["list", SAMPLE]);
  paleopack(["extract", SAMPLE, "-o", "sample-output"]);
  console.log("\nNow try your own: npm start -- extract old.sit.hqx -o old   (or: npm start -- --help)");
}
