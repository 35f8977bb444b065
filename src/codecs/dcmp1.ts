import { Dcmp1 } from "../../generated/dcmp_1.js";
import { expandChunks } from "./dcmp-chunks.js";
import { DCMP1_WORDS } from "./dcmp1-words.js";

/** Expands what follows the header of a resource compressed for dcmp 1. */
export function decodeDcmp1(input: Uint8Array, size: number): Uint8Array {
  return expandChunks(input, size, Dcmp1.Chunk, DCMP1_WORDS);
}
