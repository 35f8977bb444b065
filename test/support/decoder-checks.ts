import { expect } from "vitest";
import { PaleopackError } from "../../src/core/errors.js";
import { mutate, seeded } from "./bytes.js";

/** The library error that `action` throws. Anything else, or nothing, fails the test. */
export function failureOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof PaleopackError) return error;
    throw error;
  }
  throw new Error("nothing was thrown");
}

/** Every damaged copy of `packed` must give `size` bytes or be refused as damaged, and some must be refused. */
export function expectSurvivesDamage(
  decode: (input: Uint8Array, size: number) => Uint8Array,
  packed: Uint8Array,
  size: number,
) {
  const random = seeded(size);
  const outcomes = new Set<string | number>();
  for (let round = 0; round < 400; round++) {
    try {
      outcomes.add(decode(mutate(packed, random), size).length);
    } catch (error) {
      outcomes.add(error instanceof PaleopackError && !error.cause ? error.code : String(error));
    }
  }
  outcomes.delete(size);
  expect([...outcomes]).toEqual(["damaged"]);
}

/** The same bytes, as a view into the middle of a larger buffer. */
export function asView(bytes: Uint8Array) {
  const larger = Buffer.alloc(bytes.length + 11, 0xa5);
  larger.set(bytes, 3);
  return larger.subarray(3, 3 + bytes.length);
}
