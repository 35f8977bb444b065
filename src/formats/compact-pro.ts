import { KaitaiStream } from "../../generated/_runtime.js";
import { CompactPro } from "../../generated/compact_pro.js";
import { decodeCompactProLzh, decodeCompactProRle } from "../codecs/compact-pro.js";
import { crc32 } from "../codecs/crc.js";
import { fromMacTime } from "../core/dates.js";
import { asPaleopackError, damaged, unsupported, type PaleopackError } from "../core/errors.js";
import { buildFinderInfo } from "../core/finder-info.js";
import { decodeVerified, type ForkSource } from "../core/fork.js";
import { enforce } from "../core/limits.js";
import { attempt, parsing, type EntrySource, type Format, type Reading } from "./format.js";

type Role = "resource" | "data";

interface Directory {
  readonly head: CompactPro.DirectoryHead;
  readonly entries: { readonly offset: number; readonly entry: CompactPro.Entry }[];
  readonly damage?: PaleopackError;
}

/** Entry by entry, so that those before a cut can be salvaged. */
function readDirectory(bytes: Uint8Array, { _io: io, ofsDirectory }: CompactPro): Directory {
  io.seek(ofsDirectory);
  const head = parsing("the directory", () => new CompactPro.DirectoryHead(io));
  const entries: Directory["entries"] = [];
  try {
    while (entries.length < head.numEntries) entries.push({ offset: io.pos, entry: new CompactPro.Entry(io) });
  } catch (error) {
    return { head, entries, damage: asPaleopackError(error, "the directory") };
  }
  const isWhole = ~crc32(bytes.subarray(ofsDirectory + head.ofsChecked, io.pos)) >>> 0 === head.crc;
  return { head, entries, damage: isWhole ? undefined : damaged("the directory's checksum is wrong") };
}

/** The signature is one byte, so a damaged archive is told by whether its first file's forks follow the header. */
function matches(bytes: Uint8Array): boolean {
  const archive = attempt(() => new CompactPro(new KaitaiStream(bytes)));
  if (!archive || archive.volume === 0) return false;
  const ofsFirstFork = archive._io.pos;
  if (archive.ofsDirectory < ofsFirstFork) return archive.ofsDirectory === 0 && looksLikeLzh(bytes, ofsFirstFork);
  if (archive.ofsDirectory >= bytes.length) return archive.volume === 1 && looksLikeLzh(bytes, ofsFirstFork);
  const directory = attempt(() => readDirectory(bytes, archive));
  if (directory && !directory.damage) return true;
  const startsAtFirstFork = directory?.entries.some(({ entry }) => entry.file?.ofsForks === ofsFirstFork);
  return archive.volume === 1 && (startsAtFirstFork || looksLikeLzh(bytes, ofsFirstFork));
}

/** Whether a table of code lengths that is exactly full starts here, as one does in every LZH block. */
function looksLikeLzh(bytes: Uint8Array, at: number): boolean {
  const lengths = [...bytes.subarray(at + 1, at + 1 + bytes[at])].flatMap((pair) => [pair >> 4, pair & 15]);
  const used = lengths.filter((length) => length > 0);
  return bytes[at] <= 128 && used.length >= 16 && used.reduce((sum, length) => sum + 2 ** -length, 0) === 1;
}

function packedFork(bytes: Uint8Array, file: CompactPro.File, role: Role): ForkSource {
  const isData = role === "data";
  const isLzh = isData ? file.isDataLzh : file.isResourceLzh;
  // Salvage wants what is there of a fork that runs past the end.
  const rest = (): Uint8Array => bytes.subarray(file.ofsForks + (isData ? file.lenPackedResource : 0));
  return {
    size: isData ? file.lenData : file.lenResource,
    packedSize: isData ? file.lenPackedData : file.lenPackedResource,
    packed: attempt(() => (isData ? file.packedData : file.packedResource)) ?? rest(),
    method: isLzh ? "lzh" : "rle",
    decode: isLzh ? decodeCompactProLzh : decodeCompactProRle,
    encrypted: file.isEncrypted,
  };
}

/** One checksum covers both forks, so reading either decodes both. The other one waits here for its own `read`. */
class ForkPairs {
  private waiting?: { readonly source: ForkSource; readonly bytes: Uint8Array };

  constructor(private readonly reading: Reading) {}

  read(file: CompactPro.File, forks: Record<Role, ForkSource>, role: Role): Uint8Array {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting?.source === forks[role]) return waiting.bytes;
    const other = forks[role === "data" ? "resource" : "data"];
    enforce(this.reading.limits, "forkSize", other.size);
    const own = decodeVerified(forks[role]);
    const bytes = attempt(() => decodeVerified(other));
    if (!bytes) throw damaged("it cannot be verified, as the file's other fork is damaged", own);
    const crc = role === "data" ? crc32(own, crc32(bytes)) : crc32(bytes, crc32(own));
    if (~crc >>> 0 !== file.crc) throw damaged("the checksum of the file's two forks is wrong", own);
    this.waiting = { source: other, bytes };
    return own;
  }
}

function describeFile(bytes: Uint8Array, file: CompactPro.File, pairs: ForkPairs): Partial<EntrySource> {
  const forks = { resource: packedFork(bytes, file, "resource"), data: packedFork(bytes, file, "data") };
  const error = file.isEncrypted ? unsupported("encrypted Compact Pro files are not supported") : undefined;
  const verified = (role: Role): ForkSource => ({ ...forks[role], error, decode: () => pairs.read(file, forks, role) });
  return {
    finderInfo: buildFinderInfo({ type: file.fileType, creator: file.creator, flags: file.finderFlags }),
    created: fromMacTime(file.created),
    modified: fromMacTime(file.modified),
    data: verified("data"),
    resource: verified("resource"),
  };
}

function read(bytes: Uint8Array, reading: Reading): void {
  const archive = new CompactPro(new KaitaiStream(bytes));
  const multiVolume = "multi-volume Compact Pro archives are not supported";
  if (archive.volume !== 1 || archive.ofsDirectory === 0) throw unsupported(multiVolume);
  if (archive.ofsDirectory >= bytes.length) {
    throw damaged("cut short before its directory, or the first part of a multi-volume Compact Pro archive");
  }
  const { head, entries, damage } = readDirectory(bytes, archive);
  if (damage && !reading.salvage) throw damage;
  if (damage) reading.report(damage);
  else if (entries.some(({ entry }) => (entry.file?.volume ?? 1) > 1)) throw unsupported(multiVolume);
  if (head.lenComment > 0) reading.comment = reading.text.decode(head.comment);
  const pairs = new ForkPairs(reading);
  const folders: { path: readonly string[]; lastIndex: number }[] = [];
  entries.forEach(({ offset, entry }, index) => {
    while (folders.length > 0 && folders[folders.length - 1].lastIndex < index) folders.pop();
    const path = [...(folders.at(-1)?.path ?? []), reading.text.decode(entry.name)];
    const file = entry.file && describeFile(bytes, entry.file, pairs);
    reading.add({ ...file, kind: file ? "file" : "folder", path, rawName: entry.name, offset });
    if (!file) folders.push({ path, lastIndex: index + (entry.numDescendants ?? 0) });
  });
}

export const compactPro: Format = { name: "compact-pro", reader: "CompactPro", hasChecksums: true, matches, read };
