import { KaitaiStream } from "../../generated/_runtime.js";
import { Binhex } from "../../generated/binhex.js";
import { findBinhexColon, unarmourBinhex } from "../codecs/binhex.js";
import { crc16Xmodem } from "../codecs/crc.js";
import { decodeRle90, expandRle90 } from "../codecs/rle90.js";
import { hasSignature, occurrences } from "../core/bytes.js";
import { asPaleopackError, attempt, damaged } from "../core/errors.js";
import { buildFinderInfo } from "../core/finder-info.js";
import type { ForkSource } from "../core/fork.js";
import { enforce, type Limits } from "../core/limits.js";
import type { Format, Reading } from "./format.js";

const BANNER = "(This file must be converted with BinHex";
/** Enough text for the longest header, even double-spaced and in short lines. */
const HEADER_TEXT = 1024;
/** Each pair of bytes can stand for a run of this many. */
const LONGEST_RUN = 255;
const MOST_STRAY_ZEROS = 2;

/** Windows editors save "Unicode" text as UTF-16. */
function narrowed(text: Uint8Array): Uint8Array {
  const start = hasSignature(text, "\xff\xfe") ? 2 : hasSignature(text, "\xfe\xff") ? 3 : 0;
  return start ? new Uint8Array((text.length >> 1) - 1).map((_, index) => text[start + 2 * index] || 0x20) : text;
}

function headerAt(text: Uint8Array, colon: number): Binhex.Header | undefined {
  const start = expandRle90(unarmourBinhex(text.subarray(colon, colon + HEADER_TEXT), 0).packed);
  const header = attempt(() => new Binhex(new KaitaiStream(start)).header);
  return header && header.checkedBytes.some(Boolean) && header.crc === crc16Xmodem(header.checkedBytes)
    ? header
    : undefined;
}

/** Prose has colons too, so only a header with the right CRC counts. */
function findFile(text: Uint8Array, from: number): { colon: number; header: Binhex.Header } | undefined {
  for (let colon = findBinhexColon(text, from); colon !== undefined; colon = findBinhexColon(text, colon + 1)) {
    const header = headerAt(text, colon);
    if (header) return { colon, header };
  }
  return undefined;
}

/** A banner with data close behind it. Documents that merely speak of BinHex quote the banner too. */
function hasBannerWithData(text: Uint8Array): boolean {
  for (const at of occurrences(text, BANNER)) {
    if (findBinhexColon(text.subarray(at, at + 2 * BANNER.length)) !== undefined) return true;
  }
  return false;
}

/** A disk image may hold BinHex files too, so nothing but text may come before the data. */
function matches(bytes: Uint8Array): boolean {
  const whole = narrowed(bytes);
  let end = whole.indexOf(0);
  for (let strays = 0; end >= 0 && strays < MOST_STRAY_ZEROS; strays++) end = whole.indexOf(0, end + 1);
  const text = end < 0 ? whole : whole.subarray(0, end);
  return findFile(text, 0) !== undefined || hasBannerWithData(text);
}

/** Expands no more than the header declares, and keeps what there is of a stream that ends early. */
function expand(packed: Uint8Array, header: Binhex.Header, limits: Limits): Uint8Array {
  const size = Math.min(header.lenFile, Math.floor((packed.length * LONGEST_RUN) / 2));
  enforce(limits, "forkSize", Math.min(size, Math.max(header.lenData, header.lenResource)));
  try {
    return decodeRle90(packed, size);
  } catch (error) {
    const failure = asPaleopackError(error);
    if (!failure.partial) throw failure;
    return failure.partial;
  }
}

function describeFork(stream: Uint8Array, offset: number, size: number, parse: () => Binhex.Fork): ForkSource {
  const fork = attempt(parse);
  const packed = fork?.body ?? stream.subarray(offset, offset + size);
  const decode = (): Uint8Array => {
    if (!fork) throw damaged("the BinHex text ends early; a part or some lines are missing", packed);
    return packed;
  };
  const checksum = fork && { expected: fork.crc, compute: crc16Xmodem };
  return { method: "binhex", size, packed, packedSize: size, decode, checksum };
}

function read(bytes: Uint8Array, reading: Reading): void {
  const text = narrowed(bytes);
  let found = findFile(text, 0);
  if (!found) throw damaged("the BinHex header's checksum is wrong");
  // A mail or a digest can hold several files.
  while (found) {
    const { packed, end } = unarmourBinhex(text, found.colon);
    const stream = expand(packed, found.header, reading.limits);
    const file = new Binhex(new KaitaiStream(stream));
    const { header } = file;
    reading.add({
      kind: "file",
      path: [reading.text.decode(header.name)],
      rawName: header.name,
      offset: 0,
      finderInfo: buildFinderInfo({ type: header.fileType, creator: header.creator, flags: header.finderFlags }),
      data: describeFork(stream, header.ofsData, header.lenData, () => file.data),
      resource: describeFork(stream, header.ofsResource, header.lenResource, () => file.resource),
    });
    found = findFile(text, end);
    if (hasBannerWithData(text.subarray(end, found?.colon))) {
      reading.report(damaged("the header of a further BinHex file in the text is damaged"));
    }
  }
}

function unarmour(bytes: Uint8Array, limits: Limits): Uint8Array {
  const text = narrowed(bytes);
  const found = findFile(text, 0);
  const { packed } = unarmourBinhex(text, found?.colon ?? findBinhexColon(text) ?? 0);
  return found ? expand(packed, found.header, limits) : expandRle90(packed.subarray(0, HEADER_TEXT));
}

export const binhex: Format = { name: "binhex", reader: "Binhex", isWrapper: true, matches, unarmour, read };
