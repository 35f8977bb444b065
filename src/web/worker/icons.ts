// Classic Macintosh icons and cursors to pixels.
import type { Icon } from "../protocol.js";
import { SYSTEM_PALETTES } from "./palettes.js";

/** `mask` is the type whose second half is the mask: the icon's own, or that of the resource with the same id. */
type Layout = readonly [width: number, height: number, depth: number, mask?: string];

const LAYOUTS = new Map<string, Layout>([
  ["ICON", [32, 32, 1]],
  ["ICN#", [32, 32, 1, "ICN#"]],
  ["icl4", [32, 32, 4, "ICN#"]],
  ["icl8", [32, 32, 8, "ICN#"]],
  ["ics#", [16, 16, 1, "ics#"]],
  ["ics4", [16, 16, 4, "ics#"]],
  ["ics8", [16, 16, 8, "ics#"]],
  ["icm#", [16, 12, 1, "icm#"]],
  ["icm4", [16, 12, 4, "icm#"]],
  ["icm8", [16, 12, 8, "icm#"]],
  ["SICN", [16, 16, 1]],
  ["CURS", [16, 16, 1, "CURS"]],
]);

const MOST_IN_A_LIST = 64;
const LARGEST_SIDE = 512;

/** Where a `cicn` has the fields of its pixel map, mask and bitmap. */
const CICN = {
  rowBytes: 4,
  top: 6,
  left: 8,
  bottom: 10,
  right: 12,
  depth: 32,
  maskRowBytes: 54,
  bitRowBytes: 68,
  end: 82,
};

interface Plane {
  readonly bytes: Uint8Array;
  readonly rowBytes: number;
  readonly depth: number;
}

interface Artwork {
  readonly width: number;
  readonly height: number;
  readonly image: Plane;
  readonly palette: readonly number[];
  readonly mask?: Plane;
}

function pixelAt({ bytes, rowBytes, depth }: Plane, x: number, y: number): number {
  const bit = x * depth;
  return (bytes[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function paint({ width, height, image, palette, mask }: Artwork, label: string): Icon {
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = pixelAt(image, x, y);
      const colour = palette[pixel] ?? 0;
      // QuickDraw inverts the screen under a black pixel outside the mask, which on a light desktop looks black.
      const isDrawn = !mask || pixelAt(mask, x, y) === 1 || (image.depth === 1 && pixel === 1);
      rgba.set([colour >> 16, (colour >> 8) & 0xff, colour & 0xff, isDrawn ? 0xff : 0], (y * width + x) * 4);
    }
  }
  return { label, width, height, rgba };
}

function fixedArtwork(bytes: Uint8Array, [width, height, depth]: Layout, masked?: Uint8Array): Artwork {
  const maskSize = (width * height) / 8;
  const maskBytes = masked?.subarray(maskSize, 2 * maskSize);
  const hasMask = maskBytes?.length === maskSize && maskBytes.some(Boolean);
  const mask = hasMask ? { bytes: maskBytes, rowBytes: width / 8, depth: 1 } : undefined;
  return {
    width,
    height,
    image: { bytes, rowBytes: (width * depth) / 8, depth },
    palette: SYSTEM_PALETTES[depth],
    mask,
  };
}

/** After the header come the mask, a black and white version, the colour table and the pixels. */
function colourArtwork(bytes: Uint8Array): Artwork | undefined {
  const word = (at: number): number => (bytes[at] << 8) | bytes[at + 1];
  const width = (word(CICN.right) - word(CICN.left)) & 0xffff;
  const height = (word(CICN.bottom) - word(CICN.top)) & 0xffff;
  const mask = { bytes: bytes.subarray(CICN.end), rowBytes: word(CICN.maskRowBytes), depth: 1 };
  const table = CICN.end + (mask.rowBytes + word(CICN.bitRowBytes)) * height;
  const pixels = table + 8 + 8 * ((word(table + 6) + 1) & 0xffff);
  const image = { bytes: bytes.subarray(pixels), rowBytes: word(CICN.rowBytes) & 0x3fff, depth: word(CICN.depth) };
  const isPossible =
    [1, 2, 4, 8].includes(image.depth) && [width, height].every((side) => side > 0 && side <= LARGEST_SIDE);
  if (!isPossible || image.rowBytes * 8 < width * image.depth || image.bytes.length < image.rowBytes * height)
    return undefined;
  // A table that belongs to a device is in pixel order, and its value fields mean something else.
  const isInOrder = word(table + 4) >= 0x8000;
  const palette: number[] = [];
  for (let at = table + 8, index = 0; at < pixels; at += 8, index++) {
    palette[isInOrder ? index : word(at)] = (bytes[at + 2] << 16) | (bytes[at + 4] << 8) | bytes[at + 6];
  }
  return { width, height, image, palette, mask: mask.rowBytes > 0 ? mask : undefined };
}

export function isIconType(type: string): boolean {
  return type === "cicn" || LAYOUTS.has(type);
}

/** Nothing if the resource is too short. `relative` gives the resource of another type that has the same id. */
export function drawIcons(type: string, id: string, bytes: Uint8Array, relative: (type: string) => Uint8Array): Icon[] {
  const label = `${type} ${id}`;
  const layout = LAYOUTS.get(type);
  if (!layout) {
    const artwork = colourArtwork(bytes);
    return artwork ? [paint(artwork, label)] : [];
  }
  const [width, height, depth, maskType] = layout;
  const size = (width * height * depth) / 8;
  const count = Math.min(Math.floor(bytes.length / size), type === "SICN" ? MOST_IN_A_LIST : 1);
  const masked = maskType === type ? bytes : maskType === undefined ? undefined : relative(maskType);
  return Array.from({ length: count }, (_, index) =>
    paint(fixedArtwork(bytes.subarray(index * size), layout, masked), count > 1 ? `${label}.${index + 1}` : label),
  );
}
