import type { Archive, NewEntry } from "../../src/index.js";
import { ascii, mixed, text } from "./bytes.js";

const dates = { created: "1991-05-06T07:08:09", modified: "1994-03-01T12:00:01" };

/** A small tree with all that every Mac format can hold. */
export const MAC_FILES: NewEntry[] = [
  { kind: "folder", path: ["Docs"], ...dates },
  {
    path: ["Docs", "Read Me"],
    type: "TEXT",
    creator: "ttxt",
    ...dates,
    data: ascii("Caf\x8e\rline two\r"),
    resource: mixed(300, 2),
  },
  { kind: "folder", path: ["Docs", "Empty"], ...dates },
  { path: ["Docs", "I/O Résumé"], type: "PICT", creator: "8BIM", finderFlags: 0x0100, ...dates, data: mixed(5000, 3) },
  { path: ["App"], type: "APPL", creator: "PLEO", finderFlags: 0x2000, ...dates, resource: mixed(9000, 4) },
  { path: ["Nothing"], type: "TEXT", creator: "ttxt", ...dates },
];

const contents = (fork: NewEntry["data"]) => (fork ? text("read" in fork ? fork.read() : fork) : "");

/** Paths and forks, in a form that `toEqual` can compare. */
export function filesOf(entries: readonly NewEntry[]) {
  const files = entries.filter((entry) => entry.kind !== "folder");
  return files.map(({ path, data, resource }) => ({ path, data: contents(data), resource: contents(resource) }));
}

export const pathsOf = ({ entries }: Archive) => entries.map((entry) => entry.path.join("|"));

/** A copy with `change` applied, as a Buffer for its `write` methods. */
export function patched(bytes: Uint8Array, change: (copy: Buffer) => unknown) {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
}

export const offsetOf = (bytes: Uint8Array, name: string) => Buffer.from(bytes).indexOf(name, 0, "latin1");
