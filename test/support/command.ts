import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { scratch } from "./peers.js";

export const COMMAND = resolve("dist/paleopack.cjs");

/** A scratch folder with these files in it, and the built command to run there. */
export function workspace(files: Record<string, Uint8Array | string> = {}) {
  const folder = scratch();
  const at = (...names: string[]) => join(folder, ...names);
  const put = (name: string, bytes: Uint8Array | string) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), bytes);
  };
  for (const [name, bytes] of Object.entries(files)) put(name, bytes);
  const feed = (input: Uint8Array | string, ...args: string[]) => {
    const result = spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, input, maxBuffer: 1 << 28 });
    const out = result.stdout.toString();
    const lines = () =>
      out
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    return { status: result.status, out, bytes: result.stdout, err: result.stderr.toString(), lines };
  };
  return {
    folder,
    at,
    put,
    feed,
    paleopack: (...args: string[]) => feed("", ...args),
    read: (...names: string[]) => readFileSync(at(...names)),
    /** Every file below `name`, sorted. */
    files: (name = ".") =>
      readdirSync(at(name), { recursive: true, encoding: "utf8" })
        .filter((path) => statSync(at(name, path)).isFile())
        .sort(),
  };
}
