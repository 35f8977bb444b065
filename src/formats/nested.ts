import type { Entry } from "../core/archive.js";
import { asPaleopackError, type PaleopackError } from "../core/errors.js";
import { attempt } from "./format.js";
import { readLayer, type Layer, type Surroundings } from "./layer.js";
import { detect, peel } from "./peel.js";
import { resourceFork } from "./resource-fork.js";

function openMember(entry: Entry, around: Surroundings, depth: number): Layer[] | undefined {
  const bytes = entry.data?.size ? attempt(() => entry.data?.read()) : undefined;
  const find = bytes && detect(bytes);
  if (!bytes || !find || find.format === resourceFork) return undefined;
  const own = { name: entry.path.at(-1), resourceFork: attempt(() => entry.resource?.read()), folder: entry.path };
  return peel(bytes, find, { ...around, ...own, siblings: () => [] }, depth + 1);
}

/** Each archive among `entries` becomes a folder. One that does not open whole stays a file, and says why. */
export function withNestedArchives(entries: readonly Entry[], around: Surroundings, depth: number): Entry[] {
  return entries.flatMap((entry): Entry[] => {
    const layers = openMember(entry, around, depth);
    if (!layers) return [entry];
    const inner = layers[layers.length - 1].entries;
    const isLocked =
      inner.some(({ data, resource }) => data?.encrypted || resource?.encrypted) && !around.options.password;
    const fault = [...layers, ...inner].find((part) => part.error)?.error?.message ?? (isLocked && "it is encrypted");
    if (fault) return [{ ...entry, details: { ...entry.details, notOpened: fault } }];
    const { path, rawName, created, modified, comment } = entry;
    const details = { layers: layers.map(({ format }) => format.name).join(" ") };
    const folder: Entry = { kind: "folder", path, rawName, created, modified, comment, details };
    return [folder, ...withNestedArchives(inner, around, depth + layers.length)];
  });
}

/** A file that is a resource fork itself, as `x.rsrc` often is, counts when it has no fork of its own. */
function resourceBytes({ data, resource }: Entry): Uint8Array | undefined {
  if (resource) return resource.read();
  const bytes = attempt(() => data?.read());
  return bytes && resourceFork.matches(bytes) ? bytes : undefined;
}

/** The resources of one file, under `folder`. A fork that cannot be read leaves one entry that carries the error. */
export function resourcesOf(entry: Entry, folder: readonly string[], around: Surroundings): readonly Entry[] {
  const failed = (error: PaleopackError): Entry => ({ kind: "file", path: entry.path, rawName: entry.rawName, error });
  try {
    const bytes = resourceBytes(entry);
    if (!bytes) return [];
    const { entries, error } = readLayer(bytes, { format: resourceFork, offset: 0 }, { ...around, folder });
    return error ? [...entries, failed(asPaleopackError(error, `${entry.path.join("/")} (resource fork)`))] : entries;
  } catch (error) {
    return [failed(asPaleopackError(error))];
  }
}
