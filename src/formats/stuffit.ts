import { KaitaiStream } from "../../generated/_runtime.js";
import { Stuffit } from "../../generated/stuffit.js";
import { crc16Arc } from "../codecs/crc.js";
import { decryptStuffitDes, unlockStuffitDes, type StuffitDesKey } from "../codecs/stuffit-des.js";
import { occurrences } from "../core/bytes.js";
import { fromMacTime } from "../core/dates.js";
import { damaged, unsupported } from "../core/errors.js";
import { buildFinderInfo } from "../core/finder-info.js";
import { isWholePayload } from "./embedded.js";
import { attempt, parsing, type EntrySource, type Format, type Reading } from "./format.js";
import { findResource } from "./resource-fork.js";
import { isKnownMethod, lazyKey, stuffitFork } from "./stuffit-forks.js";

/** Lets a search skip to the places that are worth parsing. */
const MAGIC = { text: "rLau", offset: 10 };

/** Undefined unless a whole header with the right CRC starts there. Zero padding has the right CRC, but no name. */
function headerAt(io: KaitaiStream, offset: number): Stuffit.EntryHeader | undefined {
  io.seek(offset);
  const header = attempt(() => new Stuffit.EntryHeader(io, undefined, undefined, offset));
  if (!header || crc16Arc(header.checkedBytes) !== header.crc) return undefined;
  return header.crc !== 0 || header.checkedBytes.some(Boolean) ? header : undefined;
}

function nextHeader(io: KaitaiStream, from: number): number {
  for (let offset = from; offset < io.size; offset++) {
    io.seek(offset);
    const start = attempt(() => new Stuffit.EntryStart(io));
    if (!start || start.lenName > 63) continue;
    const isLikely = start.lenName > 0 && isKnownMethod(start.dataMethod) && isKnownMethod(start.resourceMethod);
    if ((isLikely || !start.isFile) && headerAt(io, offset)) return offset;
  }
  return io.size;
}

function matches(bytes: Uint8Array): boolean {
  return attempt(() => new Stuffit(new KaitaiStream(bytes))) !== undefined;
}

function search(bytes: Uint8Array): number | undefined {
  for (const at of occurrences(bytes, MAGIC.text)) {
    const offset = at - MAGIC.offset;
    const archive = offset > 0 ? attempt(() => new Stuffit(new KaitaiStream(bytes.subarray(offset)))) : undefined;
    const hasEntry = archive && headerAt(archive._io, archive._io.pos);
    if (hasEntry && isWholePayload(bytes, offset, archive.header.lenArchive)) return offset;
  }
  return undefined;
}

function archiveKey({ passwords, resourceFork }: Reading): () => StuffitDesKey {
  return lazyKey(passwords, (password) => {
    const masterKey = resourceFork && attempt(() => findResource(resourceFork, "MKey", 0));
    if (masterKey) return unlockStuffitDes(password, masterKey);
    throw unsupported(
      "its key is in the archive's resource fork (MKey), which is missing; " +
        "use a BinHex or MacBinary copy, or put the archive's ._ sidecar beside it",
    );
  });
}

function describeFile(bytes: Uint8Array, header: Stuffit.EntryHeader, key: () => StuffitDesKey): Partial<EntrySource> {
  const { start, _io: io } = header;
  const rest = bytes.subarray(io.pos);
  io.seek(header.offset);
  // Salvage wants what is there of a fork that runs past the end.
  const entry = attempt(() => new Stuffit.Entry(io));
  const decrypter = (padding: number) => (packed: Uint8Array) => decryptStuffitDes(packed, key(), padding);
  return {
    finderInfo: buildFinderInfo({ type: header.fileType, creator: header.creator, flags: header.finderFlags }),
    resource: stuffitFork({
      method: start.resourceMethod,
      size: header.lenResource,
      packed: entry?.packedResource ?? rest.subarray(0, header.lenPackedResource),
      packedSize: header.lenPackedResource,
      crc: header.resourceCrc,
      decrypt: start.isResourceEncrypted ? decrypter(header.resourcePadding) : undefined,
    }),
    data: stuffitFork({
      method: start.dataMethod,
      size: header.lenData,
      packed: entry?.packedData ?? rest.subarray(header.lenPackedResource),
      packedSize: header.lenPackedData,
      crc: header.dataCrc,
      decrypt: start.isDataEncrypted ? decrypter(header.dataPadding) : undefined,
    }),
  };
}

function describeFolder(header: Stuffit.EntryHeader, version: number): Partial<EntrySource> {
  const flags = header.finderFlags;
  if (version < 2) return { finderInfo: buildFinderInfo({ flags }) };
  const { resourceCrc: top, dataCrc: left } = header;
  const extended = Uint8Array.of(top >> 8, top, left >> 8, left);
  const view = header.fileType.subarray(2);
  return {
    finderInfo: buildFinderInfo({ window: header.links.window, flags, position: header.creator, view, extended }),
  };
}

function read(bytes: Uint8Array, reading: Reading): void {
  const io = new KaitaiStream(bytes);
  const { lenArchive, version } = parsing("the archive header", () => new Stuffit(io).header);
  const comment = attempt(() => reading.resourceFork && findResource(reading.resourceFork, "SitC", 0));
  if (comment?.length) reading.comment = reading.text.decode(comment);
  const key = archiveKey(reading);
  const folders = new Map<number, readonly string[]>([[0, []]]);
  let folder: readonly string[] = [];
  let hasSkipped = false;
  // No checksum guards `lenArchive`, so a valid header counts even beyond it.
  for (let offset = io.pos; offset < bytes.length || offset < lenArchive;) {
    const header = headerAt(io, offset);
    if (!header) {
      if (offset >= lenArchive) return;
      const isCut = io.isEof() && lenArchive > bytes.length;
      if (isCut) throw damaged(`cut short: ${bytes.length} of the archive's ${lenArchive} bytes are there`);
      const damage = damaged(`the entry header at offset ${offset} is damaged`);
      if (!reading.salvage) throw damage;
      reading.report(damage);
      hasSkipped = true;
      offset = nextHeader(io, offset + 1);
      if (offset >= bytes.length) return;
      continue;
    }
    const { start, name } = header;
    const next = io.pos + (start.isFile ? header.lenPackedResource + header.lenPackedData : 0);
    // A skipped header may have been a folder marker.
    if (hasSkipped && version > 1) folder = folders.get(header.links.ofsParent) ?? folder;
    if (start.closesFolder) {
      folder = folder.slice(0, -1);
    } else {
      const path = [...folder, reading.text.decode(name)];
      reading.add({
        ...(start.isFile ? describeFile(bytes, header, key) : describeFolder(header, version)),
        kind: start.isFile ? "file" : "folder",
        path,
        rawName: name,
        offset,
        created: fromMacTime(header.created),
        modified: fromMacTime(header.modified),
      });
      if (!start.isFile) folders.set(offset, (folder = path));
    }
    offset = next;
  }
}

export const stuffit: Format = { name: "stuffit", reader: "Stuffit", hasChecksums: true, matches, search, read };
