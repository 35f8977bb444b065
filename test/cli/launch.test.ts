import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { COMMAND } from "../support/command.js";
import { run, scratch } from "../support/peers.js";

/** A copy of the built command. Its run says whether V8 rejected the cache, which is undefined if it was given none. */
function installation() {
  const folder = scratch();
  for (const name of ["paleopack.cjs", "command.cjs", "cache"]) {
    cpSync(join(dirname(COMMAND), name), join(folder, name), { recursive: true });
  }
  writeFileSync(
    join(folder, "probe.cjs"),
    'console.log("rejected:", require("./paleopack.cjs").script.cachedDataRejected);',
  );
  return {
    cache: join(folder, "cache", readdirSync(join(folder, "cache"))[0]),
    test: () => run(process.execPath, ["probe.cjs", "test", resolve("samples/tour.sit.hqx")], folder).toString(),
  };
}

describe("the command's code cache", () => {
  it("is used by the Node that built it", () => {
    const output = installation().test();
    expect(output).toContain("rejected: false");
    expect(output).toContain("OK, 6 files");
  });

  it.each<[string, (path: string) => void, string]>([
    ["missing", (path) => rmSync(path), "undefined"],
    ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, 5000)), "true"],
    ["something else", (path) => writeFileSync(path, "x".repeat(5000)), "true"],
  ])("is done without if it is %s", (_, spoil, rejected) => {
    const { cache, test } = installation();
    spoil(cache);
    const output = test();
    expect(output).toContain(`rejected: ${rejected}`);
    expect(output).toContain("OK, 6 files");
  });
});
