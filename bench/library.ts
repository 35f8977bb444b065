import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Codecs from "../src/codecs/index.js";
import type * as Library from "../src/index.js";

// What is measured is the build, as users get it.
const built = (path: string): string => pathToFileURL(resolve("dist/lib/src", path)).href;

export const paleopack = (await import(built("index.js"))) as typeof Library;
export const codecs = (await import(built("codecs/index.js"))) as typeof Codecs;
export const COMMAND = resolve("dist/paleopack.cjs");

export function forksOf({ entries }: Library.Archive): Library.Fork[] {
  return entries.flatMap(({ data, resource }) => [data, resource]).filter((fork) => fork !== undefined);
}
