import { compactProWriter } from "./compact-pro.js";
import { dbpfWriter } from "./dbpf.js";
import { nufxWriter } from "./nufx.js";
import { refpackWriter } from "./refpack.js";
import { stuffitWriter } from "./stuffit.js";
import { stuffit5Writer } from "./stuffit5.js";
import { WRAPPER_WRITERS } from "./wrappers.js";
import type { Writer } from "./writer.js";

/** Of two that share an extension, the first is the default. */
export const WRITERS: readonly Writer[] = [
  stuffitWriter,
  stuffit5Writer,
  compactProWriter,
  nufxWriter,
  dbpfWriter,
  refpackWriter,
  ...WRAPPER_WRITERS,
];
