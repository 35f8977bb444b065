import type { Input } from "./protocol.js";

const APPLE_DOUBLE = [0x00, 0x05, 0x16, 0x07];

async function isAppleDouble(file: File): Promise<boolean> {
  // A dropped folder cannot be read; opening it says so.
  const start = new Uint8Array(
    await file
      .slice(0, 4)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );
  return APPLE_DOUBLE.every((byte, index) => start[index] === byte);
}

/** A name only suggests a sidecar and its magic decides, except that `x.rsrc` may also be the bare fork. */
async function sidecarOf({ name }: File, byName: ReadonlyMap<string, File>): Promise<File | undefined> {
  for (const candidate of [`._${name}`, `%${name}`].map((each) => byName.get(each))) {
    if (candidate && (await isAppleDouble(candidate))) return candidate;
  }
  return byName.get(`${name}.rsrc`);
}

/** One input for each file that is not the sidecar of another. */
export async function toInputs(files: readonly File[]): Promise<Input[]> {
  const byName = new Map(files.map((file) => [file.name, file]));
  const sidecars = await Promise.all(files.map((file) => sidecarOf(file, byName)));
  const paired = new Set(sidecars);
  const others = files.filter((file) => !paired.has(file));
  return files.flatMap((file, index) => (paired.has(file) ? [] : [{ file, sidecar: sidecars[index], others }]));
}
