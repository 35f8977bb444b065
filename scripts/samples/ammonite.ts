/** How many times wider each whorl is than the one inside it. */
const GROWTH = 2.1;
/** The direction in which the shell opens, clockwise from the right. */
const MOUTH = 0.95;
const TURN = 2 * Math.PI;

export interface ShellPoint {
  /** From 0, the seam with the whorl inside, to 1, the outer edge. */
  readonly across: number;
  /** From 0, in shadow, to 1, fully lit. */
  readonly light: number;
  /** The turns from here to the mouth. */
  readonly depth: number;
}

/** An ammonite that fills the square from (0, 0) to (1, 1), lit from the top left. Undefined off the shell. */
export function shellAt(x: number, y: number, ribsPerTurn: number): ShellPoint | undefined {
  const [dx, dy] = [x - 0.55, y - 0.44];
  const angle = Math.atan2(dy, dx);
  const turn = ((angle - MOUTH + TURN) % TURN) / TURN;
  const whorls = Math.log(0.585 / Math.hypot(dx, dy)) / Math.log(GROWTH) - turn;
  if (whorls < 0) return undefined;
  const across = 1 - (whorls % 1);
  const depth = Math.floor(whorls) + turn;
  const roundness = Math.sqrt(Math.sin(Math.PI * across));
  const facing = (2 * across - 1) * -Math.sin(angle + Math.PI / 4);
  const rib = Math.cos(TURN * (depth * ribsPerTurn + 0.35 * across));
  return { across, depth, light: Math.min(1, Math.max(0, roundness * (0.68 + 0.2 * rib) + 0.22 * facing)) };
}

/** A value for each pixel, row by row. */
export function raster<Pixel>(width: number, height: number, paint: (x: number, y: number) => Pixel): Pixel[] {
  return Array.from({ length: width * height }, (_, at) => paint(at % width, Math.floor(at / width)));
}
