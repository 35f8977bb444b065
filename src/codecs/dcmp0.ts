import { Dcmp0 } from "../../generated/dcmp_0.js";
import { expandChunks } from "./dcmp-chunks.js";
import { DCMP0_WORDS } from "./dcmp0-words.js";

/** Expands what follows the header of a resource compressed for dcmp 0. */
export function decodeDcmp0(input: Uint8Array, size: number): Uint8Array {
  return expandChunks(input, size, Dcmp0.Chunk, DCMP0_WORDS);
}
