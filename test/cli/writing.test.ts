import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { create, open, type NewEntry } from "../../src/index.js";
import { filesOf, MAC_FILES, offsetOf, patched } from "../support/archives.js";
import { ascii, mixed, noise, same } from "../support/bytes.js";
import { workspace } from "../support/command.js";

const archive = create(MAC_FILES, { format: "stuffit" });
const byPath = <Item extends Pick<NewEntry, "path">>(items: readonly Item[]) =>
  items.toSorted((one, other) =>
    one.path.join("/") < other.path.join("/") ? -1 : +(one.path.join("/") > other.path.join("/")),
  );

describe("extract, then create", () => {
  const modified = "1904-03-01T12:00:01";
  const inner = create([{ path: ["other"], data: ascii("x") }], { format: "binhex" });
  const awkward: NewEntry[] = [
    ...["Icon\r", "CON", "twin", "twin", "TWIN", "._twin", "100%", "x#040000", "日本", "n".repeat(99)].map(
      (name, index) => ({
        path: [name],
        data: ascii(`${index}`),
        modified,
      }),
    ),
    { path: ["wrapped.hqx"], data: inner, modified },
    { path: ["placed"], finderInfo: noise(16), comment: "note", modified },
    { kind: "folder", path: ["window"], finderInfo: noise(32, 2), modified },
  ];
  const source = create([...MAC_FILES, ...awkward], { format: "stuffit5" });

  it.each([
    ["appledouble", ["finderInfo", "created", "modified", "comment"]],
    ["applesingle", ["finderInfo", "created", "modified", "comment"]],
    ["macbinary", ["finderInfo", "created", "modified", "comment"]],
    ["binhex", ["type", "creator", "finderFlags", "modified"]],
    ["basilisk", ["finderInfo", "modified"]],
    ["naps", ["modified"]],
  ])("loses no fork or name in the style %s, nor %j", (style, kept) => {
    const { paleopack, read } = workspace({ source });
    expect(paleopack("extract", "source", "-o", "out", "--forks", style).status).toBe(0);
    expect(paleopack("create", "again.sit", "out/.", "--format", "stuffit5").status).toBe(0);
    const [before, after] = [source, read("again.sit")].map((bytes) => byPath(open(bytes).entries));
    expect(filesOf(after)).toEqual(filesOf(before));
    const metadata = (entry: NewEntry) => [
      entry.path,
      ...kept.map((field) => (field === "finderInfo" ? [...entry[field]!] : entry[field])),
    ];
    expect(after.map(metadata)).toEqual(before.map(metadata));
  });

  it("keeps a package's keys, order and repeats", () => {
    const keys = ["00000002-00000000-00000001", "00000002-00000000-00000001", "00000003-00000000-00000009"];
    const entries = keys.map((key, index) => ({ path: [key], data: mixed(900, index) }));
    const { paleopack, read } = workspace({ a: create(entries, { format: "dbpf" }) });
    paleopack("extract", "a", "-o", "out");
    expect(paleopack("create", "b.package", "out", "--dbpf-version", "1.1").status).toBe(0);
    const again = open(read("b.package"));
    expect([filesOf(again.entries), again.details?.version]).toEqual([filesOf(entries), "1.1"]);
  });
});

describe("create", () => {
  it.each([
    [["a.sit"], ["stuffit"]],
    [["a.sit", "--method", "arsenic"], ["stuffit5"]],
    [["A.CPT.HQX"], ["binhex", "compact-pro"]],
    [["a.shk.bin"], ["macbinary", "nufx"]],
    [["a.qfs", "--level", "9", "--maxis-header"], ["refpack"]],
    [["a.bin"], ["macbinary"]],
    [["a", "--format", "compact-pro"], ["compact-pro"]],
  ])("%j writes %j", ([output, ...flags], layers) => {
    const { paleopack, read } = workspace({ file: mixed(3000) });
    expect(paleopack("create", output, "file", ...flags).out).toMatch(
      /1 file, [\d,]+ bytes, [\d,]+ bytes (saved|larger)/,
    );
    const written = open(read(output));
    expect([written.layers, same(written.entries[0].data!.read(), mixed(3000))]).toEqual([layers, true]);
  });

  it.each([["a.xyz"], ["a.cpt", "--method", "arsenic"], ["a.sit", "--level", "3"], ["a.qfs", "--level", "10"]])(
    "refuses %s %s as wrong usage",
    (output, ...flags) => {
      const { paleopack, files } = workspace({ file: "x" });
      expect([paleopack("create", output, "file", ...flags).status, files()]).toEqual([2, ["file"]]);
    },
  );

  it("harms neither an existing file nor its input", () => {
    const { paleopack, read, files } = workspace({ "a.sit": archive, file: "x", ["n".repeat(40)]: "y" });
    for (const args of [
      ["file"],
      ["a.sit", "--overwrite"],
      ["n".repeat(40), "--overwrite"],
      ["absent", "--overwrite"],
    ]) {
      expect(paleopack("create", "a.sit", ...args).status).toBe(1);
    }
    expect([same(read("a.sit"), archive), files().length]).toEqual([true, 3]);
  });

  it("warns of a resource fork whose file is gone", () => {
    expect(workspace({ "d/.rsrc/gone": "r", "d/a": "x" }).paleopack("create", "a.sit", "d").err).toMatch(
      /gone is left out/,
    );
  });

  it("packs neither itself nor what a link leads to", () => {
    const { paleopack, read, at } = workspace({ "d/file": "x", "d/a.sit": archive, secret: "s" });
    symlinkSync(at("secret"), at("d/link"));
    expect(paleopack("create", "d/a.sit", "d", "--overwrite").err).toMatch(/link is left out/);
    expect(filesOf(open(read("d/a.sit")).entries).map((file) => file.path)).toEqual([["d", "file"]]);
  });
});

describe("convert", () => {
  it.each(["b.cpt", "b.shk", "b.sit.hqx", "b.hqx"])("keeps the forks in %s", (output) => {
    const { paleopack, read } = workspace({ archive });
    expect(paleopack("convert", "archive", output).status).toBe(0);
    expect(filesOf(open(read(output)).entries)).toEqual(filesOf(MAC_FILES));
  });

  it("stays StuffIt 5 for names that only it holds, and says so", () => {
    const { paleopack, read } = workspace({ a: create([{ path: ["日本"] }], { format: "stuffit5" }) });
    expect(paleopack("convert", "a", "b.sit").err).toMatch(/StuffIt 5/);
    expect(open(read("b.sit")).entries[0].path).toEqual(["日本"]);
  });

  it("brings the good entries of a damaged archive through, but not over the archive itself", () => {
    const broken = patched(archive, (copy) => copy.write("x", offsetOf(archive, "line two")));
    const { paleopack, read } = workspace({ "a.sit": broken });
    expect(paleopack("convert", "a.sit", "b.sit").status).toBe(1);
    expect(filesOf(open(read("b.sit")).entries)).toEqual(filesOf(MAC_FILES).slice(1));
    expect([paleopack("convert", "a.sit", "a.sit", "--overwrite").status, same(read("a.sit"), broken)]).toEqual([
      1,
      true,
    ]);
  });

  it("repacks in place only when asked, and only if nothing is lost", () => {
    const { paleopack, read } = workspace({ "a.sit": archive });
    for (const flags of [[], ["--overwrite", "--include", "App"], ["--overwrite", "--format", "compact-pro"]]) {
      expect([paleopack("convert", "a.sit", "a.sit", ...flags).status, same(read("a.sit"), archive)]).toEqual([
        1,
        true,
      ]);
    }
    expect(paleopack("convert", "a.sit", "a.sit", "--overwrite", "--method", "arsenic").status).toBe(0);
    expect(open(read("a.sit")).layers).toEqual(["stuffit5"]);
  });
});
