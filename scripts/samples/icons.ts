import { raster, shellAt, type ShellPoint } from "./ammonite.js";
import type { NewResource } from "./resource-builder.js";

/** Places in the Mac's standard palette. */
const WHITE = 0x00;
const BLACK = 0xff;
const BROWN_TO_CREAM = [0x89, 0x5e, 0x3a, 0x33, 0x09, 0x01];

interface Pixel {
  readonly isOutline: boolean;
  readonly isRib: boolean;
  readonly light: number;
}

/** Undefined where the desktop shows through. */
type Drawing = readonly (Pixel | undefined)[];

/** The spiral is drawn for `turns` only, since further in it would clot. */
function draw(size: number, turns: number, ribsPerTurn: number): Drawing {
  const at = (x: number, y: number): ShellPoint | undefined => shellAt((x + 0.5) / size, (y + 0.5) / size, ribsPerTurn);
  const ribOf = ({ depth }: ShellPoint): number => Math.floor(depth * ribsPerTurn + 0.7);
  return raster(size, size, (x, y) => {
    const point = at(x, y);
    if (!point) return undefined;
    const around = [at(x - 1, y), at(x + 1, y), at(x, y - 1), at(x, y + 1)];
    // Of two whorls or ribs that meet, the inner one takes the line, so that it is one pixel wide.
    const isOutline = around.some((next) => !next || (next.depth < turns && point.depth - next.depth > 0.5));
    const isRib = point.depth < 1 && point.across > 0.4 && around.some((next) => next && ribOf(next) < ribOf(point));
    return { isOutline, isRib, light: point.light };
  });
}

/** The picture, then its mask. */
function inBlackAndWhite(drawing: Drawing): Uint8Array {
  const bits = [...drawing.map((pixel) => pixel?.isOutline || pixel?.isRib), ...drawing];
  return Uint8Array.from({ length: bits.length / 8 }, (_, byte) =>
    bits.slice(8 * byte, 8 * byte + 8).reduce<number>((packed, bit) => (packed << 1) | (bit ? 1 : 0), 0),
  );
}

function inColour(drawing: Drawing): Uint8Array {
  return Uint8Array.from(drawing, (pixel) => {
    if (!pixel) return WHITE;
    return pixel.isOutline ? BLACK : BROWN_TO_CREAM[Math.round(pixel.light * (BROWN_TO_CREAM.length - 1))];
  });
}

/** An ammonite, large and small, in one bit and in eight. */
export function iconFamily(id: number): NewResource[] {
  const [large, small] = [draw(32, 1.9, 14), draw(16, 1.1, 0)];
  return [
    { type: "ICN#", id, name: "Ammonite", data: inBlackAndWhite(large) },
    { type: "icl8", id, name: "Ammonite", data: inColour(large) },
    { type: "ics#", id, name: "Ammonite", data: inBlackAndWhite(small) },
    { type: "ics8", id, name: "Ammonite", data: inColour(small) },
  ];
}
