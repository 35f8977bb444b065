import { KaitaiStream } from "../../generated/_runtime.js";
import { NufxLzw } from "../../generated/nufx_lzw.js";
import { asPaleopackError, damaged } from "../core/errors.js";
import { crc16Xmodem } from "./crc.js";
import { CLEAR_CODE, LzwExpander } from "./lzw-expander.js";
import { CHUNK_SIZE, MAX_WIDTH, widensAt, widthAfter } from "./nufx-lzw-rules.js";
import { allocateOutput } from "./output.js";
import { EVERY_BYTE, lowestMarkedByte, markZeroBytes, viewOf, writeRun } from "./words.js";

/** No chunk is shorter than this, header included. */
const SMALLEST_CHUNK = 4;
/** Between two clears, each of under 4096 strings is at most one byte longer than any before it. */
const MOST_HISTORY = 1 << 23;

/** The LZW stage. Its output is kept for as long as the dictionary refers to it. */
class CodeStage {
  private readonly history: Uint8Array;
  private readonly expander: LzwExpander;

  constructor(input: Uint8Array, historySize: number) {
    this.history = new Uint8Array(historySize);
    this.expander = new LzwExpander(input, this.history, MAX_WIDTH, true);
  }

  clear(): void {
    this.expander.clear();
    this.expander.written = 0;
  }

  /** Expands the codes at the stream's position, and moves it past them. */
  expand(io: KaitaiStream, length: number): Uint8Array {
    const { expander, history } = this;
    let start = expander.written;
    if (start + length > history.length) throw damaged("the LZW dictionary is full and is never cleared");
    expander.at = io.pos;
    expander.bit = 0;
    while (expander.written < start + length) {
      const width = widthAfter(expander.newest);
      expander.expand(width, width < MAX_WIDTH ? widensAt(width) : -1, start + length);
      if (expander.newest === CLEAR_CODE && start > 0) {
        history.copyWithin(0, start, expander.written);
        expander.written -= start;
        start = 0;
      }
    }
    io.seek(expander.at + Math.sign(expander.bit));
    return history.subarray(start, start + length);
  }
}

function expandRuns(runs: Uint8Array, escape: number, chunk: Uint8Array): void {
  const { length } = runs;
  const size = chunk.length;
  if (length === size) return chunk.set(runs);
  const from = viewOf(runs);
  const to = viewOf(chunk);
  const escapes = Math.imul(escape, EVERY_BYTE);
  let at = 0;
  let written = 0;
  while (at < length && written < size) {
    if (at + 4 <= length && written + 4 <= size) {
      const word = from.getInt32(at, true);
      const marks = markZeroBytes(word ^ escapes);
      to.setInt32(written, word, true);
      if (marks === 0) {
        at += 4;
        written += 4;
        continue;
      }
      at += lowestMarkedByte(marks);
      written += lowestMarkedByte(marks);
    }
    if (runs[at] !== escape) {
      chunk[written++] = runs[at++];
      continue;
    }
    if (at + 3 > length || written + runs[at + 2] >= size) break;
    written = writeRun(to, size, written, runs[at + 2] + 1, runs[at + 1]);
    at += 3;
  }
  if (at < length || written < size) throw damaged(`a chunk's runs do not add up to ${size} bytes`);
}

function decodeChunks(input: Uint8Array, size: number, isLzw2: boolean): Uint8Array {
  const output = allocateOutput(size, (input.length / SMALLEST_CHUNK) * CHUNK_SIZE);
  if (size === 0) return output;
  const codes = new CodeStage(input, (isLzw2 ? Math.min(size, MOST_HISTORY) : 0) + CHUNK_SIZE);
  const io = new KaitaiStream(input);
  let written = 0;
  try {
    const stream = isLzw2 ? new NufxLzw(io) : new NufxLzw.Lzw1Header(io);
    let crc = 0;
    for (; written < size; written += CHUNK_SIZE) {
      const { lenRuns, usesLzw } = isLzw2 ? new NufxLzw.Lzw2ChunkHeader(io) : new NufxLzw.Lzw1ChunkHeader(io);
      if (!isLzw2 || !usesLzw) codes.clear();
      const runs = usesLzw ? codes.expand(io, lenRuns) : io.readBytes(lenRuns);
      const isPadded = written + CHUNK_SIZE > size;
      const chunk = isPadded ? new Uint8Array(CHUNK_SIZE) : output.subarray(written, written + CHUNK_SIZE);
      expandRuns(runs, stream.runEscape, chunk);
      if (isPadded) output.set(chunk.subarray(0, size - written), written);
      if (!isLzw2) crc = crc16Xmodem(chunk, crc);
    }
    if ("crc" in stream && crc !== stream.crc) throw damaged("the LZW/1 stream's CRC does not match");
  } catch (error) {
    throw damaged(asPaleopackError(error).message, output.subarray(0, written));
  }
  return output;
}

/** Decodes ShrinkIt's LZW/1, and verifies the CRC that starts the stream. */
export function decodeNufxLzw1(input: Uint8Array, size: number): Uint8Array {
  return decodeChunks(input, size, false);
}

/** Decodes GS/ShrinkIt's LZW/2. The chunks' stored lengths are not used, so their byte order does not matter. */
export function decodeNufxLzw2(input: Uint8Array, size: number): Uint8Array {
  return decodeChunks(input, size, true);
}
