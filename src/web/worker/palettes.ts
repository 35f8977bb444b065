// The Macintosh system colour tables, as 0xRRGGBB.

const TWO_COLOURS = [0xffffff, 0x000000];

const SIXTEEN_COLOURS = [
  0xffffff, 0xfcf305, 0xff6402, 0xdd0806, 0xf20884, 0x4600a5, 0x0000d4, 0x02abea, 0x1fb714, 0x006411, 0x562c05,
  0x90713a, 0xc0c0c0, 0x808080, 0x404040, 0x000000,
];

/** A cube of six levels less its black; ramps of red, green, blue and grey in the levels between; then black. */
function allColours(): number[] {
  const levels = [0xff, 0xcc, 0x99, 0x66, 0x33, 0x00];
  const between = [0xee, 0xdd, 0xbb, 0xaa, 0x88, 0x77, 0x55, 0x44, 0x22, 0x11];
  const cube = levels.flatMap((r) => levels.flatMap((g) => levels.map((b) => (r << 16) | (g << 8) | b)));
  const ramps = [0x010000, 0x000100, 0x000001, 0x010101].flatMap((hue) => between.map((level) => hue * level));
  return [...cube.slice(0, -1), ...ramps, 0x000000];
}

/** By bits for each pixel. */
export const SYSTEM_PALETTES: Readonly<Record<number, readonly number[]>> = {
  1: TWO_COLOURS,
  4: SIXTEEN_COLOURS,
  8: allColours(),
};
