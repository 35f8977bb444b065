// What the Arsenic decoder and encoder must agree on.

/** "As", low byte first. */
export const SIGNATURE = 0x7341;
/** The header stores the block size as a power of two, less this. */
export const MIN_BLOCK_BITS = 9;

/** The coder's range starts at 2 to this power, and is doubled whenever it falls to half of that. */
export const RANGE_BITS = 25;

/** Selectors 0 and 1 are digits of a run of the front byte. Selector `s` from 2 to 9 is a rank from `2 ** (s - 2)`. */
export const FIRST_RANK_SELECTOR = 2;
export const END_OF_BLOCK = 10;

/** After this many equal bytes comes a count of further ones. */
export const RUN_THRESHOLD = 4;

/** Adaptive symbol frequencies. */
export class Model {
  readonly frequencies: Int32Array;
  readonly increment: number;
  readonly limit: number;
  total: number = 0;

  constructor(symbols: number, increment: number, limit: number) {
    this.frequencies = new Int32Array(symbols);
    this.increment = increment;
    this.limit = limit;
    this.reset();
  }

  reset(): void {
    this.frequencies.fill(this.increment);
    this.total = this.frequencies.length * this.increment;
  }

  count(symbol: number): void {
    this.frequencies[symbol] += this.increment;
    this.total += this.increment;
    if (this.total > this.limit) this.halve();
  }

  private halve(): void {
    const { frequencies } = this;
    let total = 0;
    for (let i = 0; i < frequencies.length; i++) total += frequencies[i] = (frequencies[i] + 1) >> 1;
    this.total = total;
  }
}

/** The model of every header bit. It lasts for the whole stream. */
export function headerModel(): Model {
  return new Model(2, 1, 256);
}

/** A block's models: the selectors' first, then at index `n` that of the ranks from `2 ** n`. */
export function blockModels(): Model[] {
  const ranks = [8, 4, 4, 4, 2, 2, 1].map((increment, i) => new Model(2 << i, increment, 1024));
  return [new Model(END_OF_BLOCK + 1, 8, 1024), ...ranks];
}

/** The move-to-front list as each block starts. */
export function resetRecency(recency: Uint8Array): void {
  for (let byte = 0; byte < 256; byte++) recency[byte] = byte;
}
