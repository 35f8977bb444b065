import { appleDouble, appleSingle } from "./apple-single.js";
import { binary2 } from "./binary2.js";
import { binhex } from "./binhex.js";
import { compactPro } from "./compact-pro.js";
import { dbpf } from "./dbpf.js";
import type { Format } from "./format.js";
import { gzip } from "./gzip.js";
import { macBinary } from "./mac-binary.js";
import { nufx } from "./nufx.js";
import { refpack } from "./refpack.js";
import { REFUSED } from "./refused.js";
import { resourceFork } from "./resource-fork.js";
import { stuffit } from "./stuffit.js";
import { stuffit5 } from "./stuffit5.js";
import { stuffitSegments } from "./stuffit-segments.js";

/** In the order of trial: the formats with the weakest signatures come last. */
export const FORMATS: readonly Format[] = [
  stuffit5,
  stuffit,
  nufx,
  binary2,
  appleSingle,
  appleDouble,
  dbpf,
  refpack,
  gzip,
  ...REFUSED,
  stuffitSegments,
  macBinary,
  resourceFork,
  compactPro,
  binhex,
];
