// Inverting the Burrows-Wheeler transform is one long chain of loads, each waiting for the last, and in a large block
// most miss the cache. So the chain is cut at evenly spaced rows, several stretches are followed at once, and the
// pieces are then put in order.

const LANES = 8;
const SPACING_BITS = 8;
const SPACING_MASK = (1 << SPACING_BITS) - 1;

/** The working memory to invert blocks of up to `capacity` bytes. */
export class BlockUnsorter {
  readonly capacity: number;
  /** The sorted column, and afterwards the block. Beyond `capacity` lie the stretches' pieces. */
  readonly bytes: Uint8Array;
  /** How often each byte occurs in the column. The caller counts them. */
  readonly counts: Int32Array = new Int32Array(256);
  /** For each row of the sorted rotations: the following row in the high 24 bits, the first byte in the low 8. */
  private readonly links: Int32Array;
  /** For each stretch: where its piece lies in `bytes`, and the row that comes after it. */
  private readonly pieceStarts: Int32Array;
  private readonly pieceEnds: Int32Array;
  private readonly rowsAfter: Int32Array;
  private readonly laneRows: Int32Array = new Int32Array(LANES);
  private readonly laneStretches: Int32Array = new Int32Array(LANES);

  constructor(capacity: number) {
    const stretches = (capacity >> SPACING_BITS) + 1;
    this.capacity = capacity;
    this.bytes = new Uint8Array(2 * capacity);
    this.links = new Int32Array(capacity);
    this.pieceStarts = new Int32Array(stretches);
    this.pieceEnds = new Int32Array(stretches);
    this.rowsAfter = new Int32Array(stretches);
  }

  /** Turns the first `length` of `bytes` from the column into the block. */
  unsort(length: number, firstRow: number): void {
    this.linkRows(length);
    this.assemble(length, firstRow, this.followStretches(length));
  }

  private linkRows(length: number): void {
    const { bytes, counts, links } = this;
    for (let byte = 0, row = 0; byte < 256; byte++) {
      const count = counts[byte];
      counts[byte] = row;
      row += count;
    }
    for (let row = 0; row < length; row++) {
      const byte = bytes[row];
      links[counts[byte]++] = (row << 8) | byte;
    }
  }

  /** Works for as long as every lane is sure of a stretch to follow, and gives the number of stretches begun. */
  private followStretches(length: number): number {
    const { bytes, links, pieceStarts, pieceEnds, rowsAfter, laneRows, laneStretches } = this;
    const lastToBegin = (length >> SPACING_BITS) - LANES;
    if (lastToBegin < LANES) return 0;
    // No two stretches share a row, so the lanes together never take more than `length` steps.
    const laneSize = (length / LANES) | 0;
    let at = this.capacity;
    let begun = 0;
    for (; begun < LANES; begun++) {
      laneRows[begun] = begun << SPACING_BITS;
      laneStretches[begun] = begun;
      pieceStarts[begun] = at + begun * laneSize;
    }
    for (; begun <= lastToBegin; at++) {
      for (let lane = 0, to = at; lane < LANES; lane++, to += laneSize) {
        const link = links[laneRows[lane]];
        bytes[to] = link;
        let row = link >>> 8;
        if ((row & SPACING_MASK) === 0) {
          pieceEnds[laneStretches[lane]] = to + 1;
          rowsAfter[laneStretches[lane]] = row;
          pieceStarts[begun] = to + 1;
          laneStretches[lane] = begun;
          row = begun++ << SPACING_BITS;
        }
        laneRows[lane] = row;
      }
    }
    for (let lane = 0; lane < LANES; lane++) {
      pieceEnds[laneStretches[lane]] = at + lane * laneSize;
      rowsAfter[laneStretches[lane]] = laneRows[lane];
    }
    return begun;
  }

  /** Follows the chain from its start, copying a piece wherever there is one. */
  private assemble(length: number, row: number, stretches: number): void {
    const { bytes, links, pieceStarts, pieceEnds, rowsAfter } = this;
    for (let at = 0; at < length;) {
      const stretch = row >> SPACING_BITS;
      if ((row & SPACING_MASK) === 0 && stretch < stretches) {
        const start = pieceStarts[stretch];
        const count = Math.min(pieceEnds[stretch] - start, length - at);
        bytes.copyWithin(at, start, start + count);
        at += count;
        row = rowsAfter[stretch];
        if (count > 0) continue;
      }
      const link = links[row];
      bytes[at++] = link;
      row = link >>> 8;
    }
  }
}
