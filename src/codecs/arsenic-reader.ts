import { damaged } from "../core/errors.js";
import {
  blockModels,
  END_OF_BLOCK,
  FIRST_RANK_SELECTOR,
  headerModel,
  type Model,
  RANGE_BITS,
  resetRecency,
} from "./arsenic-model.js";

/** The coder reads ahead of the symbols that it gives, so a whole stream may seem to end this many bytes early. */
const READ_AHEAD = 8;

let models: Model[] | undefined;
let recencyList: Uint8Array | undefined;

/** Arsenic's entropy stage: arithmetic decoding, zero runs and move-to-front. */
export class ArsenicReader {
  private readonly input: Uint8Array;
  private readonly header: Model = headerModel();
  private at: number = 0;
  private bits: number = 0;
  private bitCount: number = 0;
  private range: number = 1 << RANGE_BITS;
  private code: number = 0;

  constructor(input: Uint8Array) {
    this.input = input;
    this.code = (this.take(13) << 13) | this.take(13);
    // From here on the code stays below the range, whatever the input holds.
    if (this.code >= this.range) throw damaged("not an Arsenic stream");
  }

  /** Reads a header field of up to 32 bits. */
  readField(width: number): number {
    let value = 0;
    for (let bit = 0; bit < width; bit++) value |= this.readSymbol(this.header) << bit;
    return value >>> 0;
  }

  /** Reads a block's sorted column into `column`, adds up its bytes in `counts`, and gives its length. */
  readColumn(column: Uint8Array, capacity: number, counts: Int32Array): number {
    const rankModels = (models ??= blockModels());
    const recency = (recencyList ??= new Uint8Array(256));
    const recencyView = new DataView(recency.buffer);
    const selectors = rankModels[0];
    for (const model of rankModels) model.reset();
    resetRecency(recency);

    let length = 0;
    let digit = 0;
    let byte = 0;
    for (;;) {
      const selector = this.readSymbol(selectors);
      if (selector < FIRST_RANK_SELECTOR) {
        const end = length + ((selector + 1) << digit++);
        if (end > capacity) break;
        counts[byte] += end - length;
        while (length < end) column[length++] = byte;
        continue;
      }
      if (selector === END_OF_BLOCK) return length;
      if (length === capacity) break;
      digit = 0;
      const group = selector - FIRST_RANK_SELECTOR;
      let rank = group === 0 ? 1 : (1 << group) + this.readSymbol(rankModels[group]);
      byte = recency[rank];
      for (; rank >= 4; rank -= 4) recencyView.setInt32(rank - 3, recencyView.getInt32(rank - 4, true), true);
      for (; rank > 0; rank--) recency[rank] = recency[rank - 1];
      recency[0] = byte;
      counts[byte]++;
      column[length++] = byte;
    }
    throw damaged("an Arsenic block is longer than its declared size");
  }

  private readSymbol(model: Model): number {
    const { frequencies } = model;
    const last = frequencies.length - 1;
    const scale = (this.range / model.total) | 0;
    let code = this.code;
    let symbol = 0;
    let range = Math.imul(frequencies[0], scale);
    while (code >= range && symbol < last) {
      code = (code - range) | 0;
      range = Math.imul(frequencies[++symbol], scale);
    }
    // The last symbol also gets what the division left over.
    if (symbol === last) range = this.range - (this.code - code);
    const shift = Math.clz32(range - 1) - (32 - RANGE_BITS);
    this.range = range << shift;
    this.code = (code << shift) | this.take(shift);
    model.count(symbol);
    return symbol;
  }

  private take(count: number): number {
    if (this.bitCount < count) this.refill();
    this.bitCount -= count;
    return (this.bits >> this.bitCount) & ((1 << count) - 1);
  }

  private refill(): void {
    const { input, at } = this;
    if (at >= input.length + READ_AHEAD) throw damaged("the Arsenic stream is cut short");
    const high = at < input.length ? input[at] : 0;
    const low = at + 1 < input.length ? input[at + 1] : 0;
    this.bits = ((this.bits & 0x3fff) << 16) | (high << 8) | low;
    this.bitCount += 16;
    this.at = at + 2;
  }
}
