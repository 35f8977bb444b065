import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** For `it.skipIf(lacks("unar"))`. `.ci/run` sets REQUIRE_PEERS, so that there a missing peer fails instead. */
export function lacks(program: string) {
  return !process.env.REQUIRE_PEERS && spawnSync("sh", ["-c", `command -v ${program}`]).status !== 0;
}

/** A folder that is removed when the running test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "paleopack-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a peer and gives its standard output; throws if it fails. */
export function run(program: string, args: string[], cwd?: string, input?: Uint8Array) {
  // unar 1.10.1's LZW set-up tests memory that it has not set, and may crash. This makes glibc hand out zeros.
  const env = { ...process.env, MALLOC_PERTURB_: "255" };
  const result = spawnSync(program, args, { cwd, env, input, maxBuffer: 1 << 30 });
  if (result.status !== 0) {
    throw new Error(`${program} failed: ${result.error ?? ""}${result.stderr}${result.stdout?.subarray(-2000)}`);
  }
  return result.stdout;
}
