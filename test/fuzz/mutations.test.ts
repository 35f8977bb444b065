import { expect, it } from "vitest";
import { open } from "../../src/index.js";
import { failure } from "../support/archives.js";
import { hex } from "../support/bytes.js";
import { ownSeeds } from "./seeds.js";
import { Trials } from "./trial.js";

it.each(ownSeeds().map((seed, index) => [seed.name, seed, index] as const))(
  "mutations of %s end in a contract error or in the right bytes",
  (_, seed, index) => {
    const trials = new Trials(seed);
    const outcomes = Array.from({ length: 150 }, (_, round) => trials.run(1000 * index + round));
    expect(outcomes.some((outcome) => outcome !== "read")).toBe(true);
  },
);

it.each([
  ["a gzip name with no end", "1f8b0808 00000000 0003 6162", /cut short/],
  ["an AppleSingle name of 2 GiB", `00051600 00020000 ${"00".repeat(16)} 0001 00000003 00000026 80000001`, /length/],
])("foresees %s", (_, bytes, message) => {
  const error = failure(() => open(hex(bytes)));
  expect([error.code, error.message, error.cause]).toEqual(["damaged", expect.stringMatching(message), undefined]);
});
