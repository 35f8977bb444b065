import { damaged, type PaleopackError } from "../core/errors.js";
import { COPY_SLACK, copyMatch, copyMatchInWords } from "./lz-copy.js";
import { allocateOutput } from "./output.js";

/** The first byte of each command form, after the short copy at 0. */
export const MEDIUM_COPY = 0x80;
export const LONG_COPY = 0xc0;
export const LITERAL_RUN = 0xe0;
export const STOP = 0xfc;

export const LONGEST_LITERAL_RUN = 112;
export const LONGEST_COPY = 1028;

/** The most that one command reads or writes when it is carried out in whole words. */
const INPUT_MARGIN = 1 + LONGEST_LITERAL_RUN + COPY_SLACK;
const OUTPUT_MARGIN = 3 + LONGEST_COPY + COPY_SLACK;

/** The first four bytes at `at`, big-endian, with zeros past the end. */
function wordNearEnd(input: Uint8Array, at: number): number {
  let word = 0;
  for (let next = at; next < at + 4; next++) word = (word << 8) | (next < input.length ? input[next] : 0);
  return word;
}

function damage(fault: string, output: Uint8Array, written: number): PaleopackError {
  return damaged(`the RefPack stream ${fault}`, output.subarray(0, written));
}

/**
 * Carries out RefPack's commands, from the first to the stop command, to give exactly `size` bytes. Whatever follows
 * the stop command is ignored. A stream without one is accepted if it ends just as the output is complete.
 */
export function decodeRefpackCommands(input: Uint8Array, size: number): Uint8Array {
  const output = allocateOutput(size, (input.length * LONGEST_COPY) / 4);
  const source = new DataView(input.buffer, input.byteOffset, input.length);
  const target = new DataView(output.buffer);
  const roomyInput = input.length - INPUT_MARGIN;
  const roomyOutput = Math.min(size, 0x7fff0000) - OUTPUT_MARGIN;
  let at = 0;
  let written = 0;

  while (at < input.length) {
    const isRoomy = at < roomyInput && written < roomyOutput;
    const word = isRoomy ? source.getInt32(at) : wordNearEnd(input, at);
    const first = word >>> 24;
    let literals = first & 3;
    let length = 0;
    let distance = 0;
    if (first < MEDIUM_COPY) {
      length = ((first >> 2) & 7) + 3;
      distance = (((first & 0x60) << 3) | ((word >> 16) & 0xff)) + 1;
      at += 2;
    } else if (first < LONG_COPY) {
      literals = (word >> 22) & 3;
      length = (first & 0x3f) + 4;
      distance = ((word >> 8) & 0x3fff) + 1;
      at += 3;
    } else if (first < LITERAL_RUN) {
      length = (((first & 0x0c) << 6) | (word & 0xff)) + 5;
      distance = (((first & 0x10) << 12) | ((word >> 8) & 0xffff)) + 1;
      at += 4;
    } else {
      if (first < STOP) literals = (first - LITERAL_RUN + 1) << 2;
      at += 1;
    }

    if (isRoomy) {
      let copied = 0;
      do target.setInt32(written + copied, source.getInt32(at + copied, true), true);
      while ((copied += 4) < literals);
    } else {
      if (at + literals > input.length) throw damage("is cut short", output, written);
      if (written + literals + length > size)
        throw damage(`holds more than its declared ${size} bytes`, output, written);
      for (let copied = 0; copied < literals; copied++) output[written + copied] = input[at + copied];
    }
    at += literals;
    written += literals;

    if (first < LITERAL_RUN) {
      if (distance > written) throw damage("refers to bytes before its start", output, written);
      if (isRoomy) copyMatchInWords(target, written, distance, length);
      else copyMatch(output, written, distance, length);
      written += length;
    } else if (first >= STOP) break;
  }

  if (written < size) throw damage(`ends after ${written} of its declared ${size} bytes`, output, written);
  return output;
}
