// NuFX and Binary II files with the fields that our writer never sets. Shares nothing with it.
import { writeFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { crc16Xmodem } from "../../src/codecs/crc.js";
import { ascii, join } from "./bytes.js";
import { run, scratch } from "./peers.js";

export interface ThreadFields {
  threadClass: number;
  kind: number;
  packed: Uint8Array;
  size: number;
  format?: number;
  crc?: number;
}

export interface RecordFields {
  threads: ThreadFields[];
  name?: string;
  version?: number;
  fileSystem?: number;
  separator?: string;
  access?: number;
  type?: number;
  auxType?: number;
  storageType?: number;
  modified?: number[];
  /** Everything between the dates and the name's length. */
  extras?: Uint8Array;
}

export function dataThread(plain: Uint8Array, format = 0, packed = plain): ThreadFields {
  return { threadClass: 2, kind: 0, format, packed, size: plain.length, crc: crc16Xmodem(plain, 0xffff) };
}

/** A name is class 3, kind 0; a comment is class 0, kind 1. */
export function textThread(threadClass: number, kind: number, text: string): ThreadFields {
  return { threadClass, kind, size: text.length, packed: ascii(`${text}spare room`) };
}

function recordOf({ threads, name = "FILE", version = 3, extras = new Uint8Array(2), ...fields }: RecordFields) {
  const attributes = 58 + extras.length;
  const header = Buffer.alloc(attributes + name.length + 16 * threads.length);
  header.write("N\xf5F\xd8", "latin1");
  header.writeUInt16LE(attributes, 6);
  header.writeUInt16LE(version, 8);
  header.writeUInt32LE(threads.length, 10);
  header.writeUInt16LE(fields.fileSystem ?? 1, 14);
  header.write(fields.separator ?? ":", 16, "latin1");
  header.writeUInt32LE(fields.access ?? 0xe3, 18);
  header.writeUInt32LE(fields.type ?? 4, 22);
  header.writeUInt32LE(fields.auxType ?? 0, 26);
  header.writeUInt16LE(fields.storageType ?? 1, 30);
  header.set(fields.modified ?? [], 40);
  header.set(extras, 56);
  header.writeUInt16LE(name.length, attributes - 2);
  header.write(name, attributes, "latin1");
  threads.forEach(({ threadClass, format = 0, kind, crc = 0, size, packed }, index) => {
    const at = attributes + name.length + 16 * index;
    [threadClass, format, kind, crc].forEach((value, field) => header.writeUInt16LE(value, at + 2 * field));
    header.writeUInt32LE(size, at + 8);
    header.writeUInt32LE(packed.length, at + 12);
  });
  header.writeUInt16LE(crc16Xmodem(header.subarray(6)), 4);
  return join(header, ...threads.map((thread) => thread.packed));
}

export function nufxOf(...records: RecordFields[]) {
  const body = join(...records.map(recordOf));
  const master = Buffer.alloc(48);
  master.write("N\xf5F\xe9l\xe5", "latin1");
  master.writeUInt32LE(records.length, 8);
  master.writeUInt16LE(2, 28);
  master.writeUInt32LE(48 + body.length, 38);
  master.writeUInt16LE(crc16Xmodem(master.subarray(8)), 6);
  return join(master, body);
}

export interface MemberFields {
  name: string;
  data?: Uint8Array;
  size?: number;
  type?: number;
  isPhantom?: boolean;
  dataFlags?: number;
}

/** Each member has aux type $2000 and was last changed at 1993-06-18 12:43. */
export function binary2Of(...members: MemberFields[]) {
  const blocks = members.flatMap(({ name, data = new Uint8Array(0), size = data.length, ...fields }, index) => {
    const header = Buffer.alloc(128);
    header.set([0x0a, 0x47, 0x4c, 0xe3, fields.type ?? 6, 0x00, 0x20, 1]);
    header.writeUInt16LE((93 << 9) | (6 << 5) | 18, 10);
    header.set([43, 12], 12);
    header[18] = 2;
    header.writeUIntLE(size, 20, 3);
    header[23] = header.write(name, 24, "latin1");
    header.set([Number(fields.isPhantom ?? 0), fields.dataFlags ?? 0, 1, members.length - 1 - index], 124);
    return [header, data, new Uint8Array(-data.length & 127)];
  });
  return join(...blocks);
}

/** The data forks and disks that NuLib2 finds, one after another, once it has verified the archive. */
export function nulib2Reads(archive: Uint8Array) {
  const path = joinPath(scratch(), "a.shk");
  writeFileSync(path, archive);
  run("nulib2", ["-i", path]);
  return run("nulib2", ["-p", path]);
}
