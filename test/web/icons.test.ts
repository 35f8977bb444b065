import { expect, it } from "vitest";
import { drawIcons } from "../../src/web/worker/icons.js";
import { SYSTEM_PALETTES } from "../../src/web/worker/palettes.js";
import { hex, join, noise } from "../support/bytes.js";

const none = () => new Uint8Array(0);
const firstPixels = (type: string, bytes: Uint8Array, count: number, relative: (type: string) => Uint8Array = none) =>
  Buffer.from(drawIcons(type, "1", bytes, relative)[0].rgba.subarray(0, 4 * count))
    .toString("hex")
    .match(/.{8}/g);

it("has the system's 256 colours", () => {
  const palette = SYSTEM_PALETTES[8];
  expect(new Set(palette).size).toBe(256);
  const expected = { 0: 0xffffff, 5: 0xffff00, 35: 0xff0000, 214: 0x000033, 215: 0xee0000, 245: 0xeeeeee, 255: 0 };
  expect({ ...palette }).toMatchObject(expected);
});

it("takes a colour icon's mask from its black and white relative", () => {
  const relative = (type: string) => (type === "ics#" ? new Uint8Array(64).fill(0x80, 32) : none());
  const icon = new Uint8Array(256).fill(35);
  expect(firstPixels("ics8", icon, 2, relative)).toEqual(["ff0000ff", "ff000000"]);
  expect(firstPixels("ics8", icon, 2)).toEqual(["ff0000ff", "ff0000ff"]);
});

it("draws a cursor's black, white, inverting and clear pixels", () => {
  const cursor = join(new Uint8Array(32).fill(0b1010_0000), new Uint8Array(32).fill(0b1100_0000), hex("0000 0000"));
  expect(firstPixels("CURS", cursor, 4)).toEqual(["000000ff", "ffffffff", "000000ff", "ffffff00"]);
});

it("draws each icon of a list", () => {
  expect(drawIcons("SICN", "9", noise(64), none).map(({ label }) => label)).toEqual(["SICN 9.1", "SICN 9.2"]);
});

it("draws a cicn in its own colours, and nothing of one that is cut short", () => {
  const bounds = "0000 0000 0001 0003";
  const pixelMap = hex(`00000000 8001 ${bounds} 0000 0000 00000000 00480000 00480000 0000 0002 0001 0002`);
  const maskAndBitmap = hex(`00000000 0001 ${bounds} 00000000 0000 ${bounds} 00000000 c0`);
  const colours = hex("00000000 0000 0001 0003 1111 2222 3333 0001 aaaa bbbb cccc");
  const cicn = join(pixelMap, new Uint8Array(12), maskAndBitmap, colours, hex("74"));
  expect(firstPixels("cicn", cicn, 3)).toEqual(["aabbccff", "112233ff", "aabbcc00"]);
  for (let length = 0; length < cicn.length; length++) {
    expect(drawIcons("cicn", "1", cicn.subarray(0, length), none)).toEqual([]);
  }
});
