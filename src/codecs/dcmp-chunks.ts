// dcmp 0 and dcmp 1 have the same kinds of chunk under different tags, which their schemas resolve.
import { KaitaiStream } from "../../generated/_runtime.js";
import type { Dcmp0 } from "../../generated/dcmp_0.js";
import type { Dcmp1 } from "../../generated/dcmp_1.js";
import { damaged } from "../core/errors.js";
import { expandExtension } from "./dcmp-extension.js";
import { DcmpOutput } from "./dcmp-output.js";

/** Ten bytes can describe a branch table of 512 KiB. */
const BEST_RATIO = 0x10000;

type ChunkReader = new (stream: KaitaiStream) => Dcmp0.Chunk | Dcmp1.Chunk;

/** Reads and expands one chunk at a time, up to the end chunk. */
export function expandChunks(
  input: Uint8Array,
  size: number,
  Chunk: ChunkReader,
  words: readonly number[],
): Uint8Array {
  const output = new DcmpOutput(size, input.length * BEST_RATIO);
  return output.filledBy(() => expandInto(output, new KaitaiStream(input), Chunk, words));
}

function expandInto(output: DcmpOutput, stream: KaitaiStream, Chunk: ChunkReader, words: readonly number[]): void {
  // Remembered literals are already in the output: each slot is a start and a length.
  const slots: number[] = [];
  for (;;) {
    const chunk = new Chunk(stream);
    const { literal } = chunk;
    if (literal) {
      if (chunk.isRemembered) slots.push(output.written, literal.length);
      output.copy(literal, 0, literal.length);
    } else if (chunk.wordIndex !== undefined) {
      output.word(words[chunk.wordIndex]);
    } else if (chunk.slot !== undefined) {
      const at = 2 * chunk.slot;
      if (at >= slots.length) throw damaged(`it repeats literal ${chunk.slot}, but has had only ${slots.length / 2}`);
      output.repeat(slots[at], slots[at + 1]);
    } else if (chunk.extension) {
      expandExtension(chunk.extension, output);
    } else {
      return;
    }
  }
}
