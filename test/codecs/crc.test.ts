import { crc32 as zlibCrc32 } from "node:zlib";
import { expect, it } from "vitest";
import { crc16Arc, crc16Xmodem, crc32 } from "../../src/codecs/crc.js";
import { ascii, noise } from "../support/bytes.js";

it("gives the published check values", () => {
  const digits = ascii("123456789");
  expect([crc32(digits), crc16Arc(digits), crc16Xmodem(digits)]).toEqual([0xcbf43926, 0xbb3d, 0x31c3]);
  expect(crc16Xmodem(digits, 0xffff)).toBe(0x29b1);
});

it("gives the same value sliced as byte by byte", () => {
  const bytes = noise(1003).subarray(3);
  expect(crc32(bytes)).toBe(zlibCrc32(bytes));
  for (const crc of [crc32, crc16Arc, crc16Xmodem]) {
    expect(crc(bytes)).toBe(bytes.reduce((sum, byte) => crc(Uint8Array.of(byte), sum), 0));
  }
});
