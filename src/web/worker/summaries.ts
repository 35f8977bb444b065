// The library's objects, less what cannot be sent to the page.
import { PaleopackError, type Archive, type Entry, type Fork } from "../../index.js";
import type { EntrySummary, Failure, ForkSummary, Listing } from "../protocol.js";

export function toFailure(error: unknown): Failure {
  if (error instanceof PaleopackError) return { code: error.code, message: error.message };
  return { code: "io", message: error instanceof Error ? error.message : String(error) };
}

function summariseFork({ size, packedSize, method, encrypted }: Fork): ForkSummary {
  return { size, packedSize, method, encrypted };
}

export function summariseEntry(entry: Entry, index: number): EntrySummary {
  // Cloning a view would copy the whole input behind it.
  const { rawName: _name, finderInfo: _info, data, resource, error, ...metadata } = entry;
  return {
    ...metadata,
    index,
    data: data && summariseFork(data),
    resource: resource && summariseFork(resource),
    error: error && toFailure(error),
  };
}

/** Listing needs no password, so the smallest encrypted fork is read to learn whether it is right. */
function lockOf(entries: readonly Entry[]): Listing["lock"] {
  const forks = entries.flatMap(({ data, resource, error }) => (error ? [] : [data, resource]));
  const encrypted = forks.filter((fork): fork is Fork => Boolean(fork?.encrypted && fork.size));
  try {
    encrypted.sort((one, other) => one.size - other.size)[0]?.read();
    return undefined;
  } catch (error) {
    const { code } = toFailure(error);
    return code === "password-required" || code === "wrong-password" ? code : undefined;
  }
}

export function summariseArchive({ layers, entries, comment, details, error }: Archive): Listing {
  const lock = lockOf(entries);
  return { layers, comment, details, lock, entries: entries.map(summariseEntry), error: error && toFailure(error) };
}
