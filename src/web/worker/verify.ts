import type { Entry } from "../../index.js";
import type { Failure, Progress } from "../protocol.js";
import { createMeter } from "./meter.js";
import { decodeLeniently } from "./source.js";
import { toFailure } from "./summaries.js";

function failureOf({ error, data, resource }: Entry): Failure | undefined {
  return error ? toFailure(error) : (decodeLeniently(data).failure ?? decodeLeniently(resource).failure);
}

export function verify(entries: readonly Entry[], report: (progress: Progress) => void): void {
  const failures: [number, Failure][] = [];
  let checked = 0;
  const flush = (fraction: number): void => report({ fraction, checked, failures: failures.splice(0) });
  const advance = createMeter(entries, flush);
  for (const entry of entries) {
    const failure = failureOf(entry);
    if (failure) failures.push([checked, failure]);
    checked++;
    advance(entry);
  }
  flush(1);
}
