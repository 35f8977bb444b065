// The Info tab: all that is known of an entry or of the archive.
import type { Details } from "../../index.js";
import type { EntrySummary, ForkSummary } from "../protocol.js";
import type { Opened } from "../opened.js";
import { element } from "../widgets/dom.js";
import { counted, formatTitle, hex, sizeOf, visible, visibleLines } from "../wording.js";

type Fact = readonly [name: string, value: string | undefined];

function factList(facts: readonly Fact[], comment: string | undefined): HTMLElement {
  const shown: Fact[] = facts.map(([name, value]) => [name, value && visible(value)]);
  shown.push(["Comment", comment && visibleLines(comment)]);
  const pairs = shown.flatMap(([name, value]) => (value ? [element("dt", {}, name), element("dd", {}, value)] : []));
  return element("div", "scroller", element("dl", "facts", ...pairs));
}

function detailFacts(details: Details = {}): Fact[] {
  const title = (key: string): string => key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, " $&").toLowerCase();
  return Object.entries(details).map(([key, value]) => [title(key), String(value)]);
}

function dateFacts(entry: EntrySummary | undefined): Fact[] {
  return [
    ["Created", entry?.created?.replace("T", " ")],
    ["Modified", entry?.modified?.replace("T", " ")],
  ];
}

function describeFork(fork: ForkSummary | undefined): string | undefined {
  if (!fork?.size) return fork && "empty";
  const packing =
    fork.method === "store" ? "stored" : `${fork.packedSize.toLocaleString("en")} packed with ${fork.method}`;
  return `${counted(fork.size, "byte")}, ${packing}${fork.encrypted ? ", encrypted" : ""}`;
}

export function entryFacts(entry: EntrySummary): HTMLElement {
  const { path, type, creator, finderFlags, prodos } = entry;
  const facts: Fact[] = [
    ["Path", path.join(" › ")],
    ["Type", type],
    ["Creator", creator],
    [
      "ProDOS type",
      prodos && `$${hex(prodos.type, 2)}, auxiliary $${hex(prodos.auxType, 4)}, access $${hex(prodos.access, 2)}`,
    ],
    ["Finder flags", finderFlags ? `0x${hex(finderFlags, 4)}` : undefined],
    ...dateFacts(entry),
    ["Data fork", describeFork(entry.data)],
    ["Resource fork", describeFork(entry.resource)],
  ];
  return factList([...facts, ...detailFacts(entry.details)], entry.comment);
}

export function folderFacts(fileCount: number, size: number, entry: EntrySummary | undefined): HTMLElement {
  const facts: Fact[] = [["Holds", `${counted(fileCount, "file")}, ${counted(size, "byte")}`], ...dateFacts(entry)];
  return factList([...facts, ...detailFacts(entry?.details)], entry?.comment);
}

export function archiveFacts({ listing, subject: { input } }: Opened): HTMLElement {
  const { layers, entries, details, comment } = listing;
  const folders = entries.filter(({ kind }) => kind === "folder").length;
  const facts: Fact[] = [
    ["Format", layers.map(formatTitle).reverse().join(" in ")],
    ["Size", counted(input.file.size, "byte")],
    [
      "Unpacked",
      counted(
        entries.reduce((sum, entry) => sum + sizeOf(entry), 0),
        "byte",
      ),
    ],
    ["Holds", counted(entries.length - folders, "file") + (folders > 0 ? ` and ${counted(folders, "folder")}` : "")],
    ["Sidecar", input.sidecar instanceof File ? input.sidecar.name : undefined],
  ];
  return factList([...facts, ...detailFacts(details)], comment);
}
