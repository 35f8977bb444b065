// Runs the command on the given arguments, and keeps the code that V8 compiled on the way. See src/cli/launch.ts.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";

const { cachePath, script } = createRequire(import.meta.url)("../dist/paleopack.cjs");

process.on("exit", () => {
  mkdirSync(dirname(cachePath), { recursive: true });
  writeFileSync(cachePath, script.createCachedData());
});
