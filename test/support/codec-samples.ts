import { expect } from "vitest";
import { join, mixed, noise, same } from "./bytes.js";
import { failureOf } from "./decoder-checks.js";

/** Named inputs for `it.each`. */
export const PLAIN_SAMPLES: [string, Uint8Array][] = [
  ["two bytes", Uint8Array.of(0x90, 0)],
  ["a long run", join(new Uint8Array(40_000).fill(7), Uint8Array.of(8))],
  ["noise", noise(3000)],
  ["mixed data", mixed(60_000)],
];

/** Half of the stream is `damaged`, and what it held comes with the error. */
export function expectPartialWhenCut(
  decode: (input: Uint8Array, size: number) => Uint8Array,
  packed: Uint8Array,
  plain: Uint8Array,
) {
  const { code, partial } = failureOf(() => decode(packed.subarray(0, packed.length >> 1), plain.length));
  expect(code).toBe("damaged");
  expect(partial?.length).toBeGreaterThan(plain.length / 8);
  expect(same(partial!, plain.subarray(0, partial!.length))).toBe(true);
}
