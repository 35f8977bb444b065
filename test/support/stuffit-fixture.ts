import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc16Arc } from "../../src/codecs/crc.js";
import { run, scratch } from "./peers.js";

/** A classic StuffIt archive of one file, "fork", whose data fork is `packed`. Shares nothing with the writers. */
export function stuffitAround(method: number, packed: Uint8Array, plain: Uint8Array, size = plain.length) {
  const header = Buffer.alloc(22 + 112);
  header.write("SIT!\0\x01\0\0\0\0rLau\x01", "latin1");
  header.writeUInt32BE(header.length + packed.length, 6);
  const entry = header.subarray(22);
  entry.set([0, method, 4]);
  entry.write("fork", 3);
  entry.write("BINAtest", 66);
  entry.writeUInt32BE(size, 88);
  entry.writeUInt32BE(packed.length, 96);
  entry.writeUInt16BE(crc16Arc(plain), 102);
  entry.writeUInt16BE(crc16Arc(entry.subarray(0, 110)), 110);
  return Buffer.concat([header, packed]);
}

/** What unar makes of a stream in the given StuffIt method. */
export function unarDecodes(method: number, packed: Uint8Array, plain: Uint8Array) {
  const archive = join(scratch(), "a.sit");
  writeFileSync(archive, stuffitAround(method, packed, plain));
  return run("unar", ["-q", "-o", "-", archive]);
}
