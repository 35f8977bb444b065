import { damaged, PaleopackError } from "../core/errors.js";
import { MIN_BLOCK_BITS, RUN_THRESHOLD, SIGNATURE } from "./arsenic-model.js";
import { derandomise } from "./arsenic-randomisation.js";
import { ArsenicReader } from "./arsenic-reader.js";
import { BlockUnsorter } from "./block-unsort.js";
import { crc32 } from "./crc.js";
import { allocateOutput } from "./output.js";

/** Five bytes of a block make at most 259 of output. */
const MOST_EXPANSION = 52;
/** The memory for blocks up to this size is kept for the next fork: allocating would outweigh a small fork's work. */
const KEPT_CAPACITY = 1 << 19;

let kept: BlockUnsorter | undefined;

function unsorterFor(capacity: number): BlockUnsorter {
  if (capacity > KEPT_CAPACITY) return new BlockUnsorter(capacity);
  // Doubling keeps a series of ever larger forks from allocating each time.
  if (!kept || kept.capacity < capacity) kept = new BlockUnsorter(Math.min(2 * capacity, KEPT_CAPACITY));
  return kept;
}

/** Expands a block's runs into `output` from `written`, and gives the new end, which may lie beyond the output. */
function expandRuns(block: Uint8Array, length: number, output: Uint8Array, written: number): number {
  let recent = 0;
  let equal = 0;
  for (let at = 0; at < length; at++) {
    const byte = block[at];
    output[written++] = byte;
    equal = (equal & (((byte ^ recent) - 1) >> 31)) + 1;
    recent = byte;
    if (equal === RUN_THRESHOLD && ++at < length) {
      const end = written + block[at];
      if (end > output.length) return end;
      while (written < end) output[written++] = byte;
      equal = 0;
    }
  }
  return written;
}

/** Decodes StuffIt method 15, "Arsenic", and verifies the CRC-32 that ends the stream. */
export function decodeArsenic(input: Uint8Array, size: number): Uint8Array {
  if (size === 0 && input.length === 0) return new Uint8Array(0);
  const reader = new ArsenicReader(input);
  if (reader.readField(16) !== SIGNATURE) throw damaged("not an Arsenic stream");
  const blockBits = reader.readField(4) + MIN_BLOCK_BITS;
  const output = allocateOutput(size, input.length * MOST_EXPANSION * 2 ** blockBits);
  // StuffIt declares large blocks even for tiny forks. At worst, a count follows every four bytes.
  const capacity = Math.min(1 << blockBits, size + Math.ceil(size / RUN_THRESHOLD));
  const unsorter = unsorterFor(capacity);

  let written = 0;
  try {
    let blocks = 0;
    for (; reader.readField(1) === 0; blocks++) {
      const randomised = reader.readField(1) === 1;
      const firstRow = reader.readField(blockBits);
      const length = reader.readColumn(unsorter.bytes, capacity, unsorter.counts.fill(0));
      if (length > 0 && firstRow >= length) throw damaged("an Arsenic block starts outside itself");
      unsorter.unsort(length, firstRow);
      if (randomised) derandomise(unsorter.bytes, length);
      const end = expandRuns(unsorter.bytes, length, output, written);
      if (end > size) throw damaged(`the Arsenic stream holds more than the declared ${size} bytes`);
      written = end;
    }
    if (written < size) throw damaged(`the Arsenic stream ends after ${written} of ${size} bytes`);
    if (blocks > 0 && reader.readField(32) !== crc32(output))
      throw damaged("the Arsenic stream's CRC-32 does not match");
  } catch (error) {
    throw error instanceof PaleopackError ? damaged(error.message, output.subarray(0, written)) : error;
  }
  return output;
}
