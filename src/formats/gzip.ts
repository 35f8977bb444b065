import { Inflate } from "fflate";
import { KaitaiStream } from "../../generated/_runtime.js";
import { Gzip } from "../../generated/gzip.js";
import { crc32 } from "../codecs/crc.js";
import { concat, hasSignature } from "../core/bytes.js";
import { fromUnixTime } from "../core/dates.js";
import { damaged } from "../core/errors.js";
import { enforce, type Limits } from "../core/limits.js";
import { decodeUtf8Or, utf8 } from "../core/text.js";
import { attempt, parsing, type Format, type Reading } from "./format.js";

/** Small steps, so that the size limit is met before much memory is. */
const STEP = 16_384;

const matches = (bytes: Uint8Array): boolean => hasSignature(bytes, "\x1f\x8b\x08");

/** Where the trailer with this CRC and size ends, if one starts in the step at `from` or just after it. */
function findTrailer(body: Uint8Array, from: number, crc: number, size: number): number | undefined {
  const io = new KaitaiStream(body);
  const reach = body.subarray(0, from + STEP + 1);
  for (let at = reach.indexOf(crc & 0xff, Math.max(from, 2)); at >= 0; at = reach.indexOf(crc & 0xff, at + 1)) {
    io.seek(at);
    const trailer = attempt(() => new Gzip.Trailer(io));
    if (trailer?.crc === crc && trailer.lenUnpacked === size) return io.pos;
  }
  return undefined;
}

/** Gives what follows the member, or undefined if it is damaged. Padding hides the trailer, so it is searched for. */
function inflateMember(body: Uint8Array, keep: (piece: Uint8Array) => void): Uint8Array | undefined {
  let crc = 0;
  let size = 0;
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  for (let at = 0; at < body.length; at += STEP) {
    if (!attempt(() => (inflate.push(body.subarray(at, at + STEP)), true))) return undefined;
    const hasGrown = pieces.some((piece) => piece.length > 0);
    for (const piece of pieces.splice(0)) {
      crc = crc32(piece, crc);
      size += piece.length;
      keep(piece);
    }
    const end = findTrailer(body, at, crc, size);
    if (end !== undefined) return body.subarray(end);
    if (!hasGrown && at > 0) break;
  }
  return undefined;
}

function inflateAll(first: Gzip, limits: Limits): { bytes: Uint8Array; isWhole: boolean } {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const keep = (piece: Uint8Array): void => {
    enforce(limits, "forkSize", (size += piece.length));
    pieces.push(piece);
  };
  let rest = inflateMember(first.rest, keep);
  while (rest && matches(rest)) {
    const stream = new KaitaiStream(rest);
    const member = attempt(() => new Gzip(stream));
    rest = member && inflateMember(member.rest, keep);
  }
  return { bytes: concat(pieces), isWhole: rest !== undefined };
}

function read(input: Uint8Array, reading: Reading): void {
  const member = parsing("the gzip header", () => new Gzip(new KaitaiStream(input)));
  const { bytes, isWhole } = inflateAll(member, reading.limits);
  const error = isWhole ? undefined : damaged("the gzip data is cut short, or its checksum is wrong", bytes);
  reading.add({
    kind: "file",
    path: [member.name?.length ? decodeUtf8Or(reading.text, member.name) : reading.fallbackName],
    rawName: member.name ?? utf8(reading.fallbackName),
    offset: 0,
    modified: member.modified ? fromUnixTime(member.modified) : undefined,
    comment: member.comment && decodeUtf8Or(reading.text, member.comment),
    data: { method: "deflate", size: bytes.length, packed: member.rest, decode: () => bytes, error },
  });
}

export const gzip: Format = { name: "gzip", reader: "Gzip", isWrapper: true, matches, read };
