import { expect } from "vitest";
import { BitSink } from "../support/bit-sink.js";
import { ascii, join, mixed, noise, same, seeded } from "../support/bytes.js";
import { asView, failureOf } from "../support/decoder-checks.js";

type Decode = (input: Uint8Array, size: number) => Uint8Array;

export const filled = (size: number, byte: number) => new Uint8Array(size).fill(byte);

/** Random bytes from a small alphabet. */
export function drawn(size: number, alphabet: number[], seed: number) {
  const random = seeded(seed);
  return new Uint8Array(size).map(() => alphabet[random(alphabet.length)]);
}

/** Packs a string of 0s and 1s, in stream order. Spaces are ignored. */
export function packBits(bits: string, order: "low-first" | "high-first") {
  return new BitSink(order).code(bits.replace(/\s/g, "")).bytes();
}

/** Inputs that every encoder is tried on. */
export const SAMPLES: [string, Uint8Array][] = [
  ["one byte", ascii("a")],
  ["a short text", ascii("an old archive, an older archive, the oldest archive")],
  ["mixed data", mixed(400_000)],
  ["noise", noise(150_000)],
  ["zeros", filled(200_000, 0)],
  ["two letters", drawn(50_000, [0x61, 0x62], 1)],
  ["a period of three", filled(70_000, 0).map((_, at) => at % 3)],
  ["long runs with breaks", filled(100_000, 0).map((_, at) => (at % 1000 ? 7 : at / 1000))],
];

/** Blocks of noise, each repeated once at exactly its own length. */
export const echoes = (distances: number[]) =>
  join(...distances.flatMap((distance) => [noise(distance, distance), noise(distance, distance).subarray(0, 1100)]));

/** The `damaged` error that `action` must throw. */
export function damageOf(action: () => unknown) {
  const error = failureOf(action);
  expect([error.code, error.cause]).toEqual(["damaged", undefined]);
  return error;
}

export function expectSmallRoundTrips(encode: (input: Uint8Array) => Uint8Array, decode: Decode) {
  for (let size = 0; size < 300; size++) {
    for (const plain of [mixed(size, size), drawn(size, [0, 0, 0, 0x81, 0x81, 0x82], size)]) {
      expect(same(decode(asView(encode(asView(plain))), size), plain), `${size} bytes`).toBe(true);
    }
  }
}

/** A cut stream is `damaged`, and what it gave is most of what lay before the cut. */
export function expectSalvage(packed: Uint8Array, plain: Uint8Array, decode: Decode) {
  const partial = damageOf(() => decode(packed.subarray(0, packed.length >> 1), plain.length)).partial!;
  const trusted = plain.length >> 2;
  expect(partial.length).toBeLessThan(plain.length);
  expect(same(partial.subarray(0, trusted), plain.subarray(0, trusted))).toBe(true);
}
