import { zlibSync } from "fflate";
import { crc32 } from "../../src/codecs/crc.js";
import { ByteWriter } from "../../src/core/byte-writer.js";
import { raster, shellAt } from "./ammonite.js";

const WIDTH = 240;
const HEIGHT = 180;
const SHELL_SIZE = 156;
const SHELL_TONES = 12;
const ROCK_TONES = 6;

function ramp(from: readonly number[], to: readonly number[], count: number): number[] {
  return raster(3, count, (part, step) => Math.round(from[part] + ((to[part] - from[part]) * step) / (count - 1)));
}

const PALETTE = [
  ...ramp([58, 32, 16], [255, 222, 150], SHELL_TONES),
  ...ramp([28, 40, 52], [84, 108, 124], ROCK_TONES),
];

function colourAt(x: number, y: number): number {
  const shell = (shift: number): ReturnType<typeof shellAt> =>
    shellAt((x - shift - (WIDTH - SHELL_SIZE) / 2) / SHELL_SIZE, (y - shift - 10) / SHELL_SIZE, 26);
  const point = shell(0);
  if (point) return Math.round(point.light * (SHELL_TONES - 1));
  const stratum = Math.floor((y + 24 + 5 * Math.sin(x / 37) - x / 14) / 21);
  return SHELL_TONES + (shell(4) ? 0 : 2 + ((stratum * 3) % 4));
}

function chunk(type: string, body: ArrayLike<number>): Uint8Array {
  const checked = new ByteWriter().signature(type).bytes(Uint8Array.from(body)).finish();
  return new ByteWriter().u4(body.length).bytes(checked).u4(crc32(checked)).finish();
}

/** An ammonite in layered rock, as an indexed PNG. */
export function drawPicture(): Uint8Array {
  // Each row starts with its filter type, which is none.
  const rows = raster(WIDTH + 1, HEIGHT, (x, y) => (x === 0 ? 0 : colourAt(x - 1, y)));
  return new ByteWriter()
    .signature("\x89PNG\r\n\x1a\n")
    .bytes(chunk("IHDR", new ByteWriter().u4(WIDTH, HEIGHT).u1(8, 3, 0, 0, 0).finish()))
    .bytes(chunk("PLTE", PALETTE))
    .bytes(chunk("IDAT", zlibSync(Uint8Array.from(rows), { level: 9 })))
    .bytes(chunk("IEND", []))
    .finish();
}
